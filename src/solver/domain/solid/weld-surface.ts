import { invalidDomain } from '../../core/messages.js';
import { numberEdges, type MeshEdges, type TriangleMesh } from '../../geometry/half-edges.js';
import { firstOfEqual } from '../../geometry/hashing.js';
import { dropUnusedVertices, weld } from '../../geometry/mesh/weld.js';

/** As fractions of the longest side: the rounding of doubles, then that of floats and of numbers with six digits. */
const WELD_TOLERANCES = [1e-12, 1e-5];

export interface WeldedSurface extends TriangleMesh {
  edges: MeshEdges;
  /** The edges with an odd number of triangles. A closed surface has none. */
  open: number[];
}

/** Welds a triangle soup, trying the smallest repairs first. Returns the first closed surface, or the least open one. */
export function weldSurface(soup: TriangleMesh): WeldedSurface {
  const used = dropUnusedVertices(soup);
  let best: WeldedSurface | undefined;
  for (const tolerance of WELD_TOLERANCES) {
    const { positions, triangles } = weld(used, tolerance);
    for (const kept of withoutDuplicates(triangles)) {
      if (kept.length === 0) continue;
      const edges = numberEdges(kept);
      const surface = { ...dropUnusedVertices({ positions, triangles: kept }), edges, open: openEdges(edges) };
      if (surface.open.length === 0) return surface;
      if (!best || surface.open.length < best.open.length) best = surface;
    }
  }
  if (!best) throw invalidDomain('The mesh has no volume: each of its triangles is a point or a line.');
  return best;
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

export function openEdges({ uses }: MeshEdges): number[] {
  const open: number[] = [];
  for (let edge = 0; edge < uses.length; edge++) if (uses[edge] % 2 === 1) open.push(edge);
  return open;
}
