import { CheegerError } from '../../errors.js';

const MAX_FILE_MEGABYTES = 128;

/** Takes a count of bytes, or of characters. */
export function checkFileSize(length: number): void {
  if (length <= MAX_FILE_MEGABYTES * 2 ** 20) return;
  throw new CheegerError(
    'too-large',
    `The file is over the limit of ${MAX_FILE_MEGABYTES} MB. Simplify the shape first.`,
  );
}
