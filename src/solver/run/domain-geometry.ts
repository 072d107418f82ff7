import type { DomainGeometry, ResolvedDomain } from '../core/region.js';
import type { PlaneDomain } from '../core/types.js';
import type { AffineMap } from '../domain/curves/curve.js';
import { polygonRing } from '../domain/curves/line.js';
import { pathData } from '../domain/curves/ring.js';
import { WalledRegion } from '../domain/plane/walled-region.js';
import { rectangleCorners } from '../domain/shapes.js';
import type { Vec2 } from '../geometry/vector.js';

/** A domain's boundary in the user's coordinates, for drawing. */
export async function geometryOf(domain: ResolvedDomain): Promise<DomainGeometry> {
  const { region, offset, scale, unit, yDown, input } = domain;
  if (region.dimension === 3) return (await import('../domain/solid/index.js')).solidGeometry(domain);
  const toUser: AffineMap = {
    point: (x, y) => [offset[0] + scale * x, offset[1] + scale * y],
    vector: (x, y) => [scale * x, scale * y],
  };
  const size: Vec2 = [region.size[0], region.size[1]];
  const outline = region instanceof WalledRegion ? region.outline : [polygonRing(rectangleCorners(...size))];
  return {
    dimension: 2,
    path: pathData(outline.map((ring) => ring.map((curve) => curve.mapped(toUser)))),
    min: toUser.point(0, 0),
    max: toUser.point(...size),
    measure: region.measure * scale ** 2,
    periodic: region.periodic,
    unit,
    yDown,
    page: (input as PlaneDomain).page,
  };
}
