import { CheegerError } from '../../errors.js';

const MAX_TRIANGLES = 1_000_000;

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new CheegerError(
    'too-large',
    `The mesh has more than ${MAX_TRIANGLES.toLocaleString('en')} triangles, which is the limit. Simplify it first.`,
  );
}

/** Before welding, each triangle may have three corners of its own. */
export function checkCornerCount(count: number): void {
  if (count <= 3 * MAX_TRIANGLES) return;
  throw new CheegerError(
    'too-large',
    `The mesh has more than ${(3 * MAX_TRIANGLES).toLocaleString('en')} corners, which is the limit. Simplify it first.`,
  );
}
