import type { XmlElement } from '@rgrove/parse-xml';
import { describeCount, invalidDomain } from '../../core/messages.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import { compose, isSingular, translation } from '../../domain/curves/matrix.js';
import { checkCornerCount } from '../../domain/limits.js';
import type { SvgClipper } from './clipping.js';
import type { SvgContext, SvgRenderer } from './context.js';
import { isSet, keyword, referenceIn } from './declarations.js';
import { childrenOf, type SvgDocument } from './document.js';
import type { SvgViewportSize } from './lengths.js';
import { MAX_DRAWN, MAX_NESTING, tooComplex, tooDeep } from './limits.js';
import { INITIAL_PAINT, inheritPaint, isTransparent, type SvgPaint } from './paint.js';
import type { RenderedShape } from './rendered-shape.js';
import { SvgLengths, SVG_SHAPES } from './shape-elements.js';
import { transformOf } from './transform.js';
import type { SvgPage } from './viewport.js';
import type { SvgWarning } from './warnings.js';

const IGNORED_ELEMENTS = new Map<string, SvgWarning>([
  ['text', 'text'],
  ['flowRoot', 'text'],
  ['image', 'image'],
  ['foreignObject', 'foreignObject'],
]);

/** Matches any document that may use a clipping path or a mask. */
const CLIPPING = /clip-path|mask/i;

/** Traverses a document's rendering tree, and collects its visible shapes in painting order. */
export class SvgRenderTree implements SvgRenderer {
  unsupportedCount = 0;
  /** Loaded if the document may need it. */
  private clipper?: SvgClipper;
  /** The elements being drawn, the outermost first. */
  private readonly ancestors = new Set<XmlElement>();
  /** The subpaths of each shape element, reused for its copies in the same viewport. */
  private readonly subpathCache = new Map<XmlElement, { viewport: SvgViewportSize; subpaths: Subpath[] }>();
  private drawn = 0;
  private curves = 0;

  static async of(document: SvgDocument): Promise<SvgRenderTree> {
    const renderer = new SvgRenderTree(document);
    if (document.hasNestedViewports || CLIPPING.test(document.text))
      renderer.clipper = new (await import('./clipping.js')).SvgClipper(renderer, document);
    return renderer;
  }

  private constructor(private readonly document: SvgDocument) {}

  shapesOn({ matrix, viewport }: SvgPage): RenderedShape[] {
    return this.draw(this.document.root, { matrix, viewport, paint: INITIAL_PAINT, clipping: false });
  }

  /** `use` holds the lengths of the `use` element that refers to this one. */
  private draw(element: XmlElement, outer: SvgContext, use?: SvgLengths): RenderedShape[] {
    const declared = this.document.declared(element);
    if (++this.drawn > MAX_DRAWN)
      throw tooComplex(`draws more than ${describeCount(MAX_DRAWN)} elements, counting each copy by <use>`);
    if (keyword(declared.display) === 'none' || (isTransparent(declared.opacity) && !outer.clipping)) return [];
    return this.within(element, outer, inheritPaint(outer.paint, declared), (context) =>
      this.content(element, context, use),
    );
  }

  within(
    element: XmlElement,
    outer: SvgContext,
    paint: SvgPaint,
    content: (context: SvgContext) => RenderedShape[],
  ): RenderedShape[] {
    const { document, ancestors } = this;
    const declared = document.declared(element);
    const matrix = document.at(element, () => {
      if (ancestors.has(element)) throw invalidDomain('It refers to itself, through <use>, a clip path or a mask.');
      if (ancestors.size > MAX_NESTING) throw tooDeep();
      const own = compose(outer.matrix, transformOf(declared, outer.viewport));
      if (document.nameOf(element) !== 'use') return own;
      const lengths = new SvgLengths(declared, outer.viewport);
      return compose(own, translation(lengths.coordinate('x'), lengths.coordinate('y')));
    });
    if (isSingular(matrix)) return [];
    const context = { ...outer, matrix, paint };
    ancestors.add(element);
    const shapes = content(context);
    if (shapes.length > 0) {
      this.warnOfEffects(element);
      this.clipper?.apply(element, context, shapes);
    }
    ancestors.delete(element);
    return shapes;
  }

  private content(element: XmlElement, context: SvgContext, use?: SvgLengths): RenderedShape[] {
    const { document } = this;
    const name = document.nameOf(element);
    const lengths = new SvgLengths(document.declared(element), context.viewport);
    if (name === 'g' || name === 'a' || element === document.root) return this.drawChildren(element, context);
    if (name === 'svg' || (name === 'symbol' && use))
      return this.clipper?.drawViewport(element, context, lengths, use) ?? [];
    if (name === 'switch') {
      const chosen = childrenOf(element).find((child) => this.passesConditions(child));
      return chosen ? this.draw(chosen, context) : [];
    }
    if (name === 'use') {
      const { attributes } = element;
      const href = attributes.href ?? Object.entries(attributes).find(([key]) => key.endsWith(':href'))?.[1];
      const target = document.resolveReference(href?.trim() ?? '', element);
      return target ? this.draw(target, context, lengths) : [];
    }
    if (context.paint.visibility !== 'visible') return [];
    const warning = IGNORED_ELEMENTS.get(name);
    if (warning) {
      document.warn(warning, element);
      this.unsupportedCount++;
    }
    const toPath = SVG_SHAPES.get(name);
    if (!toPath) return [];
    let known = this.subpathCache.get(element);
    if (known?.viewport !== context.viewport) {
      known = { viewport: context.viewport, subpaths: document.at(element, () => toPath(lengths)) };
      this.subpathCache.set(element, known);
    }
    return [this.createShape(element, context, known.subpaths)];
  }

  drawChildren(element: XmlElement, context: SvgContext): RenderedShape[] {
    return childrenOf(element).flatMap((child) => this.draw(child, context));
  }

  /** A `switch` renders its first child that requires no extension and no particular language. */
  private passesConditions(child: XmlElement): boolean {
    const { requiredExtensions, systemLanguage } = child.attributes;
    const isDescriptive = /^(title|desc|metadata|defs|style)$|:/.test(this.document.nameOf(child));
    return !isDescriptive && requiredExtensions === undefined && systemLanguage === undefined;
  }

  createShape(element: XmlElement, { matrix, paint }: SvgContext, subpaths: Subpath[]): RenderedShape {
    for (const { curves } of subpaths) checkCornerCount((this.curves += curves.length));
    return { element, subpaths, matrix, paint, clips: [] };
  }

  private warnOfEffects(element: XmlElement): void {
    const { document } = this;
    const declared = document.declared(element);
    if (isSet(declared.filter)) this.unsupportedCount++;
    const usesObjectBox = isSet(declared.transform) && /fill|stroke|content/.test(keyword(declared['transform-box']));
    if (usesObjectBox || /\d/.test([declared.translate, declared.rotate, declared.scale].join()))
      document.warn('cssTransform', element);
    const reference = referenceIn(declared.fill);
    const server = reference && document.resolveReference(reference, element);
    if (server && document.nameOf(server) === 'pattern') document.warn('pattern', element);
  }
}
