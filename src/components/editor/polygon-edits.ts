// A polygonal domain as rings of corners: read from its geometry, edited one corner at a time, and written back.
import type { DomainGeometry } from '../../solver/core/region.js';
import type { DomainInput } from '../../solver/core/types.js';
import { encloses, polygonArea } from '../../solver/geometry/polygon.js';
import { segmentCrossing } from '../../solver/geometry/segments.js';
import { squaredDistanceToSegment } from '../../solver/geometry/vec2.js';
import type { Vec2 } from '../../solver/geometry/vector.js';

export type CornerRings = Vec2[][];

export interface CornerIndex {
  ring: number;
  corner: number;
}

/** With more corners than this, handles would hide the picture and each other. */
const MAX_CORNERS = 500;

/** Nothing unless the domain is a plane polygon with walls. */
export function cornersOf(geometry: DomainGeometry): CornerRings | undefined {
  if (geometry.dimension === 3 || geometry.periodic || !geometry.path || /[ACQ]/.test(geometry.path)) return undefined;
  if (geometry.path.split('L', 2 * MAX_CORNERS).length > MAX_CORNERS) return undefined;
  return geometry.path.match(/M[^M]*/g)!.map((subpath) => {
    const corners = subpath.match(/[ML][^LZ]*/g)!.map(
      (text) =>
        text
          .slice(1)
          .trim()
          .split(/[\s,]+/)
          .map(Number) as Vec2,
    );
    return String(corners[0]) === String(corners.at(-1)) ? corners.slice(0, -1) : corners;
  });
}

/** As text, unless that would lose the unit, the direction of y or the place on the globe of the `original`. */
export function toDomain(rings: CornerRings, geometry: DomainGeometry, original: DomainInput): DomainInput {
  const path = rings.map((ring) => `M${ring.map((corner) => corner.join(' ')).join('L')}Z`).join('');
  const yDown = geometry.dimension === 2 && geometry.yDown;
  const { unit } = geometry;
  const isFromFile = typeof original === 'object' && 'path' in original;
  if (!yDown && rings.length === 1 && !(unit && isFromFile)) {
    return `polygon(${rings[0].map(([x, y]) => `${x}${unit ?? ''} ${y}${unit ?? ''}`).join(', ')})`;
  }
  if (!yDown && !unit) return `path("${path}")`;
  // What places a file's domain on its page or on the globe still holds.
  return { ...(isFromFile && original), path, yDown, unit };
}

/** The rings with one corner moved to `point`, or without one removed. Nothing if the outline would not stay simple. */
export function withCorner(
  rings: CornerRings,
  { ring, corner }: CornerIndex,
  point: Vec2 | undefined,
  clearance: number,
): CornerRings | undefined {
  const edited = rings[ring].toSpliced(corner, 1, ...(point ? [point] : []));
  const next = rings.with(ring, edited);
  const newEdges = point ? [corner - 1, corner] : [corner - 1];
  const isValid =
    edited.length >= 3 &&
    polygonArea(edited.flat()) * Math.sign(polygonArea(rings[ring].flat())) > clearance ** 2 &&
    newEdges.every((edge) => !crossesAny(next, ring, (edge + edited.length) % edited.length)) &&
    (!point || keepsClear(next, { ring, corner }, clearance)) &&
    hasSameNesting(rings, next, ring);
  return isValid ? next : undefined;
}

/** The rings with a new corner in the middle of the side that starts at this one. */
export function withMidpoint(rings: CornerRings, { ring, corner }: CornerIndex): CornerRings {
  return rings.with(ring, rings[ring].toSpliced(corner + 1, 0, midpointAfter(rings[ring], corner)));
}

export function midpointAfter(ring: Vec2[], corner: number): Vec2 {
  const [from, to] = edgeAt(ring, corner);
  return [0, 1].map((axis) => Number(((from[axis] + to[axis]) / 2).toPrecision(15))) as Vec2;
}

function edgeAt(ring: Vec2[], edge: number): [Vec2, Vec2] {
  return [ring[edge], ring[(edge + 1) % ring.length]];
}

/** Edges that share an end do not count: rings may touch at a corner. */
function crossesAny(rings: CornerRings, ring: number, edge: number): boolean {
  const [a, b] = edgeAt(rings[ring], edge);
  const isEnd = (point: Vec2): boolean => [a, b].some((end) => end[0] === point[0] && end[1] === point[1]);
  return rings.some((other) =>
    other.some((_, i) => {
      const [c, d] = edgeAt(other, i);
      return !isEnd(c) && !isEnd(d) && segmentCrossing(...a, ...b, ...c, ...d) >= 0;
    }),
  );
}

/** Whether a corner is at least `clearance` from every edge but its own two. */
function keepsClear(rings: CornerRings, { ring, corner }: CornerIndex, clearance: number): boolean {
  const point = rings[ring][corner];
  return rings.every((other) =>
    other.every((_, i) => {
      const [from, to] = edgeAt(other, i);
      return from === point || to === point || squaredDistanceToSegment(...point, ...from, ...to) >= clearance ** 2;
    }),
  );
}

/** A side can jump over a whole hole in one step, without crossing it at either end. */
function hasSameNesting(before: CornerRings, after: CornerRings, ring: number): boolean {
  const [old, edited] = [before, after].map((rings) => [rings[ring].flat()]);
  return before.every((other, i) => {
    const point = midpointAfter(other, 0);
    return i === ring || encloses(old, ...point) === encloses(edited, ...point);
  });
}
