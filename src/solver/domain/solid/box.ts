import { DomainCache } from '../../core/cache.js';
import type { SolidRegion, TriangleMesh } from '../../core/region.js';
import { numberEdges } from '../../geometry/half-edges.js';
import type { Vec3 } from '../../geometry/vector.js';
import { facetedRegion } from './faceted.js';
import { Facets } from './facets.js';
import { frameOf, type Frame, type PlacedSolid } from './placed.js';
import { TriangleTree } from './triangle-tree.js';

/** [0, a] × [0, b] × [0, c], with opposite sides joined if `periodic`. */
export function boxSolid(a: number, b: number, c: number, periodic: boolean): PlacedSolid {
  const frame = frameOf([0, 0, 0, a, b, c]);
  return { region: periodic ? periodicBox(frame) : walledBox(frame), offset: frame.offset, scale: frame.scale };
}

/** Bit 0, 1 and 2 of a corner's number say whether it lies at the far end of x, y and z. */
export function boxSurface(size: Vec3): TriangleMesh {
  const sides = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ];
  return {
    positions: Float64Array.from({ length: 24 }, (_, i) => (((i / 3) >> (i % 3)) & 1) * size[i % 3]),
    triangles: Uint32Array.from(sides.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
  };
}

function walledBox(frame: Frame): SolidRegion {
  const surface = boxSurface(frame.size);
  const tree = new TriangleTree(new Facets(surface));
  return facetedRegion({ tree, edges: numberEdges(surface.triangles), connected: true }, frame);
}

function periodicBox({ size, roundoff }: Frame): SolidRegion {
  return {
    dimension: 3,
    size,
    roundoff,
    cache: new DomainCache(),
    periodic: true,
    convex: true,
    faceted: true,
    measure: size[0] * size[1] * size[2],
    wallMeasure: 0,
    surface: { positions: new Float64Array(), triangles: new Uint32Array() },
    trianglesIn: () => [],
    signedDistance(_x, _y, _z, hit) {
      if (hit) hit.signedDistance = Infinity;
      return Infinity;
    },
    nearWalls: () => 0,
  };
}
