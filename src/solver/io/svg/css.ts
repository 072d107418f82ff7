// The little of CSS that decides which shapes a drawing has.
import { type Declaration, parseDeclarations, withoutComments } from './declarations.js';

/** One element of a selector, such as `rect.sheet`. */
export interface Compound {
  /** What it must have: a name, `.class` or `#id`. */
  keys: string[];
  /** Whether the compound before it in the selector must be its parent, and not just any ancestor. */
  direct: boolean;
}

export interface Rule {
  selector: Compound[];
  specificity: number;
  declarations: Declaration[];
}

const COMPOUND = /^(\*|[\w-]+)?([.#][\w\u0080-\uffff-]+)*$/;
/** States that a picture at rest is not in. */
const INTERACTIVE = /:(hover|active|focus)/;
const HARMLESS_AT_RULE = /^@(font-face|charset|namespace|page)/i;

/** The rules that bear on shapes. `passOver` hears of each that might, but is beyond this reader. */
export function parseStyleSheet(text: string, passOver: () => void): Rule[] {
  const rules: Rule[] = [];
  for (const { prelude, body } of blocksOf(withoutComments(text))) {
    if (prelude.startsWith('@')) {
      const decisive = /^@import/i.test(prelude) || parseDeclarations(body.replace(/[{}]/g, ';')).length > 0;
      if (decisive && !HARMLESS_AT_RULE.test(prelude)) passOver();
      continue;
    }
    if (body.includes('{')) passOver();
    const declarations = parseDeclarations(body.split('{', 1)[0]);
    for (const written of declarations.length > 0 ? prelude.split(',') : []) {
      const selector = parseSelector(written);
      if (selector) rules.push({ selector, specificity: specificityOf(selector), declarations });
      else if (!INTERACTIVE.test(written)) passOver();
    }
  }
  return rules;
}

function blocksOf(text: string): { prelude: string; body: string }[] {
  const blocks = [];
  let [start, opening, depth] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opening = index;
    if (mark === ';' && depth === 0) opening = index;
    if (mark === '}' && depth > 0) depth--;
    if (depth > 0) continue;
    blocks.push({ prelude: text.slice(start, opening).trim(), body: text.slice(opening + 1, index) });
    start = opening = index + 1;
  }
  return blocks;
}

function parseSelector(text: string): Compound[] | undefined {
  const words = text.replaceAll(':root', 'svg').match(/>|[^\s>]+/g) ?? [];
  if (words.some((word) => word !== '>' && !COMPOUND.test(word))) return undefined;
  const selector = words.flatMap((word, i) =>
    word === '>' ? [] : { keys: word.match(/[.#]?[^.#*]+/g) ?? [], direct: words[i - 1] === '>' },
  );
  return selector.length > 0 ? selector : undefined;
}

function specificityOf(selector: Compound[]): number {
  const weight = (key: string): number => (key[0] === '#' ? 1e6 : key[0] === '.' ? 1e3 : 1);
  return selector.flatMap(({ keys }) => keys).reduce((sum, key) => sum + weight(key), 0);
}
