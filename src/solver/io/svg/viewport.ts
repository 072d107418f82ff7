import { invalidDomain, quote } from '../../core/messages.js';
import { compose, IDENTITY, translation, type AffineMatrix } from '../../domain/curves/matrix.js';
import { longestSide, type Box2 } from '../../geometry/box2.js';
import type { SvgProperties } from './declarations.js';
import type { SvgDocument } from './document.js';
import { parseNumbers, parseQuantities, PIXELS_PER_UNIT, toUserUnits, type SvgViewportSize } from './lengths.js';

/** A box may miss the page's edge by this fraction of the page, to allow for rounded numbers. */
const PAGE_TOLERANCE = 1e-3;
const OLD_INKSCAPE = /^0\.(4\d|91)/;
const OLD_INKSCAPE_PIXEL = 96 / 90;
/** The traces of Illustrator and of Affinity Designer, whose pixel is a point. */
const POINT_BASED_PROGRAM = /Adobe Illustrator|ns\.adobe\.com\/AdobeIllustrator|<svg[^>]*\sdata-name=|www\.serif\.com/;
const HEAD_CHARACTERS = 4096;

/** The user coordinate system that an `svg` or a `symbol` establishes for its content. */
export interface SvgCoordinateSystem {
  matrix: AffineMatrix;
  viewport: SvgViewportSize;
}

/** The outermost coordinate system, whose matrix maps to the domain's coordinates. */
export interface SvgPage extends SvgCoordinateSystem {
  unit: string | null;
  /** The size of one unit of the domain's coordinates, in CSS pixels. */
  pixelsPerUnit: number;
  /** In the domain's coordinates, if the drawing has a size. */
  box?: Box2;
}

/** A drawing with a physical size is measured in that unit, from its top left corner. Any other keeps its user units. */
export function pageOf(document: SvgDocument): SvgPage {
  const declared = document.declared(document.root);
  // Programs that use the system's locale may write "20,5 mm".
  const sides = [declared.width, declared.height].map(
    (text = '') => parseQuantities(text.replace(',', '.').replace(/\s/g, ''))[0] ?? { value: NaN, unit: '' },
  );
  const unit = sides.find((side) => side.value > 0 && PIXELS_PER_UNIT.has(side.unit))?.unit ?? null;
  const viewBox = document.at(document.root, () => viewBoxOf(declared));
  let [width, height] = sides.map((side) => (side.value > 0 ? toUserUnits(side, NaN) : NaN));
  if (viewBox) {
    width ||= (height * viewBox[2]) / viewBox[3] || viewBox[2];
    height ||= (width * viewBox[3]) / viewBox[2];
  }
  const { matrix: fitted, viewport } = fitViewBox(declared, [width, height]);
  const isFromOldInkscape = OLD_INKSCAPE.test(declared['inkscape:version'] ?? '');
  const isOld = unit && !viewBox && isFromOldInkscape;
  if (isOld) document.warn('oldInkscape');
  if (!unit && isFromOldInkscape) document.warn('pixelsAt90');
  else if (!unit && POINT_BASED_PROGRAM.test(document.text.slice(0, HEAD_CHARACTERS))) document.warn('pixelsAt72');
  const matrix = isOld ? [OLD_INKSCAPE_PIXEL, 0, 0, OLD_INKSCAPE_PIXEL, 0, 0] : fitted;
  const pixels = unit ? (PIXELS_PER_UNIT.get(unit) as number) : matrix[0];
  const [x, y] = unit ? [0, 0] : [matrix[4], matrix[5]];
  const box: Box2 = [-x / pixels, -y / pixels, (width - x) / pixels, (height - y) / pixels];
  return {
    matrix: [matrix[0] / pixels, 0, 0, matrix[3] / pixels, (matrix[4] - x) / pixels, (matrix[5] - y) / pixels],
    viewport,
    unit: unit === 'q' ? 'Q' : unit,
    pixelsPerUnit: pixels,
    ...(box.every(Number.isFinite) && { box }),
  };
}

export function containsBox(outer: Box2, inner: Box2): boolean {
  return inner.every((edge, i) => (i < 2 ? outer[i] - edge : edge - outer[i]) <= PAGE_TOLERANCE * longestSide(outer));
}

/** Fits an element's viewBox into a viewport of this size, as its preserveAspectRatio says. */
export function fitViewBox(declared: SvgProperties, size: SvgViewportSize): SvgCoordinateSystem {
  const viewBox = viewBoxOf(declared);
  if (!viewBox) return { matrix: IDENTITY, viewport: size };
  const [x, y, width, height] = viewBox;
  if (Number.isNaN(size[0] + size[1]))
    throw invalidDomain('It needs a width and a height, since the drawing has no size to fill.');
  const fit = declared.preserveAspectRatio ?? '';
  let scales = [size[0] / width, size[1] / height];
  if (!fit.includes('none')) scales = scales.map(() => (fit.includes('slice') ? Math.max : Math.min)(...scales));
  const [left, top] = ['x', 'Y'].map((axis, i) => {
    const fraction = fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5;
    return fraction * (size[i] - scales[i] * viewBox[2 + i]);
  });
  return { matrix: compose([scales[0], 0, 0, scales[1], left, top], translation(-x, -y)), viewport: [width, height] };
}

/** SVG that was copied from HTML may have its attribute names in lower case. */
function viewBoxOf({ viewBox, viewbox }: SvgProperties): number[] | undefined {
  const text = viewBox ?? viewbox ?? '';
  const numbers = parseNumbers('viewBox', text);
  if (numbers.length === 0) return undefined;
  if (numbers.length === 4 && numbers[2] > 0 && numbers[3] > 0) return numbers;
  throw invalidDomain(`viewBox is ${quote(text)}, but must be x, y, and a positive width and height.`);
}
