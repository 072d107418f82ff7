import { DomainCache } from '../../core/cache.js';
import type { SolidRegion } from '../../core/region.js';
import type { MeshEdges } from '../../geometry/half-edges.js';
import { sum } from '../../numerics/scalars.js';
import { convexWalls, facePlanes, isConvex } from './convex-walls.js';
import type { Facets } from './facets.js';
import { meshWalls } from './mesh-walls.js';
import type { Frame } from './placed.js';
import type { TriangleTree } from './triangle-tree.js';

/** A closed surface in unit coordinates that faces outward. */
export interface Shell {
  tree: TriangleTree;
  edges: MeshEdges;
  /** Whether it is one surface, rather than several pieces or a piece with cavities. */
  connected: boolean;
}

export interface FacetedRegion extends SolidRegion, Pick<MeshEdges, 'twin'> {}

export function facetedRegion({ tree, edges, connected }: Shell, { size, roundoff }: Frame): FacetedRegion {
  const { facets } = tree;
  const convex = connected && isConvex(facets, edges);
  const planes = convex ? facePlanes(facets) : undefined;
  const walls = meshWalls(tree, edges);
  return {
    dimension: 3,
    size,
    roundoff,
    cache: new DomainCache(),
    periodic: false,
    convex,
    faceted: true,
    measure: volumeOf(facets),
    wallMeasure: sum(facets.areas),
    surface: facets.surface,
    twin: edges.twin,
    trianglesIn: (min, max) => tree.inBox(min, max),
    ...(planes ? convexWalls(planes, walls) : walls),
  };
}

/** V = ⅓ Σ area × (the height of the triangle's plane over the origin). */
function volumeOf(facets: Facets): number {
  return facets.areas.reduce((total, area, triangle) => total - area * facets.height(triangle, 0, 0, 0), 0) / 3;
}
