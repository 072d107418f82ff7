// A cell that presses on a sharp ridge has a crease there. Triangles that straddle it err by their size, not by its
// square, so the mesh gets vertices on the ridge and edges along it.
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { cross, dot, minus, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { boxAround } from './box-tree.js';
import type { Ridges } from './ridges.js';
import type { Survey } from './survey.js';
import { at, put } from './vector.js';

/** How firmly a vertex is held: not at all, along a ridge, or at the end of one. */
export const [FREE, ON_RIDGE, AT_CORNER] = [0, 1, 2];

/** As shares of an edge: a ridge takes the vertices this near, and its end the nearest vertex within the second. */
const RIDGE_REACH = 0.08;
const CORNER_REACH = 0.7;
/** A surface that passes within this share of an edge is taken to touch. The next descent frees it if it does not. */
const TOUCHING = 0.12;
/** A ridge that is shorter than this share of an edge is too fine a detail to follow. */
const SHORTEST = 0.5;
/** A surface lies against a ridge only where the cosine between their normals is above this. */
const FACING = 0.3;
/** A vertex is put this many clearances off its ridge, and lies on it within the second count. */
const STANDOFF = 2;
const ON_LINE = 8;

export interface Creases {
  ridges: Ridges;
  /** For each vertex, how it is held. */
  holds: Uint8Array;
}

/** Moves the survey's vertices onto the sharp ridges that they all but touch. Returns how each is held. */
export async function snapToRidges(scheduler: Scheduler, ridges: Ridges, survey: Survey): Promise<Uint8Array> {
  const { mesh, normals, vertexAreas } = survey;
  const holds = new Uint8Array(vertexAreas.length);
  const claims = new Map<string, { vertex: number; distance: number; corner: Vec3 }>();
  const hold = (vertex: number, point: Vec3, firmness: number): void => {
    put(mesh.positions, vertex, plus(point, at(normals, vertex), -STANDOFF * ridges.clearance));
    holds[vertex] = firmness;
  };
  await chunkedLoop(scheduler, holds.length, (vertex) => {
    const [point, normal, size] = [at(mesh.positions, vertex), at(normals, vertex), Math.sqrt(vertexAreas[vertex])];
    let nearest = RIDGE_REACH * size;
    for (const [from, to] of ridgesNear(ridges, [point], CORNER_REACH * size, normal)) {
      const isLong = norm(minus(to, from)) > SHORTEST * size;
      for (const corner of [from, to]) {
        const distance = norm(minus(corner, point));
        const reach = isLong ? CORNER_REACH * size : ON_LINE * ridges.clearance;
        if (distance > reach || dot(minus(corner, point), normal) > TOUCHING * size) continue;
        if (distance < (claims.get(String(corner))?.distance ?? Infinity))
          claims.set(String(corner), { vertex, distance, corner });
      }
      const foot = footOn(from, to, point);
      const distance = norm(minus(foot, point));
      if (distance >= nearest || foot === from || foot === to || !(isLong || distance < ON_LINE * ridges.clearance))
        continue;
      nearest = distance;
      hold(vertex, foot, ON_RIDGE);
    }
  });
  for (const { vertex, corner } of [...claims.values()].sort((a, b) => b.distance - a.distance))
    hold(vertex, corner, AT_CORNER);
  return holds;
}

/** Where to put a vertex on a sharp ridge that the edge from a to b straddles, if there is one. */
export function straddledPoint(ridges: Ridges, a: Vec3, b: Vec3, normal: Vec3): Vec3 | undefined {
  const edge = minus(b, a);
  const length = norm(edge);
  for (const [from, to] of ridgesNear(ridges, [a, b], TOUCHING * length, normal)) {
    const [ridge, offset] = [minus(to, from), minus(from, a)];
    if (norm(ridge) < SHORTEST * length) continue;
    // Seen along the normal, they cross at these shares of their lengths.
    const turn = dot(cross(edge, ridge), normal);
    const alongEdge = dot(cross(offset, ridge), normal) / turn;
    const alongRidge = dot(cross(offset, edge), normal) / turn;
    if (!(Math.abs(alongEdge - 0.5) < 0.5 - RIDGE_REACH / 2 && Math.abs(alongRidge - 0.5) < 0.5)) continue;
    const point = plus(from, ridge, alongRidge);
    const gap = dot(minus(point, plus(a, edge, alongEdge)), normal);
    if (gap < TOUCHING * length && gap > -length) return plus(point, normal, -STANDOFF * ridges.clearance);
  }
  return undefined;
}

/** Whether the edge between two held vertices runs along a ridge. */
export function isCrease(ridges: Ridges, a: Vec3, b: Vec3): boolean {
  const middle = times(plus(a, b), 0.5);
  const reach = ON_LINE * ridges.clearance;
  return ridgesNear(ridges, [middle], reach).some(
    ([from, to]) => norm(minus(footOn(from, to, middle), middle)) < reach,
  );
}

/** The ends of the ridges that may lie within `reach` of the points' box, and face the `normal` if one is given. */
function ridgesNear({ tree, ends, normals }: Ridges, points: Vec3[], reach: number, normal?: Vec3): Vec3[][] {
  const found: Vec3[][] = [];
  tree.search(boxAround(points, [reach, reach, reach]), (ridge) => {
    if (!normal || dot(normal, at(normals, ridge)) > FACING) found.push([at(ends, 2 * ridge), at(ends, 2 * ridge + 1)]);
  });
  return found;
}

/** The point of a segment that is nearest to another. */
function footOn(from: Vec3, to: Vec3, point: Vec3): Vec3 {
  const way = minus(to, from);
  const share = dot(minus(point, from), way) / dot(way, way);
  return share <= 0 ? from : share >= 1 ? to : plus(from, way, share);
}
