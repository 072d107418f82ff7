// A solid domain from the user's mesh: validate the lists, weld and close the surface, reject self-intersections, and
// orient it outward.
import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { numberEdges } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { findSelfIntersection } from '../../geometry/mesh/self-intersection.js';
import { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import { MAX_MAGNITUDE } from '../limits.js';
import { closeSurface } from './close.js';
import { orientOutward } from './orient.js';
import { polyhedralRegion } from './polyhedron.js';
import { unitTransformOf, type NormalisedSolid } from './region.js';
import { validateMesh } from './validate.js';

/** A mesh that is thinner than this fraction of its longest side is flat but for rounding. */
const MIN_THICKNESS = 1e-12;

/** The solid that a closed mesh bounds, filled even-odd, and that mesh welded and facing outward. */
export function meshSolid(input: unknown): NormalisedSolid & { mesh: Mesh } {
  const { positions, triangles, edges } = closeSurface(validateMesh(input));
  const transform = unitTransformOf(positions);
  const { offset, scale } = transform;
  if (scale < 1 / MAX_MAGNITUDE) throw invalidDomain(`The mesh is smaller than ${1 / MAX_MAGNITUDE}. Scale it up.`);
  const unitPositions = positions.map((value, i) => (value - offset[i % 3]) / scale);
  const tree = new TriangleTree(new PackedTriangles({ positions: unitPositions, triangles }));
  if (isFlat(tree.packed)) throw flatMeshError();

  const crossing = findSelfIntersection(tree);
  if (crossing) {
    const place = describePoint(crossing.map((value, axis) => offset[axis] + scale * value));
    throw invalidDomain(
      `The mesh crosses or lies against itself near ${place}. Unite its parts into one surface, with a Boolean union.`,
    );
  }
  const { patches, flipped } = orientOutward(tree, edges);
  const region = polyhedralRegion(
    { tree, edges: flipped ? numberEdges(triangles) : edges, connected: patches === 1 },
    transform,
  );
  if (!(region.measure > 0)) throw flatMeshError();
  return { region, offset, scale, mesh: { positions: Array.from(positions), triangles: Array.from(triangles) } };
}

function isFlat(packed: PackedTriangles): boolean {
  const { areas, surface } = packed;
  const largest = areas.reduce((best, area, triangle) => (area > areas[best] ? triangle : best), 0);
  const p = surface.positions;
  for (let i = 0; i < p.length; i += 3) {
    if (Math.abs(packed.height(largest, p[i], p[i + 1], p[i + 2])) > MIN_THICKNESS) return false;
  }
  return true;
}

function flatMeshError(): CheegerError {
  return invalidDomain('The mesh is flat: it has no volume. Give a closed surface round a solid.');
}
