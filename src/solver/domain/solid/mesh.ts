// A solid domain from the user's mesh: validate the lists, weld the surface, close its small holes, unite shells that
// overlap, and orient it outward.
import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { numberEdges } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { findSelfIntersection } from '../../geometry/mesh/self-intersection.js';
import { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import { MAX_MAGNITUDE } from '../limits.js';
import { weldSurface, type WeldedSurface } from './weld-surface.js';
import { orientOutward } from './orient.js';
import { polyhedralRegion } from './polyhedron.js';
import { unitTransformOf, type NormalisedSolid, type UnitTransform } from './region.js';
import { validateMesh } from './validate.js';

/** A mesh that is thinner than this fraction of its longest side is flat but for rounding. */
const MIN_THICKNESS = 1e-12;

interface IndexedSurface extends WeldedSurface {
  transform: UnitTransform;
  /** In unit coordinates. */
  tree: TriangleTree;
  /** A point at which the surface crosses or lies against itself. */
  crossing?: number[];
}

/** The solid that a mesh bounds, and that mesh closed and facing outward. The repairs are loaded only if needed. */
export async function meshSolid(input: unknown): Promise<NormalisedSolid & { mesh: Mesh }> {
  const given = validateMesh(input);
  const warnings = [...given.warnings];
  let welded = weldSurface(given);
  if (welded.open.length > 0) welded = (await import('./holes.js')).closeSmallHoles(welded, warnings);
  let surface = indexSurface(welded);
  if (surface.crossing) {
    const union = await (await import('./unite-shells.js')).uniteShells(surface, warnings);
    if (union) surface = indexSurface(union);
  }
  const { positions, triangles, edges, transform, tree, crossing } = surface;
  if (crossing) {
    throw invalidDomain(
      `A shell of the mesh crosses or lies against itself near ${describePoint(crossing)}. Repair or remesh it there.`,
    );
  }
  const { patches, flipped } = orientOutward(tree, edges);
  const region = polyhedralRegion(
    { tree, edges: flipped ? numberEdges(triangles) : edges, connected: patches === 1 },
    transform,
  );
  if (!(region.measure > 0)) throw flatMeshError();
  const mesh = { positions: Array.from(positions), triangles: Array.from(triangles) };
  return {
    region,
    offset: transform.offset,
    scale: transform.scale,
    mesh: warnings.length > 0 ? { ...mesh, warnings } : mesh,
  };
}

function indexSurface(surface: WeldedSurface): IndexedSurface {
  const { positions, triangles } = surface;
  const transform = unitTransformOf(positions);
  const { offset, scale } = transform;
  if (scale < 1 / MAX_MAGNITUDE) throw invalidDomain(`The mesh is smaller than ${1 / MAX_MAGNITUDE}. Scale it up.`);
  const unitPositions = positions.map((value, i) => (value - offset[i % 3]) / scale);
  const tree = new TriangleTree(new PackedTriangles({ positions: unitPositions, triangles }));
  if (isFlat(tree.packed)) throw flatMeshError();
  const crossing = findSelfIntersection(tree)?.map((value, axis) => offset[axis] + scale * value);
  return { ...surface, transform, tree, crossing };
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
