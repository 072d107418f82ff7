// A cell that presses on a sharp reflex edge has a crease there. Triangles that straddle the edge have a first-order
// error, so the mesh gets vertices pinned to the reflex edge, and edges along it.
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { aabbOf } from '../../../geometry/mesh/aabb.js';
import { cross, dot, minus, norm, plus, setVector, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import type { ReflexEdges } from '../constraints/reflex-edges.js';
import type { MeshGeometry } from '../mesh/geometry.js';
import {
  CORNER_SNAP_RANGE,
  CREASE_GAP,
  CREASE_MIN_FACING_COSINE,
  CREASE_OFFSET,
  CREASE_TOLERANCE,
  EDGE_SNAP_RANGE,
  MIN_CREASE_LENGTH,
} from '../parameters.js';

/** How a vertex is pinned, in increasing order of constraint: not at all, to a reflex edge, or to an end of one. */
export const [FREE, ON_EDGE, AT_CORNER] = [0, 1, 2];

export interface CreaseConstraints {
  reflexEdges: ReflexEdges;
  /** For each vertex, how it is pinned. */
  pins: Uint8Array;
}

/** Moves the vertices that nearly touch a sharp reflex edge onto it. Returns how each vertex is pinned. */
export async function snapToReflexEdges(
  scheduler: Scheduler,
  reflexEdges: ReflexEdges,
  geometry: MeshGeometry,
): Promise<Uint8Array> {
  const { mesh, normals, vertexAreas } = geometry;
  const pins = new Uint8Array(vertexAreas.length);
  const nearestToCorner = new Map<string, { vertex: number; distance: number; corner: Vec3 }>();
  const pin = (vertex: number, point: Vec3, kind: number): void => {
    setVector(mesh.positions, vertex, plus(point, vectorAt(normals, vertex), -CREASE_OFFSET * reflexEdges.clearance));
    pins[vertex] = kind;
  };
  await chunkedLoop(scheduler, pins.length, (vertex) => {
    const [point, normal, size] = [
      vectorAt(mesh.positions, vertex),
      vectorAt(normals, vertex),
      Math.sqrt(vertexAreas[vertex]),
    ];
    let nearest = EDGE_SNAP_RANGE * size;
    for (const [from, to] of reflexEdgesNear(reflexEdges, [point], CORNER_SNAP_RANGE * size, normal)) {
      const isLong = norm(minus(to, from)) > MIN_CREASE_LENGTH * size;
      for (const corner of [from, to]) {
        const distance = norm(minus(corner, point));
        const range = isLong ? CORNER_SNAP_RANGE * size : CREASE_TOLERANCE * reflexEdges.clearance;
        if (distance > range || dot(minus(corner, point), normal) > CREASE_GAP * size) continue;
        if (distance < (nearestToCorner.get(String(corner))?.distance ?? Infinity))
          nearestToCorner.set(String(corner), { vertex, distance, corner });
      }
      const closest = closestOnSegment(from, to, point);
      const distance = norm(minus(closest, point));
      if (
        distance >= nearest ||
        closest === from ||
        closest === to ||
        !(isLong || distance < CREASE_TOLERANCE * reflexEdges.clearance)
      )
        continue;
      nearest = distance;
      pin(vertex, closest, ON_EDGE);
    }
  });
  for (const { vertex, corner } of [...nearestToCorner.values()].sort((a, b) => b.distance - a.distance))
    pin(vertex, corner, AT_CORNER);
  return pins;
}

/** Where to put a vertex on a sharp reflex edge that the edge from a to b straddles, if there is one. */
export function straddledPoint(reflexEdges: ReflexEdges, a: Vec3, b: Vec3, normal: Vec3): Vec3 | undefined {
  const edge = minus(b, a);
  const length = norm(edge);
  for (const [from, to] of reflexEdgesNear(reflexEdges, [a, b], CREASE_GAP * length, normal)) {
    const [reflexEdge, offset] = [minus(to, from), minus(from, a)];
    if (norm(reflexEdge) < MIN_CREASE_LENGTH * length) continue;
    // Seen along the normal, they cross at these fractions of their lengths.
    const determinant = dot(cross(edge, reflexEdge), normal);
    const alongEdge = dot(cross(offset, reflexEdge), normal) / determinant;
    const alongReflexEdge = dot(cross(offset, edge), normal) / determinant;
    if (!(Math.abs(alongEdge - 0.5) < 0.5 - EDGE_SNAP_RANGE / 2 && Math.abs(alongReflexEdge - 0.5) < 0.5)) continue;
    const point = plus(from, reflexEdge, alongReflexEdge);
    const gap = dot(minus(point, plus(a, edge, alongEdge)), normal);
    if (gap < CREASE_GAP * length && gap > -length) return plus(point, normal, -CREASE_OFFSET * reflexEdges.clearance);
  }
  return undefined;
}

/** Whether the edge between two pinned vertices runs along a reflex edge. */
export function isCrease(reflexEdges: ReflexEdges, a: Vec3, b: Vec3): boolean {
  const middle = times(plus(a, b), 0.5);
  const range = CREASE_TOLERANCE * reflexEdges.clearance;
  return reflexEdgesNear(reflexEdges, [middle], range).some(
    ([from, to]) => norm(minus(closestOnSegment(from, to, middle), middle)) < range,
  );
}

/** The ends of the reflex edges that may lie within `range` of the points' box, and face `normal` if it is given. */
function reflexEdgesNear({ tree, ends, normals }: ReflexEdges, points: Vec3[], range: number, normal?: Vec3): Vec3[][] {
  const found: Vec3[][] = [];
  tree.search(aabbOf(points, [range, range, range]), (reflexEdge) => {
    if (!normal || dot(normal, vectorAt(normals, reflexEdge)) > CREASE_MIN_FACING_COSINE)
      found.push([vectorAt(ends, 2 * reflexEdge), vectorAt(ends, 2 * reflexEdge + 1)]);
  });
  return found;
}

/** The point of a segment that is nearest to another. */
function closestOnSegment(from: Vec3, to: Vec3, point: Vec3): Vec3 {
  const direction = minus(to, from);
  const fraction = dot(minus(point, from), direction) / dot(direction, direction);
  return fraction <= 0 ? from : fraction >= 1 ? to : plus(from, direction, fraction);
}
