import type { XmlElement } from '@rgrove/parse-xml';
import { describeCount, invalidDomain } from '../../core/messages.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import { checkCornerCount } from '../../domain/limits.js';
import type { Cutter } from './cutter.js';
import { isSet, keyword, referenceIn } from './declarations.js';
import { childrenOf, type SvgDocument } from './document.js';
import type { Figure } from './figure.js';
import type { Viewport } from './lengths.js';
import { MAX_DRAWN, MAX_NESTING, tooComplex, tooDeep } from './limits.js';
import { FIRST_PAINT, inheritPaint, isClear, type Paint } from './paint.js';
import { Geometry, SVG_SHAPES } from './shapes.js';
import { compose, isSingular, transformOf, translation } from './transform.js';
import type { Page, View } from './viewport.js';
import type { Warning } from './warnings.js';

/** What an element inherits. */
export interface Context extends View {
  paint: Paint;
  /** Inside a clip path, opacity does not hide. */
  clipping: boolean;
}

const PASSED_OVER = new Map<string, Warning>([
  ['text', 'text'],
  ['flowRoot', 'text'],
  ['image', 'image'],
  ['foreignObject', 'foreign'],
]);

/** Whether a text may use a clip path or a mask. */
const CUTS = /clip-path|mask/i;

/** Walks a document as a viewer would, and gathers the figures that it shows. */
export class Drawing {
  /** How many of the elements drawn so far show something other than their figures, as text and filters do. */
  inexact = 0;
  /** Loaded if the document may need it. */
  private cutter?: Cutter;
  /** The elements being drawn, the outermost first. */
  private readonly open = new Set<XmlElement>();
  /** What each shape drew last, for its next copy. */
  private readonly shapes = new Map<XmlElement, { viewport: Viewport; subpaths: Subpath[] }>();
  private drawn = 0;
  private curves = 0;

  static async of(document: SvgDocument): Promise<Drawing> {
    const drawing = new Drawing(document);
    if (document.hasViews || CUTS.test(document.text))
      drawing.cutter = new (await import('./cutter.js')).Cutter(drawing, document);
    return drawing;
  }

  private constructor(private readonly document: SvgDocument) {}

  figuresOn({ matrix, viewport }: Page): Figure[] {
    return this.draw(this.document.root, { matrix, viewport, paint: FIRST_PAINT, clipping: false });
  }

  /** `user` is the `use` element that refers to this one. */
  private draw(element: XmlElement, outer: Context, user?: Geometry): Figure[] {
    const declared = this.document.declared(element);
    if (++this.drawn > MAX_DRAWN)
      throw tooComplex(`draws more than ${describeCount(MAX_DRAWN)} elements, counting each copy by <use>`);
    if (keyword(declared.display) === 'none' || (isClear(declared.opacity) && !outer.clipping)) return [];
    return this.within(element, outer, inheritPaint(outer.paint, declared), (context) =>
      this.content(element, context, user),
    );
  }

  /** Draws something under an element's transform, clip and mask. */
  within(element: XmlElement, outer: Context, paint: Paint, content: (context: Context) => Figure[]): Figure[] {
    const { document, open } = this;
    const declared = document.declared(element);
    const matrix = document.at(element, () => {
      if (open.has(element)) throw invalidDomain('It refers to itself, through <use>, a clip path or a mask.');
      if (open.size > MAX_NESTING) throw tooDeep();
      const own = compose(outer.matrix, transformOf(declared, outer.viewport));
      if (document.nameOf(element) !== 'use') return own;
      const geometry = new Geometry(declared, outer.viewport);
      return compose(own, translation(geometry.place('x'), geometry.place('y')));
    });
    if (isSingular(matrix)) return [];
    const context = { ...outer, matrix, paint };
    open.add(element);
    const figures = content(context);
    if (figures.length > 0) {
      this.noteEffects(element);
      this.cutter?.apply(element, context, figures);
    }
    open.delete(element);
    return figures;
  }

  private content(element: XmlElement, context: Context, user?: Geometry): Figure[] {
    const { document } = this;
    const name = document.nameOf(element);
    const geometry = new Geometry(document.declared(element), context.viewport);
    if (name === 'g' || name === 'a' || element === document.root) return this.drawChildren(element, context);
    if (name === 'svg' || (name === 'symbol' && user))
      return this.cutter?.drawView(element, context, geometry, user) ?? [];
    if (name === 'switch') {
      const chosen = childrenOf(element).find((child) => this.isChoice(child));
      return chosen ? this.draw(chosen, context) : [];
    }
    if (name === 'use') {
      const { attributes } = element;
      const href = attributes.href ?? Object.entries(attributes).find(([key]) => key.endsWith(':href'))?.[1];
      const target = document.follow(href?.trim() ?? '', element);
      return target ? this.draw(target, context, geometry) : [];
    }
    if (context.paint.visibility !== 'visible') return [];
    const warning = PASSED_OVER.get(name);
    if (warning) {
      document.warn(warning, element);
      this.inexact++;
    }
    const shape = SVG_SHAPES.get(name);
    if (!shape) return [];
    let known = this.shapes.get(element);
    if (known?.viewport !== context.viewport) {
      known = { viewport: context.viewport, subpaths: document.at(element, () => shape(geometry)) };
      this.shapes.set(element, known);
    }
    return [this.figure(element, context, known.subpaths)];
  }

  drawChildren(element: XmlElement, context: Context): Figure[] {
    return childrenOf(element).flatMap((child) => this.draw(child, context));
  }

  /** A `switch` shows its first child that asks for no extension and no particular language. */
  private isChoice(child: XmlElement): boolean {
    const { requiredExtensions, systemLanguage } = child.attributes;
    const describes = /^(title|desc|metadata|defs|style)$|:/.test(this.document.nameOf(child));
    return !describes && requiredExtensions === undefined && systemLanguage === undefined;
  }

  figure(element: XmlElement, { matrix, paint }: Context, subpaths: Subpath[]): Figure {
    for (const { curves } of subpaths) checkCornerCount((this.curves += curves.length));
    return { element, subpaths, matrix, paint, cuts: [] };
  }

  private noteEffects(element: XmlElement): void {
    const { document } = this;
    const declared = document.declared(element);
    if (isSet(declared.filter)) this.inexact++;
    const isBoxed = isSet(declared.transform) && /fill|stroke|content/.test(keyword(declared['transform-box']));
    if (isBoxed || /\d/.test([declared.translate, declared.rotate, declared.scale].join()))
      document.warn('moved', element);
    const reference = referenceIn(declared.fill);
    const server = reference && document.follow(reference, element);
    if (server && document.nameOf(server) === 'pattern') document.warn('pattern', element);
  }
}
