import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { CheegerError } from '../../core/errors.js';
import { describeCount, invalidDomain, quote, withContext } from '../../core/messages.js';
import { hasMoreThan } from '../limits.js';
import { lineAt } from '../text.js';
import { parseDeclarations, type Declared } from './declarations.js';
import { MAX_ELEMENTS, MAX_NESTING, tooComplex, tooDeep } from './limits.js';
import type { Sheet } from './sheet.js';
import type { Warning } from './warnings.js';

/** Pasted text often has something before this, where XML allows nothing. */
const DECLARATION = /<\?xml\s[^<>\n]*\?>/;
/** A sheet in another file, or a CSS variable that leaves shapes unpainted. */
const HIDDEN_STYLE = /<\?xml-stylesheet|--[\w-]{1,40} ?: ?(?:none|transparent|hidden)/;
const ACTIVE = /^(script|animate(Transform|Motion)?|set)$/;

type EntityReader = typeof import('./entities.js');

/** The elements of an SVG file, their styles, and what was noticed while reading them. */
export class SvgDocument {
  readonly root: XmlElement;
  /** Whether there is a `symbol` or an inner `svg`. */
  hasViews = false;
  private readonly styles: XmlElement[] = [];
  private sheet?: Sheet;
  private readonly ids = new Map<string, XmlElement>();
  private readonly known = new Map<XmlElement, Declared>();
  private readonly noticed = new Map<Warning, Set<XmlElement>>();

  static async of(text: string): Promise<SvgDocument> {
    const entities = text.includes('<!ENTITY') ? await import('./entities.js') : undefined;
    const document = new SvgDocument(text.replace(DECLARATION, ''), entities);
    if (document.styles.length > 0) document.sheet = new (await import('./sheet.js')).Sheet(document, document.styles);
    return document;
  }

  private constructor(
    readonly text: string,
    entities?: EntityReader,
  ) {
    this.root = this.parse(entities);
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

  declared(element: XmlElement): Declared {
    const declared = this.known.get(element) ?? this.cascade(element);
    this.known.set(element, declared);
    return declared;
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
      throw withContext(error, `In <${this.nameOf(element)}> on line ${this.lineOf(element)}`);
    }
  }

  warn(warning: Warning, element?: XmlElement): void {
    const elements = this.noticed.get(warning) ?? new Set();
    this.noticed.set(warning, element ? elements.add(element) : elements);
  }

  async warnings(): Promise<string[]> {
    if (this.noticed.size === 0) return [];
    return (await import('./warnings.js')).describeWarnings(this.noticed, (element) => this.lineOf(element));
  }

  private cascade(element: XmlElement): Declared {
    const { attributes } = element;
    if (!this.sheet && attributes.style === undefined) return attributes;
    const declarations = (this.sheet?.declarationsFor(element) ?? [])
      .concat(parseDeclarations(attributes.style ?? ''))
      .sort((a, b) => Number(a.important) - Number(b.important));
    const styled = Object.fromEntries(declarations.map(({ name, value }) => [name, value]));
    // A page's CSS often stretches a drawing to fit, while the attributes keep its true size.
    const { width = styled.width, height = styled.height } = attributes;
    return { ...attributes, ...styled, ...(element === this.root && { width, height }) };
  }

  private lineOf(element: XmlElement): number {
    return lineAt(this.text, element.start);
  }

  private parse(entities?: EntityReader): XmlElement {
    if (hasMoreThan(MAX_ELEMENTS, /<[a-z]/gi, this.text))
      throw tooComplex(`has more than ${describeCount(MAX_ELEMENTS)} elements`);
    const resolveUndefinedEntity = entities?.entityResolver(this.text, () => this.warn('entity'));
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
    if (name === 'symbol' || (name === 'svg' && depth > 0)) this.hasViews = true;
    if (name === 'style') this.styles.push(element);
    if (ACTIVE.test(name)) this.warn('script', element);
    for (const child of childrenOf(element)) this.index(child, depth + 1);
  }
}

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}
