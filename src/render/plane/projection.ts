import { sizeOf, type DomainGeometry2D } from '../scene.js';

/** The picture's longest side on screen. Whole numbers are then fine enough, and quick to write. */
const SCREEN_SIDE = 20_000;

/** The longest side, in pixels, of a file whose domain has no lengths of its own. */
const FILE_SIDE = 480;

/** Room for the wall's stroke, as a share of the longest side. */
const PADDING = 0.012;

/** From a domain's coordinates to a picture's, where y grows downward. Browsers draw in float32, so we do this first. */
export interface Projection {
  x(x: number): number;
  y(y: number): number;
  length(length: number): number;
  /** From the picture back to the domain. */
  invert(x: number, y: number): number[];
  /** Whether y is turned over. */
  flips: boolean;
  /** How far a drawn outline may stray from the true one, in the domain's lengths. */
  tolerance: number;
  /** The part of the plane that the picture shows. */
  viewBox: [x: number, y: number, width: number, height: number];
}

/** `steps`: into how many parts a unit of the picture is divided. */
export function screenProjection(geometry: DomainGeometry2D, steps = 1): Projection {
  const round = (value: number): number => Math.round(value * steps) / steps;
  return { ...fitted(geometry, SCREEN_SIDE, round), tolerance: 1e-4 * Math.max(...sizeOf(geometry)) };
}

/** For a file: every corner, and where the domain has a unit or came from a drawing, its own lengths. */
export function fileProjection(geometry: DomainGeometry2D): Projection {
  if (!geometry.unit && !geometry.yDown) return fitted(geometry, FILE_SIDE, fileRounding(FILE_SIDE));
  const round = fileRounding(Math.max(...sizeOf(geometry)));
  const { min, max, yDown } = geometry;
  const [width, height] = sizeOf(geometry).map(round);
  if (!yDown) return { ...project([min[0], max[1]], 1, true, round), viewBox: [0, 0, width, height] };
  return { ...project([0, 0], 1, false, round), viewBox: [round(min[0]), round(min[1]), width, height] };
}

/** To a twelfth digit of the picture's side: past any use, and short of the noise in a double. */
function fileRounding(side: number): (value: number) => number {
  const decimals = Math.min(100, Math.max(0, 11 - Math.floor(Math.log10(side))));
  return (value) => Number(value.toFixed(decimals));
}

function fitted(geometry: DomainGeometry2D, side: number, round: (value: number) => number): Projection {
  const { min, max, yDown } = geometry;
  const size = sizeOf(geometry);
  const scale = side / Math.max(...size);
  const padding = round(PADDING * side);
  const [width, height] = size.map((length) => round(length * scale + 2 * padding));
  const corner = [min[0], yDown ? min[1] : max[1]];
  return { ...project(corner, scale, !yDown, round), viewBox: [-padding, -padding, width, height] };
}

function project(
  [left, top]: number[],
  scale: number,
  flips: boolean,
  round: (value: number) => number,
): Omit<Projection, 'viewBox'> {
  const scaleY = flips ? -scale : scale;
  return {
    x: (x) => round((x - left) * scale),
    y: (y) => round((y - top) * scaleY),
    length: (length) => round(length * scale),
    invert: (x, y) => [left + x / scale, top + y / scaleY],
    flips,
    tolerance: 0,
  };
}
