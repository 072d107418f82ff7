// Linearised non-penetration constraints: between the surfaces of cells, and against the domain's reflex edges.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge, verticesOf } from '../../../geometry/half-edges.js';
import { aabbOf } from '../../../geometry/mesh/aabb.js';
import { BarycentricFrame, cornersOf, type ClippedEnd } from '../../../geometry/mesh/triangle.js';
import { dot, minus, plus, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { cellOfTriangle } from '../mesh/cell-mesh.js';
import type { MeshGeometry } from '../mesh/geometry.js';
import { LinearBvh } from '../mesh/linear-bvh.js';
import {
  CONTACT_MIN_COSINE,
  EDGE_CONTACT_AREA,
  EDGE_CONTACT_RANGE,
  SELF_CONTACT_RANGE,
  TRUST_RADIUS,
  WALL_CHUNK_SIZE,
} from '../parameters.js';
import { wallFeaturesOf, type ReflexEdges } from './reflex-edges.js';

/** The constraint gap + Σ gradient × t ≥ 0, where each of the `vertices` moves by t along its normal. */
export interface SurfaceContact {
  gap: number;
  vertices: number[];
  gradient: number[];
  /** The area whose pressure it bears. */
  area: number;
}

/**
 * Every contact that can become active within the cells' trust radii. Vertex–triangle contacts alone let the edges of
 * cells under high pressure penetrate each other; `withEdgeContacts` prevents that.
 */
export async function findContacts(
  scheduler: Scheduler,
  region: SolidRegion,
  geometry: MeshGeometry,
  trustRadii: number[],
  withEdgeContacts = false,
): Promise<SurfaceContact[]> {
  const { cellOf, period } = geometry.mesh;
  const range = trustRadii.map((radius) => 2 * radius);
  const contacts: SurfaceContact[] = [];
  if (range.length > 1 || !region.convex) {
    const tree = await LinearBvh.build(scheduler, geometry.corners, 3, period);
    const maxRange = Math.max(...range);
    await chunkedLoop(scheduler, cellOf.length, (vertex) => {
      const contact = vertexContact(geometry, tree, vertex, range[cellOf[vertex]], maxRange);
      if (contact) contacts.push(contact);
    });
    if (withEdgeContacts) {
      const isNear = new Uint8Array(cellOf.length);
      for (const { gap, vertices } of contacts)
        if (gap < EDGE_CONTACT_RANGE * maxRange) for (const vertex of vertices) isNear[vertex] = 1;
      await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) => {
        if (verticesOf(geometry.mesh.triangles, triangle).some((vertex) => isNear[vertex]))
          contacts.push(...edgeContacts(geometry, tree, triangle, EDGE_CONTACT_RANGE * maxRange));
      });
    }
  }
  if (!region.convex) {
    const { all: reflexEdges } = await wallFeaturesOf(scheduler, region);
    const visit = (triangle: number): void => {
      contacts.push(
        ...reflexEdgeContacts(geometry, reflexEdges, triangle, range[cellOfTriangle(geometry.mesh, triangle)]),
      );
    };
    await chunkedLoop(scheduler, geometry.faceAreas.length, visit, WALL_CHUNK_SIZE);
  }
  return contacts;
}

/** The violated contacts where the edges of another triangle, moved by `shift`, pass behind one that faces it. */
export function penetrationsOf(geometry: MeshGeometry, triangle: number, other: number, shift: Vec3): SurfaceContact[] {
  const frame = new BarycentricFrame(cornersOf(geometry.corners, triangle));
  if (-dot(frame.normal, vectorAt(geometry.faceNormals, other)) < CONTACT_MIN_COSINE) return [];
  return [3 * other + 2, 3 * other, 3 * other + 1].flatMap((halfEdge) =>
    clipHalfEdge(geometry, frame, halfEdge, shift)
      .filter(({ gap }) => gap < 0)
      .map((end) => contactWithEdge(geometry, triangle, halfEdge, end, 0)),
  );
}

/** The contact of a vertex with the nearest triangle that faces it along its normal. */
function vertexContact(
  geometry: MeshGeometry,
  tree: LinearBvh,
  vertex: number,
  behind: number,
  ahead: number,
): SurfaceContact | undefined {
  const { mesh, corners, normals, faceNormals } = geometry;
  const point = vectorAt(mesh.positions, vertex);
  const direction = vectorAt(normals, vertex);
  let nearest = Infinity;
  let contact: SurfaceContact | undefined;
  tree.search(aabbOf([plus(point, direction, -behind), plus(point, direction, ahead)]), (triangle, shift) => {
    const normal = vectorAt(faceNormals, triangle);
    const approach = -dot(direction, normal);
    if (approach < CONTACT_MIN_COSINE) return;
    const start = minus(point, shift);
    const gap = dot(minus(start, vectorAt(corners, 3 * triangle)), normal);
    const distance = gap / approach;
    const isOwn = cellOfTriangle(mesh, triangle) === mesh.cellOf[vertex];
    if (distance > ahead || distance < -behind * (isOwn ? SELF_CONTACT_RANGE : 1) || Math.abs(distance) >= nearest)
      return;
    const barycentric = new BarycentricFrame(cornersOf(corners, triangle)).coordinatesOf(
      plus(start, direction, distance),
    );
    if (!(Math.min(barycentric[0], barycentric[1], barycentric[2]) > -1e-9)) return;
    nearest = Math.abs(distance);
    contact = contactWithPoint(geometry, triangle, barycentric, gap, geometry.vertexAreas[vertex] / 2);
    contact.vertices.push(vertex);
    contact.gradient.push(-approach);
  });
  return contact?.vertices.indexOf(vertex) === 3 ? contact : undefined;
}

