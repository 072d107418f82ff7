// The limits on a file, past which it is refused as `too-large`. The CSV and SVG readers have further limits.
import { tooLarge } from '../core/messages.js';
import { MAX_CORNERS } from '../domain/limits.js';

const MAX_FILE_MEGABYTES = 128;

/** One array for each corner, and as many again for points and lines. */
export const MAX_JSON_ARRAYS = 2 * MAX_CORNERS;
export const MAX_JSON_NESTING = 64;
export const MAX_GEOJSON_NESTING = 32;

/** Regions that are united in groups. Each group has its own work budget, so more regions share a single one. */
export const MAX_GROUPED_REGIONS = 1000;

/** Takes a count of bytes, or of characters. */
export function checkFileSize(length: number): void {
  if (length <= MAX_FILE_MEGABYTES * 2 ** 20) return;
  throw tooLarge(`The file is over the limit of ${MAX_FILE_MEGABYTES} MB. Simplify the shape first.`);
}

/** Whether a text has more than `limit` matches of a global pattern. Counting is much quicker than parsing. */
export function hasMoreThan(limit: number, pattern: RegExp, text: string): boolean {
  const matches = new RegExp(pattern);
  let count = 0;
  while (count <= limit && matches.test(text)) count++;
  return count > limit;
}
