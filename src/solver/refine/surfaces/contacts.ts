// What holds a surface back, besides the bounds on its vertices: other cells, and the domain's reflex edges.
import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { nextHalfEdge } from '../../geometry/half-edges.js';
import { dot, minus, plus, times, type Vec3 } from '../../geometry/vector.js';
import { boxAround, BoxTree } from './box-tree.js';
import { Chart, type Passage } from './chart.js';
import { cellOfTriangle, verticesOf } from './mesh.js';
import { WALL_CHUNK } from './parameters.js';
import { ridgesOf, type Ridges } from './ridges.js';
import { cornersOf, type Survey } from './survey.js';
import { at } from './vector.js';

/** Surfaces can meet only where the cosine between one's normal and the other's reverse is above this. */
const FACING = 0.2;
/** A cell's own far side lies behind each vertex too, so it counts as overlap only within this share of the reach. */
const OWN_OVERLAP = 0.25;
/** Edges count within this share of the reach, and each crossing bears the second share of a triangle. */
const EDGE_REACH = 0.1;
const EDGE_AREA = 0.3;

/** A distance that must not fall below zero. When the vertices move by t along their normals it is gap + Σ rate × t. */
export interface Contact {
  gap: number;
  vertices: number[];
  rates: number[];
  /** The area whose pressure it bears. */
  area: number;
}

/**
 * Every contact that can close, or open, when each cell moves by its stride. Vertices alone let cells that press hard
 * mesh like gears, with each one's edges sunk in the other. `withEdges` forbids that.
 */
export async function findContacts(
  scheduler: Scheduler,
  region: SolidRegion,
  survey: Survey,
  strides: number[],
  withEdges = false,
): Promise<Contact[]> {
  const { cellOf, period } = survey.mesh;
  const reach = strides.map((stride) => 2 * stride);
  const contacts: Contact[] = [];
  if (reach.length > 1 || !region.convex) {
    const tree = await BoxTree.over(scheduler, survey.corners, 3, period);
    const furthest = Math.max(...reach);
    await chunkedLoop(scheduler, cellOf.length, (vertex) => {
      const contact = surfaceAhead(survey, tree, vertex, reach[cellOf[vertex]], furthest);
      if (contact) contacts.push(contact);
    });
    if (withEdges) {
      const isNear = new Uint8Array(cellOf.length);
      for (const { gap, vertices } of contacts)
        if (gap < EDGE_REACH * furthest) for (const vertex of vertices) isNear[vertex] = 1;
      await chunkedLoop(scheduler, survey.faceAreas.length, (triangle) => {
        if (verticesOf(survey.mesh.triangles, triangle).some((vertex) => isNear[vertex]))
          contacts.push(...edgesOver(survey, tree, triangle, EDGE_REACH * furthest));
      });
    }
  }
  if (!region.convex) {
    const { all: ridges } = await ridgesOf(scheduler, region);
    const visit = (triangle: number): void => {
      contacts.push(...ridgesOver(survey, ridges, triangle, reach[cellOfTriangle(survey.mesh, triangle)]));
    };
    await chunkedLoop(scheduler, survey.faceAreas.length, visit, WALL_CHUNK);
  }
  return contacts;
}

/** Where the sides of another triangle, moved by `shift`, dip behind a triangle that faces it. */
export function overlapsOf(survey: Survey, triangle: number, other: number, shift: Vec3): Contact[] {
  const chart = new Chart(cornersOf(survey.corners, triangle));
  if (-dot(chart.normal, at(survey.faceNormals, other)) < FACING) return [];
  return [3 * other + 2, 3 * other, 3 * other + 1].flatMap((side) =>
    passagesOfSide(survey, chart, side, shift)
      .filter(({ gap }) => gap < 0)
      .map((passage) => contactWithSide(survey, triangle, side, passage, 0)),
  );
}

