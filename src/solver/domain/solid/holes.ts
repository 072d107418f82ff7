// Closes the holes of a surface: its open edges are linked into loops, and each loop is triangulated.
import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import { nextHalfEdge } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { triangulateFace } from '../../geometry/mesh/triangulate-face.js';
import { vectorAt } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';
import { MAX_FACE_VERTICES } from './limits.js';
import { weldSurface, type WeldedSurface } from './weld-surface.js';

/** The largest area of all holes, as a fraction of the surface's. The shape of a larger one cannot be guessed. */
const MAX_HOLE_AREA = 0.03;

/** Adds a warning. Throws if the holes are too large. */
export function closeSmallHoles(surface: WeldedSurface, warnings: string[]): WeldedSurface {
  const { positions, triangles, open } = surface;
  const loops = boundaryLoops(triangles, open);
  if (loops.some((loop) => loop.length > MAX_FACE_VERTICES)) throw openMeshError(surface);
  const added = Uint32Array.from(loops.flatMap((loop) => triangulateFace(loop, positions)));
  const areaOf = (triangles: Uint32Array): number => sum(new PackedTriangles({ positions, triangles }).areas);
  if (!(areaOf(added) <= MAX_HOLE_AREA * areaOf(triangles))) throw openMeshError(surface);
  const joined = new Uint32Array(triangles.length + added.length);
  joined.set(triangles);
  joined.set(added, triangles.length);
  const closed = weldSurface({ positions, triangles: joined });
  if (closed.open.length > 0) throw openMeshError(closed);
  const holes = loops.length === 1 ? 'a small hole' : `${loops.length} small holes, the first`;
  warnings.push(
    `The mesh was open, and has been closed at ${holes} near ${describePoint(vectorAt(positions, loops[0][0]))}.`,
  );
  return closed;
}

/** Every vertex has an even number of open edges, so they divide into simple cycles (Veblen's theorem). */
export function boundaryLoops(triangles: Uint32Array, open: number[]): number[][] {
  const neighbours = new Map<number, Set<number>>();
  const link = (from: number, to: number): unknown => neighbours.set(from, (neighbours.get(from) ?? new Set()).add(to));
  for (const edge of open) {
    link(triangles[edge], triangles[nextHalfEdge(edge)]);
    link(triangles[nextHalfEdge(edge)], triangles[edge]);
  }
  const loops: number[][] = [];
  for (const start of neighbours.keys()) {
    const path = [start];
    const indexInPath = new Map([[start, 0]]);
    for (let vertex = start; neighbours.get(vertex)!.size > 0; vertex = path[path.length - 1]) {
      const [next] = neighbours.get(vertex)!;
      neighbours.get(vertex)!.delete(next);
      neighbours.get(next)!.delete(vertex);
      const index = indexInPath.get(next);
      if (index === undefined) {
        indexInPath.set(next, path.push(next) - 1);
        continue;
      }
      loops.push(path.slice(index));
      for (const visited of path.splice(index + 1)) indexInPath.delete(visited);
    }
  }
  return loops;
}

function openMeshError({ positions, triangles, edges, open }: WeldedSurface): CheegerError {
  const edge = open.find((candidate) => edges.uses[candidate] === 1) ?? open[0];
  const [from, to] = [triangles[edge], triangles[nextHalfEdge(edge)]].map((vertex) =>
    describePoint(vectorAt(positions, vertex)),
  );
  const problem = edges.uses[edge] === 1 ? 'a triangle on one side only' : `${edges.uses[edge]} triangles`;
  return invalidDomain(
    `The mesh is open: the edge from ${from} to ${to} has ${problem}, and ${open.length} edges in all are unmatched. ` +
      'Only small holes are closed. Fill the others, and remove any inner walls.',
  );
}
