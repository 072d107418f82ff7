import { CheegerError } from '../../errors.js';

export const MAX_TRIANGLES = 1_000_000;

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new CheegerError(
    'too-large',
    `The mesh has more than ${MAX_TRIANGLES.toLocaleString('en')} triangles, which is the limit. Simplify it first.`,
  );
}
