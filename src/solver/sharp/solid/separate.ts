import type { SolidRegion } from '../../domain/region.js';
import { nextSide } from '../../domain/solid/edges.js';
import { BoxTree } from './box-tree.js';
import { findContacts } from './contacts.js';
import { crossesWall, trianglesAcross } from './crossing.js';
import { stridesOf } from './descend.js';
import { verticesOf, type CellMesh } from './mesh.js';
import { cornersOf, surveyOf, type Survey } from './survey.js';
import { sweep, type Breath } from './sweep.js';
import { at, between, plus, put } from './vector.js';
import { clearanceOf, pullInside } from './walls.js';

const CONTACT_PASSES = 2;
const CROSSING_PASSES = 30;
/** A triangle that crosses something first retreats by this share of θ strides, and then by twice as much each time. */
const FIRST_RETREAT = 2e-3;
/** No retreat is longer than this share of the root of the vertex's area. */
const LONGEST_RETREAT = 0.25;

/**
 * Draws the surfaces back until no triangle crosses another, or a wall, and every vertex is inside. Gives nothing if
 * that does not succeed.
 */
export async function separate(
  pace: Breath,
  region: SolidRegion,
  start: CellMesh,
  coarseness: number,
): Promise<CellMesh | undefined> {
  const mesh = { ...start, positions: start.positions.slice() };
  for (let pass = 0; pass < CONTACT_PASSES; pass++) await openContacts(pace, region, surveyOf(mesh), coarseness);

  const count = mesh.cellOf.length;
  const retreats = new Float64Array(count);
  let moved = new Uint8Array(count).fill(1);
  let tree: BoxTree | undefined;
  for (let pass = 0; pass < CROSSING_PASSES; pass++) {
    const faults = new Uint8Array(count);
    await sweep(pace, count, (vertex) => {
      if (moved[vertex] && !pullInside(region, mesh.positions, vertex)) faults[vertex] = OUTSIDE;
    });
    const survey = surveyOf(mesh);
    tree?.fit(survey.corners);
    tree ??= new BoxTree(survey.corners, 3, mesh.period);
    await markCrossings(pace, region, survey, tree, moved, faults);
    (globalThis as any).TRACE?.('     pass', pass, ...[1, 2, 4].map((b) => faults.filter((f) => f & b).length));
    if (!faults.some(Boolean)) return { ...mesh, volumes: survey.volumes };

    const strides = stridesOf(survey, coarseness);
    faults.forEach((fault, vertex) => {
      if (!(fault & CROSSING)) return;
      const wanted = 2 * retreats[vertex] || FIRST_RETREAT * coarseness * strides[mesh.cellOf[vertex]];
      retreats[vertex] = Math.min(wanted, LONGEST_RETREAT * Math.sqrt(survey.vertexAreas[vertex]));
      retreat(survey, vertex, retreats[vertex]);
    });
    unfold(mesh, faults);
    moved = faults;
  }
  return undefined;
}

/** What can be wrong at a vertex, as bits: it lay outside; its triangle crosses another cell or a wall; or its own cell. */
const [OUTSIDE, CROSSING, FOLDED] = [1, 2, 4];

/** Opens each contact that overlaps by the least retreat that does so. */
async function openContacts(pace: Breath, region: SolidRegion, survey: Survey, coarseness: number): Promise<void> {
  const reach = stridesOf(survey, coarseness).map((stride) => 2 * stride);
  const contacts = await findContacts(pace, region, survey, reach);
  const clearance = clearanceOf(region);
  const retreats = new Float64Array(survey.vertexAreas.length);
  for (const { gap, vertices, rates } of contacts) {
    let overlap = clearance - gap;
    let leverage = 0;
    vertices.forEach((vertex, i) => {
      overlap += rates[i] * retreats[vertex];
      leverage += Math.min(0, rates[i]) ** 2;
    });
    if (overlap <= 0 || !leverage) continue;
    vertices.forEach((vertex, i) => (retreats[vertex] -= (Math.min(0, rates[i]) * overlap) / leverage));
  }
  retreats.forEach((distance, vertex) => {
    retreat(survey, vertex, Math.min(distance, reach[survey.mesh.cellOf[vertex]]));
  });
}

/** Looks only at triangles with a vertex that has moved: the others were clear before. */
async function markCrossings(
  pace: Breath,
  region: SolidRegion,
  survey: Survey,
  tree: BoxTree,
  moved: Uint8Array,
  faults: Uint8Array,
): Promise<void> {
  const { triangles, cellOf } = survey.mesh;
  const hasMoved = (t: number): number =>
    moved[triangles[3 * t]] | moved[triangles[3 * t + 1]] | moved[triangles[3 * t + 2]];
  const mark = (triangle: number, fault: number): void => {
    for (const vertex of verticesOf(triangles, triangle)) faults[vertex] |= fault;
  };
  await sweep(pace, triangles.length / 3, (triangle) => {
    if (!hasMoved(triangle)) return;
    if (!region.convex && crossesWall(region, cornersOf(survey.corners, triangle))) mark(triangle, CROSSING);
    for (const other of trianglesAcross(survey, tree, triangle, (other) => other > triangle || !hasMoved(other))) {
      const fault = cellOf[triangles[3 * triangle]] === cellOf[triangles[3 * other]] ? FOLDED : CROSSING;
      mark(triangle, fault);
      mark(other, fault);
    }
  });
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
    put(pulls, vertex, plus(at(pulls, vertex), between(positions, vertex, triangles[nextSide(side)], period)));
    counts[vertex]++;
  });
  counts.forEach((count, vertex) => {
    if (count) put(positions, vertex, plus(at(positions, vertex), at(pulls, vertex), 0.5 / count));
  });
}
