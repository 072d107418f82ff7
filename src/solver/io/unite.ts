import type { Ring } from '../domain/curves/curve.js';
import { unite } from '../domain/fill/boolean.js';

export const GROUP_SIZE = 16;

/**
 * Unites outlines a few at a time, in their order. Where those that follow each other also adjoin or overlap, most
 * curves are gone before the whole is looked at.
 */
export function uniteInGroups(outlines: Ring[][]): Ring[] {
  return outlines.length <= GROUP_SIZE ? unite(outlines) : uniteInGroups(chunks(outlines, GROUP_SIZE).map(unite));
}

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
