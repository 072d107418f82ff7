import type { XmlElement } from '@rgrove/parse-xml';
import type { Ring } from '../../domain/curves/curve.js';
import { boxOf, countCurves } from '../../domain/curves/ring.js';
import { overlap } from '../../domain/fill/boolean.js';
import { fillRings } from '../../domain/fill/fill.js';
import { isSet, keyword, referenceIn } from './declarations.js';
import type { SvgDocument } from './document.js';
import type { Context, Drawing } from './drawing.js';
import { placedSubpaths, regionOf, type Cut, type Figure } from './figure.js';
import { shapesAt } from './layers.js';
import { MAX_CLIP_CURVES, tooComplex } from './limits.js';
import { FIRST_PAINT, inheritPaint, isPainted, isWhite, type Paint } from './paint.js';
import { Geometry, rectangle } from './shapes.js';
import { compose, IDENTITY, translation, type Matrix } from './transform.js';
import { viewOf } from './viewport.js';

/** With the rich blacks of programs that work in CMYK, such as #231f20. */
const BLACK = /^(black|#[0-2]{3}|#([0-2][\da-f]){3}|rgb\((\s*0(\.0*)?%?\s*[,\s)]){3})$/;
const MASK_FRAME = { x: '-10%', y: '-10%', width: '120%', height: '120%' };

/** Gives figures the cuts of clip paths, of masks, and of the edges of inner viewports. */
export class Cutter {
  private curves = 0;

  constructor(
    private readonly drawing: Drawing,
    private readonly document: SvgDocument,
  ) {}

  /** Draws an inner `svg`, or the `symbol` that `user` refers to. */
  drawView(element: XmlElement, outer: Context, geometry: Geometry, user?: Geometry): Figure[] {
    const { x, y, width, height, view } = this.document.at(element, () => {
      const [width, height] = ['width', 'height'].map(
        (name, axis) => user?.size(name) ?? geometry.size(name) ?? outer.viewport[axis],
      );
      const view = viewOf(geometry.declared, [width, height]);
      return { x: geometry.place('x'), y: geometry.place('y'), width, height, view };
    });
    const matrix = compose(outer.matrix, translation(x, y), view.matrix);
    const figures = this.drawing.drawChildren(element, { ...outer, matrix, viewport: view.viewport });
    if (!/visible|auto/.test(keyword(geometry.declared.overflow)) && !Number.isNaN(width + height))
      addCut(figures, this.cutTo([this.drawing.figure(element, outer, rectangle(x, y, width, height))]));
    return figures;
  }

  /** Applies an element's clip path and mask to the figures that it draws. */
  apply(element: XmlElement, context: Context, figures: Figure[]): void {
    const { document } = this;
    const declared = document.declared(element);
    for (const [kind, value] of [
      ['clipPath', declared['clip-path']],
      ['mask', declared['mask-image'] ?? declared.mask],
    ] as const) {
      if (!isSet(value)) continue;
      const reference = referenceIn(value);
      const source = reference === undefined ? undefined : document.follow(reference, element);
      if (source && document.nameOf(source) === kind) this[kind](source, context, figures);
      else if (source || reference === undefined) document.warn(kind, element);
    }
  }

  private clipPath(source: XmlElement, context: Context, figures: Figure[]): void {
    const units = source.attributes.clipPathUnits === 'objectBoundingBox' ? boxMatrix(figures, context) : IDENTITY;
    addCut(figures, this.cutTo(this.drawContent(source, { ...context, clipping: true }, units)));
  }

  /** Black hides, and any other paint shows. A mask that is more than filled shapes is passed over. */
  private mask(source: XmlElement, context: Context, figures: Figure[]): void {
    const { drawing, document } = this;
    const declared = document.declared(source);
    const inexactBefore = drawing.inexact;
    const units = declared.maskContentUnits === 'objectBoundingBox' ? boxMatrix(figures, context) : IDENTITY;
    const content = this.drawContent(source, { ...context, clipping: false }, units);
    const isLine = ({ paint }: Figure): boolean => !isPainted(paint, 'fill') && isPainted(paint, 'stroke');
    if (drawing.inexact > inexactBefore || content.some(isLine)) return document.warn('mask', source);

    const byAlpha = keyword(declared['mask-type']) === 'alpha';
    const hides = ({ paint }: Figure): boolean => !byAlpha && BLACK.test(paint.fill);
    const isSheer = ({ paint }: Figure): boolean =>
      parseFloat(paint['fill-opacity']) < 1 || (byAlpha ? paint.fill.startsWith('url') : !isWhite(paint.fill));
    const filled = content.filter(({ paint }) => isPainted(paint, 'fill'));
    if (filled.some((figure) => !hides(figure) && isSheer(figure))) document.warn('sheerMask', source);
    const [ofArea, ofOutline] = [filled, filled.filter((figure) => !hides(figure))].map((shapes) =>
      this.cutTo(shapes, 'fill-rule', hides),
    );
    // Black within an unfilled outline hides nothing, and is how Figma keeps a stroke outside its shape.
    addCut(figures, (region, isOutline) => (isOutline ? ofOutline : ofArea)(region, isOutline));
    this.frameMask(source, context, figures);
  }

  /** Nothing shows outside the mask's own rectangle. */
  private frameMask(source: XmlElement, context: Context, figures: Figure[]): void {
    const declared = this.document.declared(source);
    const names = Object.keys(MASK_FRAME);
    const boxed = declared.maskUnits !== 'userSpaceOnUse';
    const isBoundless = boxed || Number.isNaN(context.viewport[0] + context.viewport[1]);
    if (isBoundless && names.every((name) => declared[name] === undefined)) return;
    const geometry = new Geometry({ ...MASK_FRAME, ...declared }, boxed ? [1, 1] : context.viewport);
    const [x, y, width, height] = this.document.at(source, () => names.map((name) => geometry.place(name)));
    const matrix = compose(context.matrix, boxed ? boxMatrix(figures, context) : IDENTITY);
    addCut(figures, this.cutTo([this.drawing.figure(source, { ...context, matrix }, rectangle(x, y, width, height))]));
  }

  private drawContent(source: XmlElement, context: Context, units: Matrix): Figure[] {
    return this.drawing.within(source, context, this.paintAt(source), (inner) =>
      this.drawing.drawChildren(source, { ...inner, matrix: compose(inner.matrix, units) }),
    );
  }

  /** A clip path or a mask inherits from where it stands, not from where it is used. */
  private paintAt(element: XmlElement): Paint {
    const above = element === this.document.root ? FIRST_PAINT : this.paintAt(element.parent as XmlElement);
    return inheritPaint(above, this.document.declared(element));
  }

  /** Keeps what lies where the topmost of the shapes is one that does not hide. That window is found only once. */
  private cutTo(shapes: Figure[], rule: keyof Paint = 'clip-rule', hides?: (shape: Figure) => boolean): Cut {
    const findWindow = (): Ring[] => {
      const regions = shapes.map((shape) => regionOf(shape, rule));
      const layersAt = shapesAt(regions);
      return fillRings(regions.flat(), (windings) => {
        const top = layersAt(windings).reduce((a, b) => Math.max(a, b), -1);
        return top >= 0 && !hides?.(shapes[top]);
      });
    };
    let window: Ring[] | undefined;
    return (region) => {
      window ??= findWindow();
      if ((this.curves += countCurves(window)) > MAX_CLIP_CURVES)
        throw tooComplex('clips too many shapes by too many curves');
      return overlap(region, window);
    };
  }
}

function addCut(figures: Figure[], cut: Cut): void {
  for (const { cuts } of figures) cuts.push(cut);
}

/** Maps the unit square to the figures' bounding box, in the context's user units. */
function boxMatrix(figures: Figure[], context: Context): Matrix {
  const back = invert(context.matrix);
  const placed = figures.flatMap(({ subpaths, matrix }) => placedSubpaths({ subpaths, matrix: compose(back, matrix) }));
  const [minX, minY, maxX, maxY] = placed.length > 0 ? boxOf(placed.map(({ curves }) => curves)) : [0, 0, 0, 0];
  return [maxX - minX, 0, 0, maxY - minY, minX, minY];
}

function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c;
  return compose([d / det, -b / det, -c / det, a / det, 0, 0], translation(-e, -f));
}
