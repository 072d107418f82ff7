import { XmlElement } from '@rgrove/parse-xml';
import { type Compound, parseDeclarations, parseStyleSheet, type Rule } from './css.js';
import type { SvgDocument } from './document.js';
import { MAX_STYLE_STEPS, tooComplex } from './limits.js';

/** An element's attributes, overridden by its CSS. */
export type Declared = Readonly<Record<string, string | undefined>>;

const ANY = '*';

export class Cascade {
  /** In order of rising precedence. */
  private readonly rules: Rule[];
  /** The rules' indices, by one key of their last compound, so that an element meets few rules but its own. */
  private readonly byKey = new Map<string, number[]>();
  private readonly keys = new Map<XmlElement, Set<string>>();
  private readonly known = new Map<XmlElement, Declared>();
  private steps = 0;

  constructor(private readonly document: SvgDocument) {
    this.rules = document.styleElements
      .flatMap((element) => parseStyleSheet(element.text, () => document.warn('style', element)))
      .sort((a, b) => a.specificity - b.specificity);
    this.rules.forEach(({ selector }, index) => {
      const key = selector[selector.length - 1].keys.at(-1) ?? ANY;
      if (!this.byKey.get(key)?.push(index)) this.byKey.set(key, [index]);
    });
  }

  declared(element: XmlElement): Declared {
    const declared = this.known.get(element) ?? this.resolve(element);
    this.known.set(element, declared);
    return declared;
  }

  private resolve(element: XmlElement): Declared {
    const { attributes } = element;
    if (this.rules.length === 0 && attributes.style === undefined) return attributes;
    const declarations = [ANY, ...this.keysOf(element)]
      .flatMap((key) => this.byKey.get(key) ?? [])
      .filter((index) => this.matches(element, this.rules[index].selector, this.rules[index].selector.length - 1))
      .sort((a, b) => a - b)
      .flatMap((index) => this.rules[index].declarations)
      .concat(parseDeclarations(attributes.style ?? ''))
      .sort((a, b) => Number(a.important) - Number(b.important));
    this.spend(declarations.length);
    const styled = Object.fromEntries(declarations.map(({ name, value }) => [name, value]));
    // A page's CSS often stretches a drawing to fit, while the attributes keep its true size.
    const { width = styled.width, height = styled.height } = attributes;
    return { ...attributes, ...styled, ...(element === this.document.root && { width, height }) };
  }

  private matches(element: XmlElement, selector: Compound[], position: number): boolean {
    this.spend(1);
    const { keys, direct } = selector[position];
    const own = this.keysOf(element);
    if (!keys.every((key) => own.has(key))) return false;
    if (position === 0) return true;
    for (let above = element.parent; above instanceof XmlElement; above = direct ? null : above.parent)
      if (this.matches(above, selector, position - 1)) return true;
    return false;
  }

  private keysOf(element: XmlElement): Set<string> {
    let keys = this.keys.get(element);
    if (!keys) {
      const classes = element.attributes.class?.match(/\S+/g) ?? [];
      keys = new Set([
        this.document.nameOf(element),
        `#${element.attributes.id ?? ''}`,
        ...classes.map((name) => `.${name}`),
      ]);
      this.keys.set(element, keys);
    }
    return keys;
  }

  private spend(steps: number): void {
    if ((this.steps += steps) > MAX_STYLE_STEPS) throw tooComplex('has too many CSS rules for its elements');
  }
}
