import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import type { TriangleMesh } from '../../core/region.js';
import { firstOfEqual, nextHalfEdge, numberEdges, type MeshEdges } from '../../geometry/half-edges.js';
import { dropUnusedCorners, weld } from './weld.js';

/** As shares of the longest side: the rounding of doubles, then that of floats and of numbers printed to six digits. */
const WELD_TOLERANCES = [1e-12, 1e-5];

type Attempt = TriangleMesh & { edges: MeshEdges };

/**
 * Joins a soup of triangles into a surface that has an even number of them on every edge, with the least mending
 * that will do. Refuses one that stays open.
 */
export function closeSurface(soup: TriangleMesh): Attempt {
  const used = dropUnusedCorners(soup);
  let best: { attempt: Attempt; open: number[] } | undefined;
  for (const tolerance of WELD_TOLERANCES) {
    const { positions, triangles } = weld(used, tolerance);
    for (const kept of withoutRepeats(triangles)) {
      if (kept.length === 0) continue;
      const attempt = { ...dropUnusedCorners({ positions, triangles: kept }), edges: numberEdges(kept) };
      const open = openEdges(attempt.edges);
      if (open.length === 0) return attempt;
      if (!best || open.length < best.open.length) best = { attempt, open };
    }
  }
  if (best) throw refuseOpen(best.attempt, best.open);
  throw invalidDomain('The mesh has no volume: each of its triangles is a point or a line.');
}

/** A repeated triangle is either a slip, to keep once, or the wall between two pieces, to take out. */
function* withoutRepeats(triangles: Uint32Array): Generator<Uint32Array> {
  const sorted = new Uint32Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    sorted[at] = Math.min(a, b, c);
    sorted[at + 1] = Math.max(a, b, c);
    sorted[at + 2] = a + b + c;
  }
  const copies = new Uint32Array(triangles.length / 3);
  for (const first of firstOfEqual(sorted, 3)) copies[first]++;
  if (!copies.includes(0)) return yield triangles;
  yield triangles.filter((_, at) => copies[Math.floor(at / 3)] > 0);
  yield triangles.filter((_, at) => copies[Math.floor(at / 3)] % 2 === 1);
}

function openEdges({ uses }: MeshEdges): number[] {
  const open: number[] = [];
  for (let edge = 0; edge < uses.length; edge++) if (uses[edge] % 2 === 1) open.push(edge);
  return open;
}

function refuseOpen({ positions, triangles, edges }: Attempt, open: number[]): CheegerError {
  const edge = open.find((candidate) => edges.uses[candidate] === 1) ?? open[0];
  const [from, to] = [triangles[edge], triangles[nextHalfEdge(edge)]].map((corner) =>
    describePoint([...positions.subarray(3 * corner, 3 * corner + 3)]),
  );
  const fault = edges.uses[edge] === 1 ? 'a triangle on one side only' : `${edges.uses[edge]} triangles`;
  return invalidDomain(
    `The mesh is open: the edge from ${from} to ${to} has ${fault}, and ${open.length} edges in all are unmatched. ` +
      'A solid needs a closed (watertight) surface: fill its holes and remove its inner walls.',
  );
}
