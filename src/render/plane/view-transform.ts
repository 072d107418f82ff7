import type { Box2 } from '../../solver/geometry/box2.js';
import { domainSize, type DomainGeometry2D, type Scene } from '../scene.js';
import type { PlacedLabel } from '../text/svg-text.js';

/** The longest side of the view box on screen. It is large so that integers, which are quick to format, suffice. */
const SCREEN_SIDE = 20_000;
/** On screen, the tolerance of polyline simplification, as a fraction of the longest side. */
const SCREEN_TOLERANCE = 1e-4;
/** The longest side, in pixels, of a file whose domain has no physical size. */
const FILE_SIDE = 480;
/** Space for the wall's stroke, as a fraction of the longest side. */
const PADDING = 0.012;

type Rounding = (value: number) => number;

/**
 * Maps domain coordinates to SVG user units, in which y points down. An SVG `transform` would not do: browsers apply
 * it in single precision, which loses a small domain far from the origin.
 */
export interface ViewTransform {
  x(x: number): number;
  y(y: number): number;
  length(length: number): number;
  /** From user units back to domain coordinates. */
  invert(x: number, y: number): number[];
  flipsY: boolean;
  /** How far a simplified polyline may deviate from the true one, in domain units. */
  tolerance: number;
  viewBox: [x: number, y: number, width: number, height: number];
}

/** Rounds to 1 / `subdivisions` of a user unit. */
export function screenTransform(geometry: DomainGeometry2D, subdivisions = 1): ViewTransform {
  const round: Rounding = (value) => Math.round(value * subdivisions) / subdivisions;
  const transform = fitTo(geometry, SCREEN_SIDE, round);
  const size = domainSize(geometry);
  // Padding in proportion to each side keeps the domain's aspect ratio, so that it fills a stage of that shape.
  const [width, height] = size.map((side) => Math.max(1, transform.length(side)));
  const viewBox = [-PADDING * width, -PADDING * height, (1 + 2 * PADDING) * width, (1 + 2 * PADDING) * height];
  return {
    ...transform,
    viewBox: viewBox as ViewTransform['viewBox'],
    tolerance: SCREEN_TOLERANCE * Math.max(...size),
  };
}

/** The view box that shows these bounds, in domain coordinates, or else the whole domain. */
export function viewBoxOf({ x, y, length, viewBox }: ViewTransform, bounds?: Box2): ViewTransform['viewBox'] {
  if (!bounds) return viewBox;
  const [minX, minY, maxX, maxY] = bounds;
  return [x(minX), Math.min(y(minY), y(maxY)), length(maxX - minX), length(maxY - minY)];
}

/** The scene's labels in user units. */
export function labelsInView({ placedLabels = [] }: Scene, { x, y, length }: ViewTransform): PlacedLabel[] {
  return placedLabels.map((label) => ({ ...label, x: x(label.x), y: y(label.y), size: length(label.size) }));
}

/** Keeps every vertex. A domain that has a unit, or that came from a drawing, also keeps its size, times `scale`. */
export function fileTransform(geometry: DomainGeometry2D, scale = 1): ViewTransform {
  const { min, max, unit, yDown } = geometry;
  if (!unit && !yDown) return fitTo(geometry, FILE_SIDE, fileRounding(FILE_SIDE));
  const size = domainSize(geometry);
  const round = fileRounding(scale * Math.max(...size));
  const [left, top, width, height] = [...min, ...size].map((length) => round(scale * length));
  if (!yDown) return { ...similarity([min[0], max[1]], scale, true, round), viewBox: [0, 0, width, height] };
  return { ...similarity([0, 0], scale, false, round), viewBox: [left, top, width, height] };
}

/** Rounds at the twelfth significant digit of `side`, which hides round-off and loses nothing of use. */
export function fileRounding(side: number): Rounding {
  const decimals = Math.min(100, Math.max(0, 11 - Math.floor(Math.log10(side))));
  return (value) => Number(value.toFixed(decimals));
}

/** Scales the domain's longest side to `side`. */
function fitTo(geometry: DomainGeometry2D, side: number, round: Rounding): ViewTransform {
  const { min, max, yDown } = geometry;
  const size = domainSize(geometry);
  const scale = side / Math.max(...size);
  const padding = round(PADDING * side);
  const [width, height] = size.map((length) => round(length * scale + 2 * padding));
  const topLeft = [min[0], yDown ? min[1] : max[1]];
  return { ...similarity(topLeft, scale, !yDown, round), viewBox: [-padding, -padding, width, height] };
}

function similarity(
  [left, top]: number[],
  scale: number,
  flipsY: boolean,
  round: Rounding,
): Omit<ViewTransform, 'viewBox'> {
  const scaleY = flipsY ? -scale : scale;
  return {
    x: (x) => round((x - left) * scale),
    y: (y) => round((y - top) * scaleY),
    length: (length) => round(length * scale),
    invert: (x, y) => [left + x / scale, top + y / scaleY],
    flipsY,
    tolerance: 0,
  };
}
