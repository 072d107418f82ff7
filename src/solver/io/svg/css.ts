// Parses the subset of CSS that affects a drawing's geometry.
import { type CssDeclaration, parseDeclarations, withoutComments } from './declarations.js';

/** A compound selector, such as `rect.sheet`. */
export interface CompoundSelector {
  /** Its simple selectors: a type, `.class` or `#id`. */
  keys: string[];
  /** Whether a child combinator precedes it. Otherwise a descendant combinator does. */
  isChild: boolean;
}

export interface CssRule {
  selector: CompoundSelector[];
  specificity: number;
  declarations: CssDeclaration[];
}

const COMPOUND = /^(\*|[\w-]+)?([.#][\w\u0080-\uffff-]+)*$/;
/** Pseudo-classes that never match in a static image. */
const INTERACTIVE = /:(hover|active|focus)/;
const HARMLESS_AT_RULE = /^@(font-face|charset|namespace|page)/i;

/** The rules that affect geometry. `onIgnored` is called for each rule that may do so, but is not supported. */
export function parseStyleSheet(text: string, onIgnored: () => void): CssRule[] {
  const rules: CssRule[] = [];
  for (const { prelude, body } of blocksOf(withoutComments(text))) {
    if (prelude.startsWith('@')) {
      const affectsGeometry = /^@import/i.test(prelude) || parseDeclarations(body.replace(/[{}]/g, ';')).length > 0;
      if (affectsGeometry && !HARMLESS_AT_RULE.test(prelude)) onIgnored();
      continue;
    }
    if (body.includes('{')) onIgnored();
    const declarations = parseDeclarations(body.split('{', 1)[0]);
    for (const written of declarations.length > 0 ? prelude.split(',') : []) {
      const selector = parseSelector(written);
      if (selector) rules.push({ selector, specificity: specificityOf(selector), declarations });
      else if (!INTERACTIVE.test(written)) onIgnored();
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

function parseSelector(text: string): CompoundSelector[] | undefined {
  const words = text.replaceAll(':root', 'svg').match(/>|[^\s>]+/g) ?? [];
  if (words.some((word) => word !== '>' && !COMPOUND.test(word))) return undefined;
  const selector = words.flatMap((word, i) =>
    word === '>' ? [] : { keys: word.match(/[.#]?[^.#*]+/g) ?? [], isChild: words[i - 1] === '>' },
  );
  return selector.length > 0 ? selector : undefined;
}

function specificityOf(selector: CompoundSelector[]): number {
  const weight = (key: string): number => (key[0] === '#' ? 1e6 : key[0] === '.' ? 1e3 : 1);
  return selector.flatMap(({ keys }) => keys).reduce((sum, key) => sum + weight(key), 0);
}
