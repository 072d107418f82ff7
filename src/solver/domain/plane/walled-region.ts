import { DomainCache } from '../../core/cache.js';
import type { PlaneRegion, WallHit, WallRing } from '../../core/region.js';
import type { Vec3 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';
import type { Curve, CurveRing } from '../curves/curve.js';
import { signedArea } from '../curves/ring.js';
import { CurveTree } from '../curves/tree.js';
import { windingContribution, type AxisRay } from '../curves/winding.js';
import { findConcavity } from './concavity.js';
import type { PlaneDistance } from './distance.js';
import { innerPolygon } from './inner-polygons.js';
import { ConvexPolygonDistance, DiskDistance } from './simple-distance.js';
import { WallDistance } from './wall-distance.js';

/** Up to this many sides, a loop over them is quicker than the tree. */
const MAX_SIDES_WITHOUT_TREE = 12;

/** The region to the left of rings that do not cross, given in unit coordinates. */
export class WalledRegion implements PlaneRegion {
  readonly dimension = 2;
  readonly periodic = false;
  readonly cache = new DomainCache();
  readonly walls: readonly Curve[];
  readonly rings: readonly WallRing[];
  readonly convex: boolean;
  readonly measure: number;
  readonly wallMeasure: number;
  private readonly tree: CurveTree;
  private readonly distance: PlaneDistance;

  constructor(
    readonly outline: readonly CurveRing[],
    readonly size: Vec3,
    readonly roundoff: number,
  ) {
    const areas = outline.map(signedArea);
    this.tree = new CurveTree(outline);
    this.walls = this.tree.curves;
    this.rings = describeRings(outline, areas, this.tree);
    this.convex = outline.length === 1 && findConcavity(this.walls, roundoff) === undefined;
    this.measure = sum(areas);
    this.wallMeasure = this.walls.reduce((total, wall) => total + wall.length, 0);
    this.distance = this.chooseDistance();
  }

  signedDistance(x: number, y: number, z: number, hit?: WallHit): number {
    return this.distance.signedDistance(x, y, z, hit);
  }

  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    return this.distance.nearWalls(x, y, z, reach, hits);
  }

  wallsIn(minX: number, minY: number, maxX: number, maxY: number): number[] {
    return this.tree.search([minX, minY, maxX, maxY]);
  }

  innerPolygons(tolerance: number): Float64Array[] {
    return this.outline.map((ring) => innerPolygon(ring, this.tree, tolerance));
  }

  private chooseDistance(): PlaneDistance {
    const { walls } = this;
    if (walls.length === 1 && walls[0].kind === 'arc') return new DiskDistance(walls[0]);
    const general = new WallDistance(this.tree, this.rings);
    const simple = this.convex && walls.length <= MAX_SIDES_WITHOUT_TREE && walls.every((wall) => wall.kind === 'line');
    return simple ? new ConvexPolygonDistance(walls, general) : general;
  }
}

function describeRings(outline: readonly CurveRing[], areas: number[], tree: CurveTree): WallRing[] {
  const ringOfWall = new Int32Array(tree.curves.length);
  let [walls, pieces] = [0, 0];
  const rings = outline.map(({ length: count }, ring) => {
    const hole = areas[ring] < 0;
    ringOfWall.fill(ring, walls, (walls += count));
    return { first: walls - count, count, piece: hole ? 0 : pieces++, hole };
  });
  // A hole belongs to the smallest outer ring that contains it.
  for (const hole of pieces > 1 ? rings.filter((ring) => ring.hole) : []) {
    const ray: AxisRay = { from: tree.curves[hole.first].pointAt(Math.SQRT1_2), axis: 0 };
    const around = new Set<number>();
    for (const wall of tree.alongRay(ray)) {
      const ring = ringOfWall[wall];
      if (!rings[ring].hole && windingContribution(tree.curves[wall], ray) % 2 !== 0 && !around.delete(ring))
        around.add(ring);
    }
    hole.piece = rings[[...around].sort((a, b) => areas[a] - areas[b])[0]]?.piece ?? 0;
  }
  return rings;
}
