import { describeCount, tooLarge } from '../../core/messages.js';

const MAX_TRIANGLES = 1_000_000;
/** Ear clipping takes quadratic time at worst. */
export const MAX_FACE_VERTICES = 10_000;
export const MAX_UNITED_SHELLS = 2000;

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw tooLarge(
    `The mesh has more than ${describeCount(MAX_TRIANGLES)} triangles, which is the limit. Simplify it first.`,
  );
}

/** Before welding, each triangle may have three corners of its own. */
export function checkMeshCornerCount(count: number): void {
  if (count <= 3 * MAX_TRIANGLES) return;
  throw tooLarge(
    `The mesh has more than ${describeCount(3 * MAX_TRIANGLES)} corners, which is the limit. Simplify it first.`,
  );
}
