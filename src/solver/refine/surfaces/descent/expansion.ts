// The Taylor expansion of the cells' areas and volumes, as each vertex moves by t along its normal.
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge } from '../../../geometry/half-edges.js';
import { HalfEdgeMesh } from '../../../geometry/mesh/half-edge-mesh.js';
import type { MeshGeometry } from '../mesh/geometry.js';
import type { ObjectiveGradient } from './objective.js';

/**
 * As in sequential quadratic programming, the second derivatives are those of the Lagrangian A − HV, where H is the
 * cell's pressure over its tension. They form a sparse symmetric matrix, with an entry for each vertex and each edge.
 */
export interface Expansion {
  geometry: MeshGeometry;
  /** For each vertex, ∂A / ∂t, ∂V / ∂t and ∂²(A − HV) / ∂t². */
  areaGradient: Float64Array;
  volumeGradient: Float64Array;
  diagonal: Float64Array;
  /** For each edge, its two vertices, and the mixed derivative of A − HV. */
  ends: Uint32Array;
  offDiagonal: Float64Array;
}

export async function expand(
  scheduler: Scheduler,
  geometry: MeshGeometry,
  { tensions, pressures }: ObjectiveGradient,
): Promise<Expansion> {
  const { triangles, cellOf } = geometry.mesh;
  const { ends, edgeOf } = listEdges(triangles, cellOf.length);
  const expansion: Expansion = {
    geometry,
    areaGradient: new Float64Array(cellOf.length),
    volumeGradient: new Float64Array(cellOf.length),
    diagonal: new Float64Array(cellOf.length),
    ends,
    offDiagonal: new Float64Array(ends.length / 2),
  };
  const volumeMultipliers = pressures.map((pressure, cell) => pressure / tensions[cell] || 0);
  await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) =>
    addTriangle(expansion, edgeOf, triangle, volumeMultipliers[cellOf[triangles[3 * triangle]]]),
  );
  return expansion;
}

function listEdges(triangles: Uint32Array, vertexCount: number): { ends: Uint32Array; edgeOf: Uint32Array } {
  const { twins } = new HalfEdgeMesh(triangles, vertexCount);
  const ends = new Uint32Array(triangles.length);
  const edgeOf = new Uint32Array(triangles.length);
  for (let halfEdge = 0, edge = 0; halfEdge < triangles.length; halfEdge++) {
    if (twins[halfEdge] < halfEdge) continue;
    ends[2 * edge] = triangles[halfEdge];
    ends[2 * edge + 1] = triangles[twins[halfEdge]];
    edgeOf[halfEdge] = edgeOf[twins[halfEdge]] = edge++;
  }
  return { ends, edgeOf };
}

/**
 * Take a triangle of area a and normal n. At its corner i let mᵢ be the vertex normal, and eᵢ the opposite edge, taken
 * anticlockwise. Then
 *
 *     ∂A / ∂tᵢ = mᵢ · (n × eᵢ) / 2      ∂²A / ∂tᵢ∂tⱼ = (n · mᵢ)(n · mⱼ)(eᵢ · eⱼ) / 4a + n · (mᵢ × mⱼ) / 2
 *     ∂V / ∂tᵢ = a (n · mᵢ) / 3         ∂²V / ∂tᵢ∂tⱼ = (mᵢ × mⱼ) · (eᵢ − eⱼ) / 12
 *
 * for j = i or i + 1. The volume's terms hold once they are summed over a closed surface.
 */
function addTriangle(expansion: Expansion, edgeOf: Uint32Array, triangle: number, volumeMultiplier: number): void {
  const { areaGradient, volumeGradient, diagonal, offDiagonal } = expansion;
  const { corners: p, normals: m, faceNormals, faceAreas, mesh } = expansion.geometry;
  const area = faceAreas[triangle];
  if (!area) return;
  const nx = faceNormals[3 * triangle];
  const ny = faceNormals[3 * triangle + 1];
  const nz = faceNormals[3 * triangle + 2];
  for (let i = 3 * triangle; i < 3 * triangle + 3; i++) {
    const j = nextHalfEdge(i);
    const k = nextHalfEdge(j);
    const vertex = mesh.triangles[i];
    const a = 3 * vertex;
    const b = 3 * mesh.triangles[j];
    const ex = p[3 * k] - p[3 * j];
    const ey = p[3 * k + 1] - p[3 * j + 1];
    const ez = p[3 * k + 2] - p[3 * j + 2];
    const fx = p[3 * i] - p[3 * k];
    const fy = p[3 * i + 1] - p[3 * k + 1];
    const fz = p[3 * i + 2] - p[3 * k + 2];
    const cosineA = nx * m[a] + ny * m[a + 1] + nz * m[a + 2];
    const cosineB = nx * m[b] + ny * m[b + 1] + nz * m[b + 2];
    const crossX = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    const crossY = m[a + 2] * m[b] - m[a] * m[b + 2];
    const crossZ = m[a] * m[b + 1] - m[a + 1] * m[b];
    areaGradient[vertex] +=
      (m[a] * (ny * ez - nz * ey) + m[a + 1] * (nz * ex - nx * ez) + m[a + 2] * (nx * ey - ny * ex)) / 2;
    volumeGradient[vertex] += (area * cosineA) / 3;
    diagonal[vertex] += (cosineA * cosineA * (ex * ex + ey * ey + ez * ez)) / (4 * area);
    offDiagonal[edgeOf[i]] +=
      (cosineA * cosineB * (ex * fx + ey * fy + ez * fz)) / (4 * area) +
      (nx * crossX + ny * crossY + nz * crossZ) / 2 -
      (volumeMultiplier * (crossX * (ex - fx) + crossY * (ey - fy) + crossZ * (ez - fz))) / 12;
  }
}
