// Wavefront OBJ.
import { describeCount, invalidDomain, quote } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { checkMeshCornerCount, checkTriangleCount, MAX_FACE_VERTICES } from '../../domain/solid/limits.js';
import { meshSolid } from '../../domain/solid/mesh.js';
import { triangulateFace } from '../../geometry/mesh/triangulate-face.js';
import { MeshTokeniser } from './tokeniser.js';

/** A vertex index, optionally followed by texture and normal indices: v/vt/vn. */
const REFERENCE = /^-?\d+(?:\/|$)/;

/** The faces of all objects and groups, as one mesh. Materials, textures, normals, lines and points are ignored. */
export async function readObj(text: string): Promise<Mesh> {
  const tokens = new MeshTokeniser(text);
  const positions: number[] = [];
  const triangles: number[] = [];
  do {
    const keyword = tokens.next().toLowerCase();
    if (keyword === 'v') {
      tokens.readVertex(positions);
      checkMeshCornerCount(positions.length / 3);
    } else if (keyword === 'f') {
      for (const vertex of triangulateFace(readFace(tokens, positions.length / 3), positions)) triangles.push(vertex);
      checkTriangleCount(triangles.length / 3);
    } else if (keyword === 'surf') {
      throw tokens.error('there is a free-form surface. Export the model as a polygon mesh');
    }
  } while (tokens.nextLine());
  if (triangles.length === 0)
    throw invalidDomain('The OBJ file has vertices but no faces. A solid needs a closed surface.');
  return (await meshSolid({ positions, triangles })).mesh;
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
