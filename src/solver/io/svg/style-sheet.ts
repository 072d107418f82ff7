import { XmlElement } from '@rgrove/parse-xml';
import { type CompoundSelector, parseStyleSheet, type CssRule } from './css.js';
import type { CssDeclaration } from './declarations.js';
import { MAX_STYLE_STEPS, tooComplex } from './limits.js';

const ANY = '*';

/** The rules of a document's `style` elements. */
export class CssStyleSheet {
  /** In order of rising precedence. */
  private readonly rules: CssRule[];
  /** Rule indices by one simple selector of their last compound, so that an element is tested against few rules. */
  private readonly byKey = new Map<string, number[]>();
  private readonly keys = new Map<XmlElement, Set<string>>();
  private steps = 0;

  constructor(
    styles: XmlElement[],
    private readonly nameOf: (element: XmlElement) => string,
    onIgnored: (style: XmlElement) => void,
  ) {
    this.rules = styles
      .flatMap((element) => parseStyleSheet(element.text, () => onIgnored(element)))
      .sort((a, b) => a.specificity - b.specificity);
    this.rules.forEach(({ selector }, index) => {
      const key = selector[selector.length - 1].keys.at(-1) ?? ANY;
      if (!this.byKey.get(key)?.push(index)) this.byKey.set(key, [index]);
    });
  }

  /** In order of rising precedence, without regard to `!important`. */
  declarationsFor(element: XmlElement): CssDeclaration[] {
    const declarations = [ANY, ...this.keysOf(element)]
      .flatMap((key) => this.byKey.get(key) ?? [])
      .filter((index) => this.matches(element, this.rules[index].selector, this.rules[index].selector.length - 1))
      .sort((a, b) => a - b)
      .flatMap((index) => this.rules[index].declarations);
    this.spend(declarations.length);
    return declarations;
  }

  private matches(element: XmlElement, selector: CompoundSelector[], position: number): boolean {
    this.spend(1);
    const { keys, isChild } = selector[position];
    const own = this.keysOf(element);
    if (!keys.every((key) => own.has(key))) return false;
    if (position === 0) return true;
    for (let above = element.parent; above instanceof XmlElement; above = isChild ? null : above.parent)
      if (this.matches(above, selector, position - 1)) return true;
    return false;
  }

  private keysOf(element: XmlElement): Set<string> {
    let keys = this.keys.get(element);
    if (!keys) {
      const classes = element.attributes.class?.match(/\S+/g) ?? [];
      keys = new Set([this.nameOf(element), `#${element.attributes.id ?? ''}`, ...classes.map((name) => `.${name}`)]);
      this.keys.set(element, keys);
    }
    return keys;
  }

  private spend(steps: number): void {
    if ((this.steps += steps) > MAX_STYLE_STEPS) throw tooComplex('has too many CSS rules for its elements');
  }
}