/** The edge–edge contacts where edges of higher-numbered cells enter the prism over a triangle. */
function edgeContacts(geometry: MeshGeometry, tree: LinearBvh, triangle: number, range: number): SurfaceContact[] {
  const { mesh, corners, faceNormals, faceAreas } = geometry;
  const own = cornersOf(corners, triangle);
  const frame = new BarycentricFrame(own);
  const contacts: SurfaceContact[] = [];
  tree.search(aabbOf(own, times(frame.normal, range)), (other, shift) => {
    if (cellOfTriangle(mesh, other) <= cellOfTriangle(mesh, triangle)) return;
    if (-dot(frame.normal, vectorAt(faceNormals, other)) < CONTACT_MIN_COSINE) return;
    for (let halfEdge = 3 * other; halfEdge < 3 * other + 3; halfEdge++) {
      if (mesh.triangles[halfEdge] > mesh.triangles[nextHalfEdge(halfEdge)]) continue;
      const entry = clipHalfEdge(geometry, frame, halfEdge, shift).at(0);
      if (!entry?.fraction || Math.abs(entry.gap) > range) continue;
      const area = EDGE_CONTACT_AREA * Math.min(faceAreas[triangle], faceAreas[other]);
      contacts.push(contactWithEdge(geometry, triangle, halfEdge, entry, area));
    }
  });
  return contacts;
}

/**
 * The contacts of a triangle with the ends of the reflex edges, clipped to the prism over it. A finely meshed wall has
 * many, so each of the triangle's six barycentric sectors keeps only its tightest.
 */
function reflexEdgeContacts(
  geometry: MeshGeometry,
  reflexEdges: ReflexEdges,
  triangle: number,
  range: number,
): SurfaceContact[] {
  const corners = cornersOf(geometry.corners, triangle);
  const normal = vectorAt(geometry.faceNormals, triangle);
  const frame = new BarycentricFrame(corners);
  const tightest: ClippedEnd[] = [];
  reflexEdges.tree.search(aabbOf(corners, times(normal, range)), (reflexEdge) => {
    if (dot(normal, vectorAt(reflexEdges.normals, reflexEdge)) < CONTACT_MIN_COSINE) return;
    for (const end of frame.clip(
      vectorAt(reflexEdges.ends, 2 * reflexEdge),
      vectorAt(reflexEdges.ends, 2 * reflexEdge + 1),
    )) {
      const { gap, barycentric } = end;
      const sector =
        +(barycentric[0] > barycentric[1]) +
        2 * +(barycentric[1] > barycentric[2]) +
        4 * +(barycentric[2] > barycentric[0]);
      if (gap > -range && gap < (tightest[sector]?.gap ?? range)) tightest[sector] = end;
    }
  });
  const kept = tightest.filter(Boolean);
  const area = geometry.faceAreas[triangle] / kept.length;
  return kept.map(({ gap, barycentric }) => contactWithPoint(geometry, triangle, barycentric, gap, area));
}

function clipHalfEdge({ corners }: MeshGeometry, frame: BarycentricFrame, halfEdge: number, shift: Vec3): ClippedEnd[] {
  return frame.clip(plus(vectorAt(corners, halfEdge), shift), plus(vectorAt(corners, nextHalfEdge(halfEdge)), shift));
}

/** The contact of a triangle with a point on an edge of another. */
function contactWithEdge(
  geometry: MeshGeometry,
  triangle: number,
  halfEdge: number,
  end: ClippedEnd,
  area: number,
): SurfaceContact {
  const { mesh, normals, faceNormals } = geometry;
  const { gap, barycentric, fraction } = end;
  const normal = vectorAt(faceNormals, triangle);
  const [a, b] = [mesh.triangles[halfEdge], mesh.triangles[nextHalfEdge(halfEdge)]];
  const contact = contactWithPoint(geometry, triangle, barycentric, gap, area);
  contact.vertices.push(a, b);
  contact.gradient.push(
    (1 - fraction) * dot(normal, vectorAt(normals, a)),
    fraction * dot(normal, vectorAt(normals, b)),
  );
  return contact;
}

/** The contact of a triangle with a fixed point, `gap` in front of it. */
function contactWithPoint(
  geometry: MeshGeometry,
  triangle: number,
  barycentric: Vec3,
  gap: number,
  area: number,
): SurfaceContact {
  const normal = vectorAt(geometry.faceNormals, triangle);
  const vertices = verticesOf(geometry.mesh.triangles, triangle);
  const gradient = vertices.map((vertex, i) => -barycentric[i] * dot(normal, vectorAt(geometry.normals, vertex)));
  return { gap, vertices, gradient, area };
}

/** The trust-region radius of each cell: how far its vertices may move in one descent. */
export function trustRadiiOf({ areas, volumes }: MeshGeometry, normalDeviation: number): number[] {
  return areas.map((area, cell) => (TRUST_RADIUS * normalDeviation * Math.abs(volumes[cell])) / area);
}
