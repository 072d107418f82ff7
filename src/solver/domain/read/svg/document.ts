import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { CheegerError } from '../../../errors.js';
import { describeCount, headed, invalidDomain, quote } from '../../wording.js';
import { hasMoreThan } from '../limits.js';
import { lineAt } from '../refusals.js';
import { entityResolver } from './entities.js';
import { MAX_ELEMENTS, MAX_NESTING, tooComplex, tooDeep } from './limits.js';
import { type Warning, WARNINGS } from './warnings.js';

/** Pasted text often has something before this, where XML allows nothing. */
const DECLARATION = /<\?xml\s[^<>\n]*\?>/;
/** A sheet in another file, or a CSS variable that leaves shapes unpainted. */
const HIDDEN_STYLE = /<\?xml-stylesheet|--[\w-]{1,40} ?: ?(?:none|transparent|hidden)/;
const ACTIVE = new Set(['script', 'animate', 'animateTransform', 'animateMotion', 'set']);

/** The elements of an SVG file, and what was noticed while reading them. */
export class SvgDocument {
  readonly root: XmlElement;
  readonly styleElements: XmlElement[] = [];
  private readonly text: string;
  private readonly ids = new Map<string, XmlElement>();
  private readonly noticed = new Map<Warning, Set<XmlElement>>();

  constructor(text: string) {
    this.text = text.replace(DECLARATION, '');
    this.root = this.parse();
    if (!/^(.*:)?svg$/.test(this.root.name))
      throw invalidDomain(`The file's root element is ${quote(this.root.name)}, where an SVG has "svg".`);
    if (HIDDEN_STYLE.test(this.text)) this.warn('style');
    this.index(this.root, 0);
  }

  /** The element's name in SVG. One of another namespace keeps its prefix. */
  nameOf({ name }: XmlElement): string {
    const prefix = name.slice(0, name.indexOf(':') + 1);
    return prefix === 'svg:' || this.root.name === `${prefix}svg` ? name.slice(prefix.length) : name;
  }

  /** The element that `#id` names. Anything else gives a warning. */
  follow(reference: string, from: XmlElement): XmlElement | undefined {
    const target = reference.startsWith('#') ? this.ids.get(reference.slice(1)) : undefined;
    if (!target) this.warn('reference', from);
    return target;
  }

  /** Reads something of an element, and heads any refusal with the element's place. */
  at<T>(element: XmlElement, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw headed(error, `In <${this.nameOf(element)}> on line ${this.lineOf(element)}`);
    }
  }

  warn(warning: Warning, element?: XmlElement): void {
    const elements = this.noticed.get(warning) ?? new Set();
    this.noticed.set(warning, element ? elements.add(element) : elements);
  }

  /** One sentence for each kind, with its first place. */
  warnings(): string[] {
    return [...this.noticed].map(([warning, elements]) => {
      const [first] = elements;
      const others = elements.size > 1 ? `, and ${elements.size - 1} more` : '';
      return WARNINGS[warning] + (first ? ` (Line ${this.lineOf(first)}${others}.)` : '');
    });
  }

  private lineOf(element: XmlElement): number {
    return lineAt(this.text, element.start);
  }

  private parse(): XmlElement {
    if (hasMoreThan(MAX_ELEMENTS, /<[a-z]/gi, this.text))
      throw tooComplex(`has more than ${describeCount(MAX_ELEMENTS)} elements`);
    const resolveUndefinedEntity = entityResolver(this.text, () => this.warn('entity'));
    try {
      const options = { includeOffsets: true, ignoreUndefinedEntities: true, resolveUndefinedEntity };
      return parseXml(this.text, options).root as XmlElement;
    } catch (error) {
      if (error instanceof CheegerError) throw error;
      // The parser recurses, so what else it can throw is a stack overflow.
      if (!(error instanceof XmlError)) throw tooDeep();
      throw invalidDomain(`The SVG is not well-formed XML, and may be cut short: ${error.message.split('\n', 1)[0]}.`);
    }
  }

  private index(element: XmlElement, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep();
    const { id } = element.attributes;
    const name = this.nameOf(element);
    if (id !== undefined && !this.ids.has(id)) this.ids.set(id, element);
    if (name === 'style') this.styleElements.push(element);
    if (ACTIVE.has(name)) this.warn('script', element);
    for (const child of childrenOf(element)) this.index(child, depth + 1);
  }
}

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}
