// The two criteria for flipping an edge from a to b, with c on its left and d on its right, to one from c to d.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { HalfEdgeMesh } from '../../../geometry/mesh/half-edge-mesh.js';
import { displacementAt } from '../../../geometry/periodic.js';
import { cross, dot, minus, norm, normalised, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { intersectsWall } from '../constraints/walls.js';
import type { DescentResult } from '../descent/descend.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import {
  ALIGNMENT_MIN_COSINE,
  ALIGNMENT_MIN_HEIGHT,
  ALIGNMENT_PASSES,
  DELAUNAY_COSINE_LOSS,
  MAX_EDGE_IN_PERIOD,
} from '../parameters.js';

/** A decrease below this fraction of the two triangles' own term is rounding error. */
const MIN_DECREASE = 1e-9;

/** A mesh that is being edited. If `walls` are given, no edit crosses them. */
export interface EditableMesh extends Pick<CellMesh, 'positions' | 'period'> {
  edges: HalfEdgeMesh;
  walls: SolidRegion | undefined;
}

/**
 * Data-dependent triangulation (Dyn, Levin and Rippa, 1990): flips each edge for which tension × Δarea − pressure ×
 * Δvolume is negative. Edges then follow the direction of least curvature. Edges at a contact are left alone.
 */
export async function alignEdges(
  scheduler: Scheduler,
  { geometry: { mesh }, inContact, tensions, pressures }: DescentResult,
  walls?: SolidRegion,
): Promise<CellMesh> {
  const edges = new HalfEdgeMesh(mesh.triangles, mesh.cellOf.length);
  const editable = { edges, walls, positions: mesh.positions, period: mesh.period };
  const flipIfBetter = (halfEdge: number): void => {
    if (!edges.isCanonical(halfEdge) || inContact[edges.apex(halfEdge)] || inContact[edges.apex(edges.twins[halfEdge])])
      return;
    const cell = mesh.cellOf[edges.origins[halfEdge]];
    const quad = quadAbout(editable, halfEdge);
    const [left, right] = normalsOf(quad);
    const [first, second] = flippedNormalsOf(quad);
    const area = (norm(left) + norm(right)) / 2;
    const decrease =
      (pressures[cell] * dot(left, quad.ad)) / 6 - tensions[cell] * ((norm(first) + norm(second)) / 2 - area);
    if (
      decrease <= MIN_DECREASE * tensions[cell] * area ||
      dot(normalised(first), normalised(second)) < ALIGNMENT_MIN_COSINE
    )
      return;
    if (Math.min(norm(first), norm(second)) > ALIGNMENT_MIN_HEIGHT * norm(minus(quad.ac, quad.ad)) ** 2)
      flip(editable, halfEdge, quad);
  };
  for (let pass = 0; pass < ALIGNMENT_PASSES; pass++) await chunkedLoop(scheduler, edges.halfEdgeCount, flipIfBetter);
  return { ...mesh, triangles: new Uint32Array(edges.origins) };
}

/** The Delaunay criterion: flips if the angles at c and d add up to more than π, unless that folds the surface. */
export function flipIfNotDelaunay(editable: EditableMesh, halfEdge: number): void {
  const quad = quadAbout(editable, halfEdge);
  const cosineC = dot(quad.ac, quad.ac) - dot(quad.ac, quad.ab);
  const cosineD = dot(quad.ad, quad.ad) - dot(quad.ad, quad.ab);
  if (cosineC >= 0 && cosineD >= 0) return;
  const [left, right] = normalsOf(quad);
  if (cosineC * norm(right) + cosineD * norm(left) >= 0) return;
  const [first, second] = flippedNormalsOf(quad);
  if (dot(normalised(first), normalised(second)) > dot(normalised(left), normalised(right)) - DELAUNAY_COSINE_LOSS)
    flip(editable, halfEdge, quad);
}

interface Quad {
  ab: Vec3;
  ac: Vec3;
  ad: Vec3;
}

function quadAbout({ edges, positions, period }: EditableMesh, halfEdge: number): Quad {
  const a = edges.origins[halfEdge];
  return {
    ab: displacementAt(positions, a, edges.end(halfEdge), period),
    ac: displacementAt(positions, a, edges.apex(halfEdge), period),
    ad: displacementAt(positions, a, edges.apex(edges.twins[halfEdge]), period),
  };
}

/** The two triangles' normals, each as long as twice its area. */
function normalsOf({ ab, ac, ad }: Quad): [Vec3, Vec3] {
  return [cross(ab, ac), cross(ad, ab)];
}

function flippedNormalsOf({ ab, ac, ad }: Quad): [Vec3, Vec3] {
  return [cross(ad, ac), cross(minus(ac, ab), minus(ad, ab))];
}

/** Flips, unless the new edge is there already, is too long for the period, or meets a wall. */
function flip({ edges, positions, period, walls }: EditableMesh, halfEdge: number, { ac, ad }: Quad): void {
  const c = edges.apex(halfEdge);
  const d = edges.apex(edges.twins[halfEdge]);
  if (edges.neighbours(c).includes(d)) return;
  if (period?.some((length, axis) => Math.abs(ac[axis] - ad[axis]) > MAX_EDGE_IN_PERIOD * length)) return;
  const ends = [edges.origins[halfEdge], edges.end(halfEdge)];
  if (
    walls &&
    ends.some((end) =>
      intersectsWall(walls, [vectorAt(positions, end), vectorAt(positions, c), vectorAt(positions, d)]),
    )
  )
    return;
  edges.flip(halfEdge);
}
