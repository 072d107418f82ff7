import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import { nextHalfEdge, numberEdges, type MeshEdges, type TriangleMesh } from '../../geometry/half-edges.js';
import { firstOfEqual } from '../../geometry/hashing.js';
import { dropUnusedVertices, weld } from '../../geometry/mesh/weld.js';
import { vectorAt } from '../../geometry/vector.js';

/** As fractions of the longest side: the rounding of doubles, then that of floats and of numbers with six digits. */
const WELD_TOLERANCES = [1e-12, 1e-5];

type IndexedSurface = TriangleMesh & { edges: MeshEdges };

/**
 * Welds a triangle soup into a surface with an even number of triangles on every edge, trying the smallest repairs
 * first. Throws if it stays open.
 */
export function closeSurface(soup: TriangleMesh): IndexedSurface {
  const used = dropUnusedVertices(soup);
  let best: { surface: IndexedSurface; open: number[] } | undefined;
  for (const tolerance of WELD_TOLERANCES) {
    const { positions, triangles } = weld(used, tolerance);
    for (const kept of withoutDuplicates(triangles)) {
      if (kept.length === 0) continue;
      const surface = { ...dropUnusedVertices({ positions, triangles: kept }), edges: numberEdges(kept) };
      const open = openEdges(surface.edges);
      if (open.length === 0) return surface;
      if (!best || open.length < best.open.length) best = { surface, open };
    }
  }
  if (best) throw openMeshError(best.surface, best.open);
  throw invalidDomain('The mesh has no volume: each of its triangles is a point or a line.');
}

/** A duplicate triangle is either a mistake, to keep once, or the wall between two pieces, to remove. Yields both. */
function* withoutDuplicates(triangles: Uint32Array): Generator<Uint32Array> {
  const sorted = new Uint32Array(triangles.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [triangles[i], triangles[i + 1], triangles[i + 2]];
    sorted[i] = Math.min(a, b, c);
    sorted[i + 1] = Math.max(a, b, c);
    sorted[i + 2] = a + b + c;
  }
  const copies = new Uint32Array(triangles.length / 3);
  for (const first of firstOfEqual(sorted, 3)) copies[first]++;
  if (!copies.includes(0)) return yield triangles;
  yield triangles.filter((_, i) => copies[Math.floor(i / 3)] > 0);
  yield triangles.filter((_, i) => copies[Math.floor(i / 3)] % 2 === 1);
}

function openEdges({ uses }: MeshEdges): number[] {
  const open: number[] = [];
  for (let edge = 0; edge < uses.length; edge++) if (uses[edge] % 2 === 1) open.push(edge);
  return open;
}

function openMeshError({ positions, triangles, edges }: IndexedSurface, open: number[]): CheegerError {
  const edge = open.find((candidate) => edges.uses[candidate] === 1) ?? open[0];
  const [from, to] = [triangles[edge], triangles[nextHalfEdge(edge)]].map((vertex) =>
    describePoint(vectorAt(positions, vertex)),
  );
  const problem = edges.uses[edge] === 1 ? 'a triangle on one side only' : `${edges.uses[edge]} triangles`;
  return invalidDomain(
    `The mesh is open: the edge from ${from} to ${to} has ${problem}, and ${open.length} edges in all are unmatched. ` +
      'A solid needs a closed (watertight) surface: fill its holes and remove its inner walls.',
  );
}
