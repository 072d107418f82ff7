import earcut from 'earcut';
import { describeCount, invalidDomain, quote } from '../core/messages.js';
import type { Mesh } from '../core/types.js';
import { checkMeshCornerCount, checkTriangleCount } from '../domain/solid/limits.js';
import { meshSolid } from '../domain/solid/mesh.js';
import { Words } from './words.js';

/** A corner's index, then perhaps those of its texture point and normal. */
const REFERENCE = /^-?\d+(?:\/|$)/;

/** To cut up a tangled face takes quadratic time. */
const MAX_FACE_CORNERS = 10_000;

/** The faces of all objects and groups together. Materials, textures, normals, lines and points have no bearing. */
export function readObj(text: string): Mesh {
  const words = new Words(text);
  const positions: number[] = [];
  const triangles: number[] = [];
  do {
    const keyword = words.next().toLowerCase();
    if (keyword === 'v') {
      words.readCorner(positions);
      checkMeshCornerCount(positions.length / 3);
    } else if (keyword === 'f') {
      for (const corner of triangulate(readFace(words, positions.length / 3), positions)) triangles.push(corner);
      checkTriangleCount(triangles.length / 3);
    } else if (keyword === 'surf') {
      throw words.fault('there is a free-form surface. Export the model as a polygon mesh');
    }
  } while (words.nextLine());
  if (triangles.length === 0)
    throw invalidDomain('The OBJ file has corners but no faces. A solid needs a closed surface.');
  return meshSolid({ positions, triangles }).mesh;
}

/** Indices count from 1, or back from the latest corner if negative. */
function readFace(words: Words, cornerCount: number): number[] {
  const face: number[] = [];
  for (let word = words.next(); word && !word.startsWith('#'); word = words.next()) {
    const number = REFERENCE.test(word) ? parseInt(word, 10) : NaN;
    const index = number < 0 ? cornerCount + number : number - 1;
    if (!(index >= 0 && index < cornerCount)) {
      throw words.fault(`a face names the corner ${quote(word)}. The corners so far are numbered 1 to ${cornerCount}`);
    }
    if (face.push(index) > MAX_FACE_CORNERS) {
      throw words.fault(
        `a face has more than ${describeCount(MAX_FACE_CORNERS)} corners. Export the model as triangles`,
        'too-large',
      );
    }
  }
  if (face.length < 3) throw words.fault(`a face has ${face.length} corners. It needs at least 3`);
  return face;
}

/** A face need not be convex, so it is cut up as seen along the axis nearest to its normal. */
function triangulate(face: number[], positions: number[]): number[] {
  if (face.length === 3) return face;
  const seenAlong = (axis: number): number[] =>
    face.flatMap((corner) =>
      [1, 2].map((i) => positions[3 * corner + ((axis + i) % 3)] - positions[3 * face[0] + ((axis + i) % 3)]),
    );
  const views = [0, 1, 2].map(seenAlong);
  const areas = views.map(doubleArea);
  const cut = earcut(views[areas.indexOf(Math.max(...areas))] ?? []);
  return withSkippedCorners(cut, face.length).map((i) => face[i]);
}

function doubleArea(ring: number[]): number {
  let sum = 0;
  for (let at = 2; at < ring.length; at += 2) sum += ring[at - 2] * ring[at + 1] - ring[at - 1] * ring[at];
  return Math.abs(sum);
}

/** Earcut skips corners on a straight side. The next face uses them, so triangles without area close the gap. */
function withSkippedCorners(cut: number[], count: number): number[] {
  const used = new Set(cut);
  if (used.size === count) return cut;
  const start = cut[0] ?? 0;
  for (let step = 1, anchor = start; step < count; step++) {
    const corner = (start + step) % count;
    if (used.has(corner)) anchor = corner;
    else cut.push(anchor, corner, (corner + 1) % count);
  }
  return cut;
}
