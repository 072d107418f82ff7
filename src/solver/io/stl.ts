import { invalidDomain } from '../core/messages.js';
import type { Mesh } from '../core/types.js';
import { checkTriangleCount } from '../domain/solid/limits.js';
import { meshSolid } from '../domain/solid/mesh.js';
import { statedTriangles, STL_HEADER_BYTES, STL_RECORD_BYTES } from './sniff.js';
import { Words } from './words.js';

/** A record starts with a normal, which is not to be trusted. */
const NORMAL_BYTES = 12;

export function readBinaryStl(bytes: Uint8Array): Mesh {
  const count = statedTriangles(bytes) || (bytes.length - STL_HEADER_BYTES) / STL_RECORD_BYTES;
  checkTriangleCount(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset + STL_HEADER_BYTES);
  const positions = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    for (let i = 0; i < 9; i++) {
      const value = view.getFloat32(triangle * STL_RECORD_BYTES + NORMAL_BYTES + 4 * i, true);
      if (!Number.isFinite(value)) {
        throw invalidDomain(`Triangle ${triangle + 1} has the coordinate ${value}, which is not a finite number.`);
      }
      positions[9 * triangle + i] = value;
    }
  }
  return joinTriangles(positions);
}

export function readTextStl(text: string): Mesh {
  const words = new Words(text);
  const positions: number[] = [];
  let corners = 0;
  do {
    for (let word = words.next(); word; word = words.next()) {
      const keyword = word.toLowerCase();
      if (keyword === 'vertex') {
        words.readCorner(positions);
        checkTriangleCount(positions.length / 9);
        corners++;
      } else if (keyword === 'endloop') {
        if (corners !== 3) throw words.fault(`a facet ends with ${corners} corners. It must have 3`);
        corners = 0;
      } else if (keyword === 'solid' || keyword === 'endsolid') {
        // The rest of the line is a name, which may hold any word.
        break;
      }
    }
  } while (words.nextLine());
  if (corners > 0) throw words.fault('the file ends within a facet. It may be cut short');
  return joinTriangles(positions);
}

function joinTriangles(positions: ArrayLike<number>): Mesh {
  if (positions.length === 0) throw invalidDomain('The STL file has no triangles.');
  return meshSolid({ positions, triangles: new Uint32Array(positions.length / 3).map((_, i) => i) }).mesh;
}
