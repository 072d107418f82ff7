// The two criteria for flipping an edge from a to b, with c on its left and d on its right, to one from c to d.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { HalfEdgeMesh } from '../../../geometry/mesh/half-edge-mesh.js';
import { vectorAt } from '../../../geometry/vector.js';
import { intersectsWall } from '../constraints/walls.js';
import type { DescentResult } from '../descent/descend.js';
import { changedMesh, type CellMesh } from '../mesh/cell-mesh.js';
import { setDisplacement, squaredDistanceAt } from '../mesh/flat-vectors.js';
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
  // After the first pass only the edges beside a flip can have changed.
  const lastFlipped = new Uint8Array(edges.vertexCount);
  for (let pass = 0; pass < ALIGNMENT_PASSES; pass++) {
    await chunkedLoop(scheduler, edges.halfEdgeCount, (halfEdge) => {
      const twin = edges.twins[halfEdge];
      const a = edges.origins[halfEdge];
      const b = edges.origins[twin];
      if (twin < halfEdge || lastFlipped[a] < pass || lastFlipped[b] < pass) return;
      const c = edges.apex(halfEdge);
      const d = edges.apex(twin);
      if (inContact[c] || inContact[d]) return;
      const cell = mesh.cellOf[a];
      if (!lowersObjective(measureQuad(editable, a, b, c, d), tensions[cell], pressures[cell])) return;
      if (flip(editable, halfEdge)) lastFlipped[a] = lastFlipped[b] = lastFlipped[c] = lastFlipped[d] = pass + 1;
    });
  }
  return changedMesh(mesh, { triangles: new Uint32Array(edges.origins) });
}

function lowersObjective(quad: Quad, tension: number, pressure: number): boolean {
  const area = quad.leftArea + quad.rightArea;
  const decrease = pressure * quad.addedVolume - tension * (quad.firstArea + quad.secondArea - area);
  return (
    decrease > MIN_DECREASE * tension * area &&
    quad.cosineAfter >= ALIGNMENT_MIN_COSINE &&
    2 * Math.min(quad.firstArea, quad.secondArea) > ALIGNMENT_MIN_HEIGHT * quad.squaredDiagonal
  );
}

/** The Delaunay criterion: flips if the angles at c and d add up to more than π, unless that folds the surface. */
export function flipIfNotDelaunay(editable: EditableMesh, halfEdge: number): void {
  const { edges, positions, period } = editable;
  const a = edges.origins[halfEdge];
  const b = edges.end(halfEdge);
  const c = edges.apex(halfEdge);
  const d = edges.apex(edges.twins[halfEdge]);
  // By the law of cosines, each is 8 × area × the cotangent of its angle.
  const edge = squaredDistanceAt(positions, a, b, period);
  const atC = squaredDistanceAt(positions, a, c, period) + squaredDistanceAt(positions, b, c, period) - edge;
  const atD = squaredDistanceAt(positions, a, d, period) + squaredDistanceAt(positions, b, d, period) - edge;
  if (atC >= 0 && atD >= 0) return;
  const quad = measureQuad(editable, a, b, c, d);
  if (atC * quad.rightArea + atD * quad.leftArea < 0 && quad.cosineAfter > quad.cosineBefore - DELAUNAY_COSINE_LOSS)
    flip(editable, halfEdge);
}

/** The two triangles about an edge, and the two that a flip would make. */
class Quad {
  leftArea = NaN;
  rightArea = NaN;
  firstArea = NaN;
  secondArea = NaN;
  /** Between the two triangles' normals. */
  cosineBefore = NaN;
  cosineAfter = NaN;
  addedVolume = NaN;
  /** From c to d. */
  squaredDiagonal = NaN;
}

const quad = new Quad();
const sides = new Float64Array(9);

/** The result is valid until the next call. */
function measureQuad({ positions, period }: EditableMesh, a: number, b: number, c: number, d: number): Quad {
  setDisplacement(sides, 0, positions, a, b, period);
  setDisplacement(sides, 1, positions, a, c, period);
  setDisplacement(sides, 2, positions, a, d, period);
  // With a at the origin, the normals are l = b × c and r = d × b before, and f = d × c and l + r − f after.
  const lx = sides[1] * sides[5] - sides[2] * sides[4];
  const ly = sides[2] * sides[3] - sides[0] * sides[5];
  const lz = sides[0] * sides[4] - sides[1] * sides[3];
  const rx = sides[7] * sides[2] - sides[8] * sides[1];
  const ry = sides[8] * sides[0] - sides[6] * sides[2];
  const rz = sides[6] * sides[1] - sides[7] * sides[0];
  const fx = sides[7] * sides[5] - sides[8] * sides[4];
  const fy = sides[8] * sides[3] - sides[6] * sides[5];
  const fz = sides[6] * sides[4] - sides[7] * sides[3];
  const sx = lx + rx - fx;
  const sy = ly + ry - fy;
  const sz = lz + rz - fz;
  quad.leftArea = Math.sqrt(lx * lx + ly * ly + lz * lz) / 2;
  quad.rightArea = Math.sqrt(rx * rx + ry * ry + rz * rz) / 2;
  quad.firstArea = Math.sqrt(fx * fx + fy * fy + fz * fz) / 2;
  quad.secondArea = Math.sqrt(sx * sx + sy * sy + sz * sz) / 2;
  quad.cosineBefore = (lx * rx + ly * ry + lz * rz) / (4 * quad.leftArea * quad.rightArea) || 0;
  quad.cosineAfter = (fx * sx + fy * sy + fz * sz) / (4 * quad.firstArea * quad.secondArea) || 0;
  quad.addedVolume = (lx * sides[6] + ly * sides[7] + lz * sides[8]) / 6;
  quad.squaredDiagonal = squaredDistanceAt(sides, 1, 2);
  return quad;
}

/** Flips the edge of the last `measureQuad`, unless the new one is there already, is too long for the period, or meets a wall. */
function flip({ edges, positions, period, walls }: EditableMesh, halfEdge: number): boolean {
  const c = edges.apex(halfEdge);
  const d = edges.apex(edges.twins[halfEdge]);
  if (edges.areNeighbours(c, d)) return false;
  if (period?.some((length, axis) => Math.abs(sides[3 + axis] - sides[6 + axis]) > MAX_EDGE_IN_PERIOD * length))
    return false;
  if (walls) {
    const meetsWall = (end: number): boolean =>
      intersectsWall(walls, [vectorAt(positions, end), vectorAt(positions, c), vectorAt(positions, d)]);
    if (meetsWall(edges.origins[halfEdge]) || meetsWall(edges.end(halfEdge))) return false;
  }
  edges.flip(halfEdge);
  return true;
}
