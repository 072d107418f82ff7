import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge, verticesOf } from '../../../geometry/half-edges.js';
import { aabbOf } from '../../../geometry/mesh/aabb.js';
import { cornersOf, straddlesPlane, trianglesIntersect } from '../../../geometry/mesh/triangle.js';
import { displacementAt } from '../../../geometry/periodic.js';
import { dot, plus, setVector, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { findContacts, penetrationsOf, trustRadiiOf, type SurfaceContact } from '../constraints/contacts.js';
import { clearanceOf, intersectsWall, projectInside } from '../constraints/walls.js';
import { cellOfTriangle, changedMesh, type CellMesh } from '../mesh/cell-mesh.js';
import { computeGeometry, type MeshGeometry } from '../mesh/geometry.js';
import { LinearBvh } from '../mesh/linear-bvh.js';
import {
  FIRST_OFFSET,
  MAX_OFFSET,
  MAX_RESTORATION_PASSES,
  NEGLIGIBLE_ROUNDOFF,
  WALL_CHUNK_SIZE,
} from '../parameters.js';

/** The violations at a vertex, as bits: it lay outside, or its triangle meets a wall or another cell, or its own. */
const [OUTSIDE, INTERSECTING, SELF_INTERSECTING] = [1, 2, 4];

/**
 * Moves the surfaces inward until every vertex is inside and no triangle intersects another or a wall. Returns
 * `undefined` if that fails.
 */
export async function restoreFeasibility(
  scheduler: Scheduler,
  region: SolidRegion,
  start: CellMesh,
  normalDeviation: number,
): Promise<CellMesh | undefined> {
  const mesh = changedMesh(start, { positions: start.positions.slice() });
  let geometry = await computeGeometry(scheduler, mesh);
  const trustRadii = trustRadiiOf(geometry, normalDeviation);
  const clearance = clearanceOf(region);
  const contacts = await findContacts(scheduler, region, geometry, trustRadii);
  await projectOntoContacts(scheduler, geometry, contacts, clearance, trustRadii);

  const count = mesh.cellOf.length;
  const offsets = new Float64Array(count);
  let moved = new Uint8Array(count).fill(1);
  let tree: LinearBvh | undefined;
  let isPadded = region.roundoff < NEGLIGIBLE_ROUNDOFF;
  for (let pass = 0; pass < MAX_RESTORATION_PASSES; pass++) {
    const violations = new Uint8Array(count);
    await chunkedLoop(scheduler, count, (vertex) => {
      if (moved[vertex] && !projectInside(region, mesh.positions, vertex)) violations[vertex] = OUTSIDE;
    });
    geometry = await computeGeometry(scheduler, mesh);
    await tree?.refit(scheduler, geometry.corners);
    tree ??= await LinearBvh.build(scheduler, geometry.corners, 3, mesh.period);
    const penetrations = await markIntersections(scheduler, region, geometry, tree, moved, violations);
    if (!violations.some(Boolean)) {
      if (isPadded) return changedMesh(mesh, { volumes: geometry.volumes });
      // Rounding to the user's coordinates could make surfaces that only just miss each other intersect.
      await chunkedLoop(scheduler, count, (vertex) => moveInward(geometry, vertex, clearance));
      [isPadded, moved] = [true, violations.fill(1)];
      continue;
    }

    await projectOntoContacts(scheduler, geometry, penetrations, clearance, trustRadii);
    await chunkedLoop(scheduler, count, (vertex) => {
      if (!(violations[vertex] & INTERSECTING)) return;
      const wanted = 2 * offsets[vertex] || FIRST_OFFSET * normalDeviation * trustRadii[mesh.cellOf[vertex]];
      offsets[vertex] = Math.min(wanted, MAX_OFFSET * Math.sqrt(geometry.vertexAreas[vertex]));
      moveInward(geometry, vertex, offsets[vertex]);
    });
    smoothSelfIntersections(mesh, violations);
    moved = violations;
  }
  return undefined;
}

/** One sweep of Kaczmarz's method: satisfies each violated contact in turn, by the least inward move that does so. */
async function projectOntoContacts(
  scheduler: Scheduler,
  geometry: MeshGeometry,
  contacts: SurfaceContact[],
  clearance: number,
  trustRadii: number[],
): Promise<void> {
  const offsets = new Float64Array(geometry.vertexAreas.length);
  await chunkedLoop(scheduler, contacts.length, (index) => {
    const { gap, vertices, gradient } = contacts[index];
    const penetration = vertices.reduce((total, vertex, i) => total + gradient[i] * offsets[vertex], clearance - gap);
    const squaredNorm = gradient.reduce((total, entry) => total + Math.min(0, entry) ** 2, 0);
    if (penetration <= 0 || !squaredNorm) return;
    vertices.forEach((vertex, i) => (offsets[vertex] -= (Math.min(0, gradient[i]) * penetration) / squaredNorm));
  });
  await chunkedLoop(scheduler, offsets.length, (vertex) => {
    if (offsets[vertex])
      moveInward(geometry, vertex, Math.min(offsets[vertex], 2 * trustRadii[geometry.mesh.cellOf[vertex]]));
  });
}

/** Marks the violations, and returns the penetrations between cells. Pairs that have not moved need no test. */
async function markIntersections(
  scheduler: Scheduler,
  region: SolidRegion,
  geometry: MeshGeometry,
  tree: LinearBvh,
  moved: Uint8Array,
  violations: Uint8Array,
): Promise<SurfaceContact[]> {
  const { mesh, corners } = geometry;
  const { triangles } = mesh;
  const hasMoved = (t: number): number =>
    moved[triangles[3 * t]] | moved[triangles[3 * t + 1]] | moved[triangles[3 * t + 2]];
  const mark = (triangle: number, violation: number): void => {
    for (const vertex of verticesOf(triangles, triangle)) violations[vertex] |= violation;
  };
  const penetrations: SurfaceContact[] = [];
  const visit = (triangle: number): void => {
    if (!hasMoved(triangle)) return;
    if (!region.convex && intersectsWall(region, cornersOf(corners, triangle))) mark(triangle, INTERSECTING);
    const isNew = (other: number): boolean => other > triangle || !hasMoved(other);
    for (const [other, shift] of intersectingTriangles(geometry, tree, triangle, isNew)) {
      const violation =
        cellOfTriangle(mesh, triangle) === cellOfTriangle(mesh, other) ? SELF_INTERSECTING : INTERSECTING;
      mark(triangle, violation);
      mark(other, violation);
      if (violation === SELF_INTERSECTING) continue;
      penetrations.push(
        ...penetrationsOf(geometry, triangle, other, shift),
        ...penetrationsOf(geometry, other, triangle, times(shift, -1)),
      );
    }
  };
  await chunkedLoop(scheduler, triangles.length / 3, visit, region.convex ? undefined : WALL_CHUNK_SIZE);
  return penetrations;
}

function moveInward({ mesh, normals }: MeshGeometry, vertex: number, distance: number): void {
  setVector(mesh.positions, vertex, plus(vectorAt(mesh.positions, vertex), vectorAt(normals, vertex), -distance));
}

/** Laplacian smoothing: moves each vertex of a self-intersection halfway to the mean of its neighbours. */
function smoothSelfIntersections({ positions, triangles, period }: CellMesh, violations: Uint8Array): void {
  const sums = new Float64Array(positions.length);
  const counts = new Uint32Array(violations.length);
  triangles.forEach((vertex, halfEdge) => {
    if (!(violations[vertex] & SELF_INTERSECTING)) return;
    setVector(
      sums,
      vertex,
      plus(vectorAt(sums, vertex), displacementAt(positions, vertex, triangles[nextHalfEdge(halfEdge)], period)),
    );
    counts[vertex]++;
  });
  counts.forEach((count, vertex) => {
    if (count) setVector(positions, vertex, plus(vectorAt(positions, vertex), vectorAt(sums, vertex), 0.5 / count));
  });
}

/** The `wanted` triangles that intersect this one, each with the shift to the image that does. */
function intersectingTriangles(
  { corners, faceNormals }: MeshGeometry,
  tree: LinearBvh,
  triangle: number,
  wanted: (other: number) => boolean,
): [other: number, shift: Vec3][] {
  const own = cornersOf(corners, triangle);
  const normal = vectorAt(faceNormals, triangle);
  const found: [number, Vec3][] = [];
  tree.search(aabbOf(own), (other, shift) => {
    if (!wanted(other) || !straddlesPlane(corners, other, normal, dot(own[0], normal) - dot(shift, normal))) return;
    const otherNormal = vectorAt(faceNormals, other);
    if (!straddlesPlane(corners, triangle, otherNormal, dot(plus(vectorAt(corners, 3 * other), shift), otherNormal)))
      return;
    const theirs = cornersOf(corners, other).map((corner) => plus(corner, shift));
    if (trianglesIntersect(own, theirs)) found.push([other, shift]);
  });
  return found;
}
