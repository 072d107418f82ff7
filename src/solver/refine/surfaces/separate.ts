import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { nextHalfEdge } from '../../geometry/half-edges.js';
import { plus, times } from '../../geometry/vector.js';
import { BoxTree } from './box-tree.js';
import { findContacts, overlapsOf, type Contact } from './contacts.js';
import { crossesWall, trianglesAcross } from './crossing.js';
import { cellOfTriangle, verticesOf, type CellMesh } from './mesh.js';
import { WALL_CHUNK } from './parameters.js';
import { stridesOf } from './sizing.js';
import { cornersOf, surveyOf, type Survey } from './survey.js';
import { at, between, put } from './vector.js';
import { clearanceOf, pullInside } from './walls.js';

const MAX_PASSES = 30;
/** A triangle that crosses something retreats by this share of θ strides at first, and by twice as much each time. */
const FIRST_RETREAT = 2e-3;
/** No retreat is longer than this share of the root of the vertex's area. */
const LONGEST_RETREAT = 0.25;

/** Where rounding to the user's coordinates moves points by more, surfaces that only just miss are parted further. */
const HARMLESS_ROUNDOFF = 1e-11;

/** What can be wrong at a vertex, as bits: it lay outside; or its triangle crosses a wall, another cell, or its own. */
const [OUTSIDE, CROSSING, FOLDED] = [1, 2, 4];

/**
 * Draws the surfaces back until no triangle crosses another, or a wall, and every vertex is inside. Gives nothing if
 * that does not succeed.
 */
export async function separate(
  scheduler: Scheduler,
  region: SolidRegion,
  start: CellMesh,
  coarseness: number,
): Promise<CellMesh | undefined> {
  const mesh = { ...start, positions: start.positions.slice() };
  let survey = await surveyOf(scheduler, mesh);
  const strides = stridesOf(survey, coarseness);
  await open(scheduler, survey, await findContacts(scheduler, region, survey, strides), clearanceOf(region), strides);

  const count = mesh.cellOf.length;
  const retreats = new Float64Array(count);
  let moved = new Uint8Array(count).fill(1);
  let tree: BoxTree | undefined;
  let isPadded = region.roundoff < HARMLESS_ROUNDOFF;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const faults = new Uint8Array(count);
    await chunkedLoop(scheduler, count, (vertex) => {
      if (moved[vertex] && !pullInside(region, mesh.positions, vertex)) faults[vertex] = OUTSIDE;
    });
    survey = await surveyOf(scheduler, mesh);
    await tree?.fit(scheduler, survey.corners);
    tree ??= await BoxTree.over(scheduler, survey.corners, 3, mesh.period);
    const overlaps = await markCrossings(scheduler, region, survey, tree, moved, faults);
    if (!faults.some(Boolean)) {
      if (isPadded) return { ...mesh, volumes: survey.volumes };
      await chunkedLoop(scheduler, count, (vertex) => retreat(survey, vertex, clearanceOf(region)));
      [isPadded, moved] = [true, faults.fill(1)];
      continue;
    }

    await open(scheduler, survey, overlaps, clearanceOf(region), strides);
    await chunkedLoop(scheduler, count, (vertex) => {
      if (!(faults[vertex] & CROSSING)) return;
      const wanted = 2 * retreats[vertex] || FIRST_RETREAT * coarseness * strides[mesh.cellOf[vertex]];
      retreats[vertex] = Math.min(wanted, LONGEST_RETREAT * Math.sqrt(survey.vertexAreas[vertex]));
      retreat(survey, vertex, retreats[vertex]);
    });
    unfold(mesh, faults);
    moved = faults;
  }
  return undefined;
}

/** Opens each contact that overlaps, in turn, by the least retreat that does so. */
async function open(
  scheduler: Scheduler,
  survey: Survey,
  contacts: Contact[],
  clearance: number,
  strides: number[],
): Promise<void> {
  const retreats = new Float64Array(survey.vertexAreas.length);
  await chunkedLoop(scheduler, contacts.length, (index) => {
    const { gap, vertices, rates } = contacts[index];
    const overlap = vertices.reduce((left, vertex, i) => left + rates[i] * retreats[vertex], clearance - gap);
    const leverage = rates.reduce((total, rate) => total + Math.min(0, rate) ** 2, 0);
    if (overlap <= 0 || !leverage) return;
    vertices.forEach((vertex, i) => (retreats[vertex] -= (Math.min(0, rates[i]) * overlap) / leverage));
  });
  await chunkedLoop(scheduler, retreats.length, (vertex) => {
    if (retreats[vertex]) retreat(survey, vertex, Math.min(retreats[vertex], 2 * strides[survey.mesh.cellOf[vertex]]));
  });
}

/** Marks the faults, and returns the overlaps between cells. Triangles that have not moved were clear before. */
async function markCrossings(
  scheduler: Scheduler,
  region: SolidRegion,
  survey: Survey,
  tree: BoxTree,
  moved: Uint8Array,
  faults: Uint8Array,
): Promise<Contact[]> {
  const { mesh, corners } = survey;
  const { triangles } = mesh;
  const hasMoved = (t: number): number =>
    moved[triangles[3 * t]] | moved[triangles[3 * t + 1]] | moved[triangles[3 * t + 2]];
  const mark = (triangle: number, fault: number): void => {
    for (const vertex of verticesOf(triangles, triangle)) faults[vertex] |= fault;
  };
  const overlaps: Contact[] = [];
  const visit = (triangle: number): void => {
    if (!hasMoved(triangle)) return;
    if (!region.convex && crossesWall(region, cornersOf(corners, triangle))) mark(triangle, CROSSING);
    const isNew = (other: number): boolean => other > triangle || !hasMoved(other);
    for (const [other, shift] of trianglesAcross(survey, tree, triangle, isNew)) {
      const fault = cellOfTriangle(mesh, triangle) === cellOfTriangle(mesh, other) ? FOLDED : CROSSING;
      mark(triangle, fault);
      mark(other, fault);
      if (fault === FOLDED) continue;
      overlaps.push(
        ...overlapsOf(survey, triangle, other, shift),
        ...overlapsOf(survey, other, triangle, times(shift, -1)),
      );
    }
  };
  await chunkedLoop(scheduler, triangles.length / 3, visit, region.convex ? undefined : WALL_CHUNK);
  return overlaps;
}

function retreat({ mesh, normals }: Survey, vertex: number, distance: number): void {
  put(mesh.positions, vertex, plus(at(mesh.positions, vertex), at(normals, vertex), -distance));
}

/** Moves each folded vertex halfway to the mean of its neighbours. */
function unfold({ positions, triangles, period }: CellMesh, faults: Uint8Array): void {
  const pulls = new Float64Array(positions.length);
  const counts = new Uint32Array(faults.length);
  triangles.forEach((vertex, side) => {
    if (!(faults[vertex] & FOLDED)) return;
    put(pulls, vertex, plus(at(pulls, vertex), between(positions, vertex, triangles[nextHalfEdge(side)], period)));
    counts[vertex]++;
  });
  counts.forEach((count, vertex) => {
    if (count) put(positions, vertex, plus(at(positions, vertex), at(pulls, vertex), 0.5 / count));
  });
}
