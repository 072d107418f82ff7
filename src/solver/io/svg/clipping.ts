// Clipping paths, masks, and the viewports of nested `svg` and `symbol` elements.
import type { XmlElement } from '@rgrove/parse-xml';
import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf, countCurves } from '../../domain/curves/ring.js';
import { compose, IDENTITY, invert, translation, type AffineMatrix } from '../../domain/curves/matrix.js';
import { intersectOutlines, coveringOutlines } from '../../domain/fill/boolean.js';
import { fillRings } from '../../domain/fill/fill.js';
import type { SvgContext, SvgRenderer } from './context.js';
import { isSet, keyword, referenceIn } from './declarations.js';
import type { SvgDocument } from './document.js';
import { MAX_CLIP_CURVES, tooComplex } from './limits.js';
import { INITIAL_PAINT, inheritPaint, isPainted, isWhite, type SvgPaint } from './paint.js';
import { transformedSubpaths, regionOf, type ShapeClip, type RenderedShape } from './rendered-shape.js';
import { SvgLengths, rectangle } from './shape-elements.js';
import { fitViewBox } from './viewport.js';

/** Includes the near blacks that CMYK converts to, such as #231f20. */
const BLACK = /^(black|#[0-2]{3}|#([0-2][\da-f]){3}|rgb\((\s*0(\.0*)?%?\s*[,\s)]){3})$/;
const DEFAULT_MASK_REGION = { x: '-10%', y: '-10%', width: '120%', height: '120%' };

/** Adds clips to shapes. The clips are evaluated later, when a shape's region is needed. */
export class SvgClipper {
  private curves = 0;

  constructor(
    private readonly renderer: SvgRenderer,
    private readonly document: SvgDocument,
  ) {}

  /** Draws a nested `svg`, or the `symbol` that the `use` element refers to. */
  drawViewport(element: XmlElement, outer: SvgContext, lengths: SvgLengths, use?: SvgLengths): RenderedShape[] {
    const { x, y, width, height, fitted } = this.document.at(element, () => {
      const [width, height] = ['width', 'height'].map(
        (name, axis) => use?.size(name) ?? lengths.size(name) ?? outer.viewport[axis],
      );
      const fitted = fitViewBox(lengths.declared, [width, height]);
      return { x: lengths.coordinate('x'), y: lengths.coordinate('y'), width, height, fitted };
    });
    const matrix = compose(outer.matrix, translation(x, y), fitted.matrix);
    const shapes = this.renderer.drawChildren(element, { ...outer, matrix, viewport: fitted.viewport });
    if (!/visible|auto/.test(keyword(lengths.declared.overflow)) && !Number.isNaN(width + height))
      addClip(shapes, this.clipTo([this.renderer.createShape(element, outer, rectangle(x, y, width, height))]));
    return shapes;
  }

  /** Applies an element's clipping path and mask to the shapes that it draws. */
  apply(element: XmlElement, context: SvgContext, shapes: RenderedShape[]): void {
    const { document } = this;
    const declared = document.declared(element);
    for (const [kind, value] of [
      ['clipPath', declared['clip-path']],
      ['mask', declared['mask-image'] ?? declared.mask],
    ] as const) {
      if (!isSet(value)) continue;
      const reference = referenceIn(value);
      const source = reference === undefined ? undefined : document.resolveReference(reference, element);
      if (source && document.nameOf(source) === kind) this[kind](source, context, shapes);
      else if (source || reference === undefined) document.warn(kind, element);
    }
  }

  private clipPath(source: XmlElement, context: SvgContext, shapes: RenderedShape[]): void {
    const units = source.attributes.clipPathUnits === 'objectBoundingBox' ? boxMatrix(shapes, context) : IDENTITY;
    addClip(shapes, this.clipTo(this.drawContent(source, { ...context, clipping: true }, units)));
  }

  /** Black hides, and any other paint shows. A mask with anything but filled shapes is ignored. */
  private mask(source: XmlElement, context: SvgContext, shapes: RenderedShape[]): void {
    const { renderer, document } = this;
    const declared = document.declared(source);
    const countBefore = renderer.unsupportedCount;
    const units = declared.maskContentUnits === 'objectBoundingBox' ? boxMatrix(shapes, context) : IDENTITY;
    const content = this.drawContent(source, { ...context, clipping: false }, units);
    const isLine = ({ paint }: RenderedShape): boolean => !isPainted(paint, 'fill') && isPainted(paint, 'stroke');
    if (renderer.unsupportedCount > countBefore || content.some(isLine)) return document.warn('mask', source);

    const byAlpha = keyword(declared['mask-type']) === 'alpha';
    const hides = ({ paint }: RenderedShape): boolean => !byAlpha && BLACK.test(paint.fill);
    const isTranslucent = ({ paint }: RenderedShape): boolean =>
      parseFloat(paint['fill-opacity']) < 1 || (byAlpha ? paint.fill.startsWith('url') : !isWhite(paint.fill));
    const filled = content.filter(({ paint }) => isPainted(paint, 'fill'));
    if (filled.some((shape) => !hides(shape) && isTranslucent(shape))) document.warn('translucentMask', source);
    const [ofArea, ofOutline] = [filled, filled.filter((shape) => !hides(shape))].map((shapes) =>
      this.clipTo(shapes, 'fill-rule', hides),
    );
    // Black does not clip an unfilled outline: Figma uses it only to keep a stroke outside its shape.
    addClip(shapes, (region, isOutline) => (isOutline ? ofOutline : ofArea)(region, isOutline));
    this.clipToMaskRegion(source, context, shapes);
  }

  /** Clips to the mask's region, which its x, y, width and height give. */
  private clipToMaskRegion(source: XmlElement, context: SvgContext, shapes: RenderedShape[]): void {
    const declared = this.document.declared(source);
    const names = Object.keys(DEFAULT_MASK_REGION);
    const inBoxUnits = declared.maskUnits !== 'userSpaceOnUse';
    const isUnbounded = inBoxUnits || Number.isNaN(context.viewport[0] + context.viewport[1]);
    if (isUnbounded && names.every((name) => declared[name] === undefined)) return;
    const lengths = new SvgLengths({ ...DEFAULT_MASK_REGION, ...declared }, inBoxUnits ? [1, 1] : context.viewport);
    const [x, y, width, height] = this.document.at(source, () => names.map((name) => lengths.coordinate(name)));
    const matrix = compose(context.matrix, inBoxUnits ? boxMatrix(shapes, context) : IDENTITY);
    addClip(
      shapes,
      this.clipTo([this.renderer.createShape(source, { ...context, matrix }, rectangle(x, y, width, height))]),
    );
  }

  private drawContent(source: XmlElement, context: SvgContext, units: AffineMatrix): RenderedShape[] {
    return this.renderer.within(source, context, this.paintAt(source), (inner) =>
      this.renderer.drawChildren(source, { ...inner, matrix: compose(inner.matrix, units) }),
    );
  }

  /** A clipping path or a mask inherits from its ancestors, not from the element that refers to it. */
  private paintAt(element: XmlElement): SvgPaint {
    const above = element === this.document.root ? INITIAL_PAINT : this.paintAt(element.parent as XmlElement);
    return inheritPaint(above, this.document.declared(element));
  }

  /** Clips to the points at which the topmost shape is not one that hides. That region is computed once, on first use. */
  private clipTo(
    shapes: RenderedShape[],
    rule: keyof SvgPaint = 'clip-rule',
    hides?: (shape: RenderedShape) => boolean,
  ): ShapeClip {
    const findVisible = (): CurveRing[] => {
      const regions = shapes.map((shape) => regionOf(shape, rule));
      const layersAt = coveringOutlines(regions);
      return fillRings(regions.flat(), (windings) => {
        const top = layersAt(windings).reduce((a, b) => Math.max(a, b), -1);
        return top >= 0 && !hides?.(shapes[top]);
      });
    };
    let visible: CurveRing[] | undefined;
    return (region) => {
      visible ??= findVisible();
      if ((this.curves += countCurves(visible)) > MAX_CLIP_CURVES)
        throw tooComplex('clips too many shapes by too many curves');
      return intersectOutlines(region, visible);
    };
  }
}

function addClip(shapes: RenderedShape[], clip: ShapeClip): void {
  for (const { clips } of shapes) clips.push(clip);
}

/** Maps the unit square to the shapes' bounding box, in the context's user units. */
function boxMatrix(shapes: RenderedShape[], context: SvgContext): AffineMatrix {
  const inverse = invert(context.matrix);
  const transformed = shapes.flatMap(({ subpaths, matrix }) =>
    transformedSubpaths({ subpaths, matrix: compose(inverse, matrix) }),
  );
  const [minX, minY, maxX, maxY] =
    transformed.length > 0 ? boxOf(transformed.map(({ curves }) => curves)) : [0, 0, 0, 0];
  return [maxX - minX, 0, 0, maxY - minY, minX, minY];
}
