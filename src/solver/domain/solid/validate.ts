import type { CheegerError } from '../../core/errors.js';
import { invalidDomain } from '../../core/messages.js';
import type { TriangleMesh } from '../../geometry/half-edges.js';
import { MAX_MAGNITUDE } from '../limits.js';
import { checkMeshCornerCount, checkTriangleCount } from './limits.js';

/** A copy of `{ positions, triangles, warnings? }`, if they are flat lists of the right items. */
export function validateMesh(input: unknown): TriangleMesh & { warnings: string[] } {
  const positions = triplesOf(input, 'positions', 'x, y and z for each corner');
  const triangles = triplesOf(input, 'triangles', 'three corner indices for each triangle');
  const vertexCount = positions.length / 3;
  checkTriangleCount(triangles.length / 3);
  checkMeshCornerCount(vertexCount);

  const surface = { positions: new Float64Array(positions.length), triangles: new Uint32Array(triangles.length) };
  for (let i = 0; i < positions.length; i++) {
    const value = positions[i];
    if (typeof value !== 'number' || !(Math.abs(value) <= MAX_MAGNITUDE)) {
      throw invalidMesh(`positions[${i}] is ${describe(value)}. It must be a finite number, within ±${MAX_MAGNITUDE}`);
    }
    surface.positions[i] = value;
  }
  for (let i = 0; i < triangles.length; i++) {
    const index = triangles[i];
    if (typeof index !== 'number' || !Number.isInteger(index) || index < 0 || index >= vertexCount) {
      throw invalidMesh(
        `triangles[${i}] is ${describe(index)}. It must be a corner's index, from 0 to ${vertexCount - 1}`,
      );
    }
    surface.triangles[i] = index;
  }
  const warnings: unknown = Reflect.get(Object(input), 'warnings') ?? [];
  if (!Array.isArray(warnings) || !warnings.every((warning) => typeof warning === 'string'))
    throw invalidMesh('warnings must be a list of strings');
  return { ...surface, warnings };
}

function triplesOf(input: unknown, name: string, content: string): ArrayLike<unknown> {
  const list: unknown = Reflect.get(Object(input), name);
  if (!isList(list) || typeof list[0] === 'object') throw invalidMesh(`${name} must be a flat list, with ${content}`);
  if (list.length === 0 || list.length % 3 !== 0) {
    throw invalidMesh(`${name} has ${list.length} numbers. It must have ${content}`);
  }
  return list;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function describe(value: unknown): string {
  return typeof value === 'number' || value === null || value === undefined ? String(value) : `of type ${typeof value}`;
}

function invalidMesh(problem: string): CheegerError {
  return invalidDomain(`The mesh's ${problem}.`);
}
