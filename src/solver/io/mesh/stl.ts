// STL, binary and ASCII. Both list each triangle with three vertices of its own.
import { invalidDomain } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { checkTriangleCount } from '../../domain/solid/limits.js';
import { meshSolid } from '../../domain/solid/mesh.js';
import { headerTriangleCount, STL_HEADER_BYTES, STL_RECORD_BYTES } from './stl-header.js';
import { MeshTokeniser } from './tokeniser.js';

/** A record starts with a normal, which is often wrong, and is skipped. */
const NORMAL_BYTES = 12;

export async function readBinaryStl(bytes: Uint8Array): Promise<Mesh> {
  const count = headerTriangleCount(bytes) || (bytes.length - STL_HEADER_BYTES) / STL_RECORD_BYTES;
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
  return weldTriangles(positions);
}

export async function readAsciiStl(text: string): Promise<Mesh> {
  const tokens = new MeshTokeniser(text);
  const positions: number[] = [];
  let vertices = 0;
  do {
    for (let token = tokens.next(); token; token = tokens.next()) {
      const keyword = token.toLowerCase();
      if (keyword === 'vertex') {
        tokens.readVertex(positions);
        checkTriangleCount(positions.length / 9);
        vertices++;
      } else if (keyword === 'endloop') {
        if (vertices !== 3) throw tokens.error(`a facet ends with ${vertices} vertices. It must have 3`);
        vertices = 0;
      } else if (keyword === 'solid' || keyword === 'endsolid') {
        // The rest of the line is a name, which may hold any word.
        break;
      }
    }
  } while (tokens.nextLine());
  if (vertices > 0) throw tokens.error('the file ends within a facet. It may be truncated');
  return weldTriangles(positions);
}

async function weldTriangles(positions: ArrayLike<number>): Promise<Mesh> {
  if (positions.length === 0) throw invalidDomain('The STL file has no triangles.');
  const triangles = new Uint32Array(positions.length / 3).map((_, i) => i);
  return (await meshSolid({ positions, triangles })).mesh;
}
