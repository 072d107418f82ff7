// Wavefront OBJ.
import earcut from 'earcut';
import { describeCount, invalidDomain, quote } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { checkMeshCornerCount, checkTriangleCount } from '../../domain/solid/limits.js';
import { meshSolid } from '../../domain/solid/mesh.js';
import { MAX_FACE_VERTICES } from '../limits.js';
import { MeshTokeniser } from './tokeniser.js';

/** A vertex index, optionally followed by texture and normal indices: v/vt/vn. */
const REFERENCE = /^-?\d+(?:\/|$)/;

/** The faces of all objects and groups, as one mesh. Materials, textures, normals, lines and points are ignored. */
export function readObj(text: string): Mesh {
  const tokens = new MeshTokeniser(text);
  const positions: number[] = [];
  const triangles: number[] = [];
  do {
    const keyword = tokens.next().toLowerCase();
    if (keyword === 'v') {
      tokens.readVertex(positions);
      checkMeshCornerCount(positions.length / 3);
    } else if (keyword === 'f') {
      for (const vertex of triangulate(readFace(tokens, positions.length / 3), positions)) triangles.push(vertex);
      checkTriangleCount(triangles.length / 3);
    } else if (keyword === 'surf') {
      throw tokens.error('there is a free-form surface. Export the model as a polygon mesh');
    }
  } while (tokens.nextLine());
  if (triangles.length === 0)
    throw invalidDomain('The OBJ file has vertices but no faces. A solid needs a closed surface.');
  return meshSolid({ positions, triangles }).mesh;
}

/** Indices count from 1, or back from the last vertex so far if negative. */
function readFace(tokens: MeshTokeniser, vertexCount: number): number[] {
  const face: number[] = [];
  for (let token = tokens.next(); token && !token.startsWith('#'); token = tokens.next()) {
    const number = REFERENCE.test(token) ? parseInt(token, 10) : NaN;
    const index = number < 0 ? vertexCount + number : number - 1;
    if (!(index >= 0 && index < vertexCount)) {
      throw tokens.error(
        `a face refers to vertex ${quote(token)}. The vertices so far are numbered 1 to ${vertexCount}`,
      );
    }
    if (face.push(index) > MAX_FACE_VERTICES) {
      throw tokens.error(
        `a face has more than ${describeCount(MAX_FACE_VERTICES)} vertices. Export the model as triangles`,
        'too-large',
      );
    }
  }
  if (face.length < 3) throw tokens.error(`a face has ${face.length} vertices. It needs at least 3`);
  return face;
}

/** A face need not be convex. It is triangulated by ear clipping, in its largest projection on a coordinate plane. */
function triangulate(face: number[], positions: number[]): number[] {
  if (face.length === 3) return face;
  const projectAlong = (axis: number): number[] =>
    face.flatMap((vertex) =>
      [1, 2].map((i) => positions[3 * vertex + ((axis + i) % 3)] - positions[3 * face[0] + ((axis + i) % 3)]),
    );
  const projections = [0, 1, 2].map(projectAlong);
  const areas = projections.map(doubleArea);
  const triangles = earcut(projections[areas.indexOf(Math.max(...areas))] ?? []);
  return withSkippedVertices(triangles, face.length).map((i) => face[i]);
}

function doubleArea(ring: number[]): number {
  let sum = 0;
  for (let at = 2; at < ring.length; at += 2) sum += ring[at - 2] * ring[at + 1] - ring[at - 1] * ring[at];
  return Math.abs(sum);
}

/** Earcut skips collinear vertices. The adjacent face uses them, so degenerate triangles are added to close the mesh. */
function withSkippedVertices(triangles: number[], count: number): number[] {
  const used = new Set(triangles);
  if (used.size === count) return triangles;
  const start = triangles[0] ?? 0;
  for (let step = 1, anchor = start; step < count; step++) {
    const vertex = (start + step) % count;
    if (used.has(vertex)) anchor = vertex;
    else triangles.push(anchor, vertex, (vertex + 1) % count);
  }
  return triangles;
}
