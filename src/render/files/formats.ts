import type { Result } from '../../solver/types.js';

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

export function endingsFor(result?: Result): Ending[] {
  const domain = result?.input.domain;
  const onTheGlobe = typeof domain === 'object' && 'origin' in domain;
  const special: Ending[] = result?.dimension === 3 ? ['stl'] : onTheGlobe ? ['geojson'] : [];
  return ['svg', 'png', 'json', 'csv', ...special];
}
