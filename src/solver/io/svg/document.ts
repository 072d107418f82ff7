import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { describeCount, invalidDomain, quote, withContext } from '../../core/messages.js';
import { hasMoreThan } from '../limits.js';
import { lineAt } from '../text.js';
import { parseDeclarations, type SvgProperties } from './declarations.js';
import { MAX_ELEMENTS, MAX_NESTING, tooComplex, tooDeep } from './limits.js';
import type { CssStyleSheet } from './style-sheet.js';
import type { SvgWarning } from './warnings.js';

/** XML allows nothing before its declaration, but pasted text often has something there. So it is removed. */
const DECLARATION = /<\?xml\s[^<>\n]*\?>/;
/** An external style sheet, or a custom property that may hide shapes. Neither is applied. */
const UNSUPPORTED_STYLE = /<\?xml-stylesheet|--[\w-]{1,40} ?: ?(?:none|transparent|hidden)/;
const SCRIPT_OR_ANIMATION = /^(script|animate(Transform|Motion)?|set)$/;

type EntityReader = typeof import('./entities.js');

/** The elements of an SVG file, their declared styles, and the warnings so far. */
export class SvgDocument {
  readonly root: XmlElement;
  /** Whether there is a `symbol` or a nested `svg`. */
  hasNestedViewports = false;
  private readonly styles: XmlElement[] = [];
  private sheet?: CssStyleSheet;
  private readonly ids = new Map<string, XmlElement>();
  private readonly known = new Map<XmlElement, SvgProperties>();
  private readonly recorded = new Map<SvgWarning, Set<XmlElement>>();

  static async of(text: string): Promise<SvgDocument> {
    const entities = text.includes('<!ENTITY') ? await import('./entities.js') : undefined;
    const document = new SvgDocument(text.replace(DECLARATION, ''), entities);
    if (document.styles.length > 0) {
      const { CssStyleSheet } = await import('./style-sheet.js');
      document.sheet = new CssStyleSheet(
        document.styles,
        (element) => document.nameOf(element),
        (element) => document.warn('style', element),
      );
    }
    return document;
  }

  private constructor(
    readonly text: string,
    entities?: EntityReader,
  ) {
    this.root = this.parse(entities);
    if (!/^(.*:)?svg$/.test(this.root.name))
      throw invalidDomain(`The file's root element is ${quote(this.root.name)}, but must be "svg".`);
    if (UNSUPPORTED_STYLE.test(this.text)) this.warn('style');
    this.index(this.root, 0);
  }

  /** The local name of an SVG element. An element of another namespace keeps its prefix. */
  nameOf({ name }: XmlElement): string {
    const prefix = name.slice(0, name.indexOf(':') + 1);
    return prefix === 'svg:' || this.root.name === `${prefix}svg` ? name.slice(prefix.length) : name;
  }

  declared(element: XmlElement): SvgProperties {
    const declared = this.known.get(element) ?? this.cascade(element);
    this.known.set(element, declared);
    return declared;
  }

  /** The element that `#id` names. Anything else gives a warning. */
  resolveReference(reference: string, from: XmlElement): XmlElement | undefined {
    const target = reference.startsWith('#') ? this.ids.get(reference.slice(1)) : undefined;
    if (!target) this.warn('reference', from);
    return target;
  }

  /** Calls `read`, and prefixes any `CheegerError` with the element's name and line. */
  at<T>(element: XmlElement, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw withContext(error, `In <${this.nameOf(element)}> on line ${this.lineOf(element)}`);
    }
  }

  warn(warning: SvgWarning, element?: XmlElement): void {
    const elements = this.recorded.get(warning) ?? new Set();
    this.recorded.set(warning, element ? elements.add(element) : elements);
  }

  async warnings(): Promise<string[]> {
    if (this.recorded.size === 0) return [];
    return (await import('./warnings.js')).describeWarnings(this.recorded, (element) => this.lineOf(element));
  }

  private cascade(element: XmlElement): SvgProperties {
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
      if (error instanceof XmlError)
        throw invalidDomain(
          `The SVG is not well-formed XML, and may be truncated: ${error.message.split('\n', 1)[0]}.`,
        );
      // The parser is recursive, so deep nesting overflows the stack before `index` can check the depth.
      throw isStackOverflow(error) ? tooDeep() : error;
    }
  }

  private index(element: XmlElement, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep();
    const { id } = element.attributes;
    const name = this.nameOf(element);
    if (id !== undefined && !this.ids.has(id)) this.ids.set(id, element);
    if (name === 'symbol' || (name === 'svg' && depth > 0)) this.hasNestedViewports = true;
    if (name === 'style') this.styles.push(element);
    if (SCRIPT_OR_ANIMATION.test(name)) this.warn('script', element);
    for (const child of childrenOf(element)) this.index(child, depth + 1);
  }
}

export function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** V8 and JavaScriptCore throw a RangeError, and SpiderMonkey an InternalError. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
