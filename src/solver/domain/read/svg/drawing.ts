import type { XmlElement } from '@rgrove/parse-xml';
import type { Subpath } from '../../curves/parse-path.js';
import { checkCornerCount } from '../../limits.js';
import { describeCount, invalidDomain } from '../../wording.js';
import { Cascade, type Declared } from './cascade.js';
import { childrenOf, type SvgDocument } from './document.js';
import { boxMatrix, type Figure } from './figure.js';
import type { Viewport } from './lengths.js';
import { MAX_DRAWN, MAX_NESTING, tooDeep, tooComplex } from './limits.js';
import { FIRST_PAINT, inheritPaint, isClear, keyword, type Paint } from './paint.js';
import { Geometry, rectangle, SVG_SHAPES } from './shapes.js';
import { compose, isSingular, transformOf, translation } from './transform.js';
import { type Page, type View, viewOf } from './viewport.js';
import type { Warning } from './warnings.js';

/** What an element inherits. */
interface Context extends View {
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

/** Walks a document as a viewer would, and gathers the figures that it shows. */
export class Drawing {
  private readonly cascade: Cascade;
  /** The elements being drawn, the outermost first. */
  private readonly open = new Set<XmlElement>();
  /** What each shape drew last, for its next copy. */
  private readonly shapes = new Map<XmlElement, { viewport: Viewport; subpaths: Subpath[] }>();
  private drawn = 0;
  private curves = 0;

  constructor(private readonly document: SvgDocument) {
    this.cascade = new Cascade(document);
  }

  declared(element: XmlElement): Declared {
    return this.cascade.declared(element);
  }

  figuresOf({ matrix, viewport }: Page): Figure[] {
    return this.draw(this.document.root, { matrix, viewport, paint: FIRST_PAINT, clipping: false });
  }

  /** `user` is the `use` element that refers to this one. */
  private draw(element: XmlElement, outer: Context, user?: Geometry): Figure[] {
    const declared = this.declared(element);
    if (++this.drawn > MAX_DRAWN)
      throw tooComplex(`draws more than ${describeCount(MAX_DRAWN)} elements, counting each copy by <use>`);
    if (keyword(declared.display) === 'none' || (isClear(declared.opacity) && !outer.clipping)) return [];
    return this.within(element, outer, inheritPaint(outer.paint, declared), (context) =>
      this.content(element, context, user),
    );
  }

  /** Draws something under an element's transform and clip. */
  private within(element: XmlElement, outer: Context, paint: Paint, content: (context: Context) => Figure[]): Figure[] {
    const { document, open } = this;
    const declared = this.declared(element);
    const matrix = document.at(element, () => {
      if (open.has(element)) throw invalidDomain('It refers to itself, through <use> or a clip path.');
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
    if (figures.length > 0) this.applyEffects(element, context, figures);
    open.delete(element);
    return figures;
  }

  private content(element: XmlElement, context: Context, user?: Geometry): Figure[] {
    const { document } = this;
    const name = document.nameOf(element);
    const geometry = new Geometry(this.declared(element), context.viewport);
    if (name === 'g' || name === 'a' || element === document.root) return this.drawChildren(element, context);
    if (name === 'svg' || (name === 'symbol' && user)) return this.drawView(element, context, geometry, user);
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
    if (warning) document.warn(warning, element);
    const shape = SVG_SHAPES.get(name);
    if (!shape) return [];
    let known = this.shapes.get(element);
    if (known?.viewport !== context.viewport) {
      known = { viewport: context.viewport, subpaths: document.at(element, () => shape(geometry)) };
      this.shapes.set(element, known);
    }
    return [this.figure(element, context, known.subpaths)];
  }

  private drawChildren(element: XmlElement, context: Context): Figure[] {
    return childrenOf(element).flatMap((child) => this.draw(child, context));
  }

  /** A `switch` shows its first child that asks for no extension and no particular language. */
  private isChoice(child: XmlElement): boolean {
    const { requiredExtensions, systemLanguage } = child.attributes;
    const describes = /^(title|desc|metadata|defs|style)$|:/.test(this.document.nameOf(child));
    return !describes && requiredExtensions === undefined && systemLanguage === undefined;
  }

  private drawView(element: XmlElement, outer: Context, geometry: Geometry, user?: Geometry): Figure[] {
    const { x, y, width, height, view } = this.document.at(element, () => {
      const [width, height] = ['width', 'height'].map(
        (name, axis) => user?.size(name) ?? geometry.size(name) ?? outer.viewport[axis],
      );
      const view = viewOf(geometry.declared, [width, height]);
      return { x: geometry.place('x'), y: geometry.place('y'), width, height, view };
    });
    const matrix = compose(outer.matrix, translation(x, y), view.matrix);
    const figures = this.drawChildren(element, { ...outer, matrix, viewport: view.viewport });
    if (/visible|auto/.test(keyword(geometry.declared.overflow)) || Number.isNaN(width + height)) return figures;
    const frame = [this.figure(element, outer, rectangle(x, y, width, height))];
    for (const figure of figures) figure.clips.push(frame);
    return figures;
  }

  private figure(element: XmlElement, { matrix, paint }: Context, subpaths: Subpath[]): Figure {
    for (const { curves } of subpaths) checkCornerCount((this.curves += curves.length));
    return { element, subpaths, matrix, paint, clips: [] };
  }

  private applyEffects(element: XmlElement, context: Context, figures: Figure[]): void {
    const { document } = this;
    const declared = this.declared(element);
    const isSet = (name: string): boolean => !['', 'none'].includes(keyword(declared[name]));
    if (isSet('mask') || isSet('mask-image')) document.warn('mask', element);
    if (isSet('transform') && /fill|stroke|content/.test(keyword(declared['transform-box'])))
      document.warn('transformBox', element);
    if (!isSet('clip-path')) return;

    const reference = /^\s*url\(\s*["']?([^"')\s]*)/i.exec(declared['clip-path'] ?? '')?.[1];
    const source = reference === undefined ? undefined : document.follow(reference, element);
    if (!source || document.nameOf(source) !== 'clipPath') return document.warn('clip', element);
    const boxed = source.attributes.clipPathUnits === 'objectBoundingBox';
    const matrix = boxed ? compose(context.matrix, boxMatrix(figures, context.matrix)) : context.matrix;
    const outer = { ...context, matrix, clipping: true };
    const clip = this.within(source, outer, this.paintAt(source), (inner) => this.drawChildren(source, inner));
    for (const figure of figures) figure.clips.push(clip);
  }

  /** A clip path inherits from where it stands, not from where it is used. */
  private paintAt(element: XmlElement): Paint {
    const above = element === this.document.root ? FIRST_PAINT : this.paintAt(element.parent as XmlElement);
    return inheritPaint(above, this.declared(element));
  }
}
