import { tooLarge } from '../core/messages.js';

const MAX_FILE_MEGABYTES = 128;

/** Takes a count of bytes, or of characters. */
export function checkFileSize(length: number): void {
  if (length <= MAX_FILE_MEGABYTES * 2 ** 20) return;
  throw tooLarge(`The file is over the limit of ${MAX_FILE_MEGABYTES} MB. Simplify the shape first.`);
}

/** Whether a text has more than this many matches of a global pattern. That is much quicker to learn than to parse it. */
export function hasMoreThan(most: number, pattern: RegExp, text: string): boolean {
  const matches = new RegExp(pattern);
  let count = 0;
  while (count <= most && matches.test(text)) count++;
  return count > most;
}