/** The contact of a vertex with the nearest triangle that faces it along its normal. */
function surfaceAhead(
  survey: Survey,
  tree: BoxTree,
  vertex: number,
  behind: number,
  ahead: number,
): Contact | undefined {
  const { mesh, corners, normals, faceNormals } = survey;
  const point = at(mesh.positions, vertex);
  const direction = at(normals, vertex);
  let nearest = Infinity;
  let contact: Contact | undefined;
  tree.search(boxAround([plus(point, direction, -behind), plus(point, direction, ahead)]), (triangle, shift) => {
    const normal = at(faceNormals, triangle);
    const approach = -dot(direction, normal);
    if (approach < FACING) return;
    const start = minus(point, shift);
    const gap = dot(minus(start, at(corners, 3 * triangle)), normal);
    const distance = gap / approach;
    const isOwn = cellOfTriangle(mesh, triangle) === mesh.cellOf[vertex];
    if (distance > ahead || distance < -behind * (isOwn ? OWN_OVERLAP : 1) || Math.abs(distance) >= nearest) return;
    const weights = new Chart(cornersOf(corners, triangle)).weightsOf(plus(start, direction, distance));
    if (!(Math.min(weights[0], weights[1], weights[2]) > -1e-9)) return;
    nearest = Math.abs(distance);
    contact = contactOn(survey, triangle, weights, gap, survey.vertexAreas[vertex] / 2);
    contact.vertices.push(vertex);
    contact.rates.push(-approach);
  });
  return contact?.vertices.indexOf(vertex) === 3 ? contact : undefined;
}

/** The contacts where the edges of later cells come in over a triangle. Each crossing of two edges is one of these. */
function edgesOver(survey: Survey, tree: BoxTree, triangle: number, reach: number): Contact[] {
  const { mesh, corners, faceNormals, faceAreas } = survey;
  const own = cornersOf(corners, triangle);
  const chart = new Chart(own);
  const contacts: Contact[] = [];
  tree.search(boxAround(own, times(chart.normal, reach)), (other, shift) => {
    if (cellOfTriangle(mesh, other) <= cellOfTriangle(mesh, triangle)) return;
    if (-dot(chart.normal, at(faceNormals, other)) < FACING) return;
    for (let side = 3 * other; side < 3 * other + 3; side++) {
      if (mesh.triangles[side] > mesh.triangles[nextHalfEdge(side)]) continue;
      const entry = passagesOfSide(survey, chart, side, shift).at(0);
      if (!entry?.share || Math.abs(entry.gap) > reach) continue;
      const area = EDGE_AREA * Math.min(faceAreas[triangle], faceAreas[other]);
      contacts.push(contactWithSide(survey, triangle, side, entry, area));
    }
  });
  return contacts;
}

/**
 * The contacts of a triangle with the ridges that pass over it, at the ends of the stretches that do. A fine wall has
 * many, so each sixth of the triangle keeps only its tightest.
 */
function ridgesOver(survey: Survey, ridges: Ridges, triangle: number, reach: number): Contact[] {
  const corners = cornersOf(survey.corners, triangle);
  const normal = at(survey.faceNormals, triangle);
  const chart = new Chart(corners);
  const tightest: Passage[] = [];
  ridges.tree.search(boxAround(corners, times(normal, reach)), (ridge) => {
    if (dot(normal, at(ridges.normals, ridge)) < FACING) return;
    for (const passage of chart.passagesOf(at(ridges.ends, 2 * ridge), at(ridges.ends, 2 * ridge + 1))) {
      const { gap, weights } = passage;
      const sixth = +(weights[0] > weights[1]) + 2 * +(weights[1] > weights[2]) + 4 * +(weights[2] > weights[0]);
      if (gap > -reach && gap < (tightest[sixth]?.gap ?? reach)) tightest[sixth] = passage;
    }
  });
  const kept = tightest.filter(Boolean);
  const area = survey.faceAreas[triangle] / kept.length;
  return kept.map(({ gap, weights }) => contactOn(survey, triangle, weights, gap, area));
}

function passagesOfSide({ corners }: Survey, chart: Chart, side: number, shift: Vec3): Passage[] {
  return chart.passagesOf(plus(at(corners, side), shift), plus(at(corners, nextHalfEdge(side)), shift));
}

/** The contact of a triangle with a side of another, where that passes over it. */
function contactWithSide(survey: Survey, triangle: number, side: number, passage: Passage, area: number): Contact {
  const { mesh, normals, faceNormals } = survey;
  const { gap, weights, share } = passage;
  const normal = at(faceNormals, triangle);
  const [a, b] = [mesh.triangles[side], mesh.triangles[nextHalfEdge(side)]];
  const contact = contactOn(survey, triangle, weights, gap, area);
  contact.vertices.push(a, b);
  contact.rates.push((1 - share) * dot(normal, at(normals, a)), share * dot(normal, at(normals, b)));
  return contact;
}

/** The contact of a point of a triangle with something that stands still, `gap` in front of it. */
function contactOn(survey: Survey, triangle: number, weights: Vec3, gap: number, area: number): Contact {
  const normal = at(survey.faceNormals, triangle);
  const vertices = verticesOf(survey.mesh.triangles, triangle);
  const rates = vertices.map((vertex, i) => -weights[i] * dot(normal, at(survey.normals, vertex)));
  return { gap, vertices, rates, area };
}
