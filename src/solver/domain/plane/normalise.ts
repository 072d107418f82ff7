import { DomainCache } from '../../core/cache.js';
import type { NormalisedDomain, PlaneRegion } from '../../core/region.js';
import { longestSide, roundoffIn } from '../../geometry/box2.js';
import type { AffineMap, CurveRing } from '../curves/curve.js';
import { boxOf } from '../curves/ring.js';
import { WalledRegion } from './walled-region.js';

/** The region to the left of rings that do not cross, given in the user's coordinates. */
export function normaliseRings(rings: CurveRing[]): NormalisedDomain {
  const box = boxOf(rings);
  const [minX, minY, maxX, maxY] = box;
  const scale = longestSide(box);
  const toUnit: AffineMap = {
    point: (x, y) => [(x - minX) / scale, (y - minY) / scale],
    vector: (x, y) => [x / scale, y / scale],
  };
  const outline = rings.map((ring) => ring.map((curve) => curve.mapped(toUnit)));
  const region = new WalledRegion(outline, [...toUnit.point(maxX, maxY), 0], roundoffIn(box) / scale);
  return { region, offset: [minX, minY, 0], scale };
}

/** A rectangle with its opposite sides joined. */
export function normaliseTorus(width: number, height: number): NormalisedDomain {
  const scale = Math.max(width, height);
  const region: PlaneRegion = {
    dimension: 2,
    size: [width / scale, height / scale, 0],
    periodic: true,
    convex: true,
    measure: (width / scale) * (height / scale),
    wallMeasure: 0,
    roundoff: Number.EPSILON,
    cache: new DomainCache(),
    walls: [],
    rings: [],
    signedDistance: () => Infinity,
    nearWalls: () => 0,
    wallsIn: () => [],
    innerPolygons: () => [],
  };
  return { region, offset: [0, 0, 0], scale };
}
