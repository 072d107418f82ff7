import { DomainCache } from '../../core/cache.js';
import type { SolidRegion } from '../../core/region.js';
import { numberEdges, type TriangleMesh } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import type { Vec3 } from '../../geometry/vector.js';
import { polyhedralRegion } from './polyhedron.js';
import { unitTransformOf, type NormalisedSolid, type UnitTransform } from './region.js';

/** [0, a] × [0, b] × [0, c], with opposite sides joined if `periodic`. */
export function boxSolid(a: number, b: number, c: number, periodic: boolean): NormalisedSolid {
  const transform = unitTransformOf([0, 0, 0, a, b, c]);
  return {
    region: periodic ? periodicBox(transform) : walledBox(transform),
    offset: transform.offset,
    scale: transform.scale,
  };
}

/** Bits 0, 1 and 2 of a vertex's index are its x, y and z. */
export function boxSurface(size: Vec3): TriangleMesh {
  const faces = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ];
  return {
    positions: Float64Array.from({ length: 24 }, (_, i) => (((i / 3) >> (i % 3)) & 1) * size[i % 3]),
    triangles: Uint32Array.from(faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
  };
}

function walledBox(transform: UnitTransform): SolidRegion {
  const surface = boxSurface(transform.size);
  const tree = new TriangleTree(new PackedTriangles(surface));
  return polyhedralRegion({ tree, edges: numberEdges(surface.triangles), connected: true }, transform);
}

function periodicBox({ size, roundoff }: UnitTransform): SolidRegion {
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
