import { CheegerError } from '../solver/core/errors.js';

/** The MIME type of each file that an answer can be taken away as, by its ending. */
export const FORMATS = {
  svg: 'image/svg+xml',
  png: 'image/png',
  json: 'application/json',
  csv: 'text/csv',
  geojson: 'application/geo+json',
  stl: 'model/stl',
} as const;

export type Ending = keyof typeof FORMATS;

/** A file's ending, or its MIME type. */
export type FileType = Ending | (typeof FORMATS)[Ending];

const ENDINGS = Object.keys(FORMATS) as Ending[];

/** Takes any letter case, a dot before an ending, and parameters after a MIME type. */
export function endingOf(type: string): Ending {
  const bare = String(type)
    .toLowerCase()
    .replace(/^\.|\s*;.*/g, '');
  const ending = ENDINGS.find((each) => bare === each || bare === FORMATS[each]);
  if (ending) return ending;
  const known = ENDINGS.map((each) => `${each} (${FORMATS[each]})`).join(', ');
  throw new CheegerError('invalid-option', `type must be one of ${known}, but it is "${type}".`);
}

export function endingsFor(dimension?: number): Ending[] {
  return ENDINGS.filter((ending) => ending !== (dimension === 3 ? 'geojson' : 'stl'));
}
