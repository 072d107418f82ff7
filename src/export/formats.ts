// The file formats. Every page downloads this list, and fetches the rest of this folder on demand.

/** For each format, the dimensions of the results that it can hold. */
export const FORMATS = {
  svg: [2, 3],
  png: [2, 3],
  html: [2, 3],
  tikz: [2],
  'cut-svg': [2],
  dxf: [2],
  json: [2, 3],
  csv: [2, 3],
  geojson: [2],
  stl: [3],
};

export type FileFormat = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FileFormat[];

export function formatsFor(dimension: number): FileFormat[] {
  return FORMAT_NAMES.filter((name) => FORMATS[name].includes(dimension));
}
