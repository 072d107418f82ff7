// Polygons as lists of corners, filled even-odd.
import { CheegerError } from '../core/errors.js';
import { describePoint, invalidDomain } from '../core/messages.js';
import type { Vec2 } from '../geometry/vector.js';
import type { CurveRing } from './curves/curve.js';
import { polygonRing } from './curves/line.js';
import type { RingCrossing } from './fill/crossing.js';
import { evenOdd, fillRings, requireArea } from './fill/fill.js';
import { checkCornerCount } from './limits.js';

/** Names a corner for a message, such as "line 12". Both indices count from 0. */
export type DescribeCorner = (ring: number, corner: number) => string;

export class RingCrossingError extends CheegerError {
  constructor(
    readonly point: Vec2,
    explanation: string,
  ) {
    super('invalid-domain', `The outline crosses itself at ${describePoint(point)}, ${explanation}`);
  }
}

export function ringsToPath(rings: number[][][]): string {
  return rings.map((ring) => `M${ring.map(([x, y]) => `${x} ${y}`).join('L')}Z`).join('');
}

/**
 * Validates rings of corners, and returns their outline. Rings may touch and share sides, but must not cross, and must
 * enclose some area. Coordinates after x and y are ignored.
 */
export function checkRings(rings: readonly unknown[], describePlace?: DescribeCorner): CurveRing[] {
  const place: DescribeCorner =
    describePlace ?? ((ring, corner) => `corner ${corner + 1}${rings.length > 1 ? ` of ring ${ring + 1}` : ''}`);
  checkCornerCount(rings.reduce<number>((sum, ring) => sum + (Array.isArray(ring) ? ring.length : 0), 0));
  const polygons = Array.from(rings, (ring, index) => polygonRing(checkCorners(ring, index, place)));
  const refuse = ({ point, first, second }: RingCrossing): never => {
    const sides = `the side from ${place(first.ring, first.curve)} and the side from ${place(second.ring, second.curve)}`;
    const advice =
      first.ring === second.ring
        ? 'List the corners in their order along the outline.'
        : 'Rings may touch, or lie inside one another, but not overlap.';
    throw new RingCrossingError(point, `where ${sides} intersect. ${advice}`);
  };
  return requireArea(fillRings(polygons, evenOdd, refuse));
}

function checkCorners(ring: unknown, index: number, place: DescribeCorner): number[][] {
  if (!Array.isArray(ring)) throw invalidDomain(`Ring ${index + 1} of the domain must be a list of [x, y] corners.`);
  const bad = ring.findIndex(
    (corner) => !Array.isArray(corner) || !Number.isFinite(corner[0]) || !Number.isFinite(corner[1]),
  );
  if (bad >= 0) throw invalidDomain(`The domain needs two finite numbers, x and y, at ${place(index, bad)}.`);
  if (ring.length < 3) {
    const which = ring.length > 0 ? `the one from ${place(index, 0)} has ${ring.length}` : `ring ${index + 1} is empty`;
    throw invalidDomain(`An outline needs at least 3 corners to have an area, but ${which}.`);
  }
  return ring;
}
