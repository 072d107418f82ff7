import { DomainCache } from '../../core/cache.js';
import type { SolidRegion } from '../../core/region.js';
import type { MeshEdges } from '../../geometry/half-edges.js';
import type { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import type { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import { sum } from '../../numerics/scalars.js';
import { convexDistance, facePlanes, isConvex } from './convex-distance.js';
import { meshDistance } from './mesh-distance.js';
import type { UnitTransform } from './region.js';

/** A closed surface in unit coordinates that faces outward. */
interface ClosedSurface {
  tree: TriangleTree;
  edges: MeshEdges;
  /** Whether it is one surface, rather than several pieces or a piece with cavities. */
  connected: boolean;
}

export interface PolyhedralRegion extends SolidRegion, Pick<MeshEdges, 'twin'> {}

/** The region that a closed surface bounds. */
export function polyhedralRegion(
  { tree, edges, connected }: ClosedSurface,
  { size, roundoff }: UnitTransform,
): PolyhedralRegion {
  const { packed } = tree;
  const convex = connected && isConvex(packed, edges);
  const planes = convex ? facePlanes(packed) : undefined;
  const general = meshDistance(tree, edges);
  return {
    dimension: 3,
    size,
    roundoff,
    cache: new DomainCache(),
    periodic: false,
    convex,
    faceted: true,
    measure: volumeOf(packed),
    wallMeasure: sum(packed.areas),
    surface: packed.surface,
    twin: edges.twin,
    trianglesIn: (min, max) => tree.inBox(min, max),
    ...(planes ? convexDistance(planes, general) : general),
  };
}

/** By the divergence theorem, V = ⅓ Σ area × (the height of the triangle's plane over the origin). */
function volumeOf(packed: PackedTriangles): number {
  return packed.areas.reduce((total, area, triangle) => total - area * packed.height(triangle, 0, 0, 0), 0) / 3;
}
