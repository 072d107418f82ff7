import { CheegerError } from '../../solver/errors.js';
import type { Result } from '../../solver/types.js';
import { toCsv } from './csv.js';
import { FORMATS, type Ending } from './formats.js';
import { toGeoJson } from './geojson.js';
import { toPng } from './png.js';
import { toStl } from './stl.js';

const WRITERS: Record<Ending, (result: Result, svg: () => string) => BlobPart | Promise<BlobPart>> = {
  svg: (_, svg) => svg(),
  png: (_, svg) => toPng(svg()),
  json: (result) => JSON.stringify(result),
  csv: toCsv,
  geojson: toGeoJson,
  stl: toStl,
};

/** A result, or its picture, as a file. `type` is an ending or a MIME type. */
export async function toFile(type: string, result: Result, svg: () => string): Promise<Blob> {
  const endings = Object.keys(FORMATS) as Ending[];
  const ending = endings.find((each) => [each, FORMATS[each]].includes(String(type).toLowerCase() as Ending));
  if (!ending) {
    const known = endings.join(', ');
    throw new CheegerError('invalid-option', `type must be one of ${known}, or its MIME type, but it is "${type}".`);
  }
  return new Blob([await WRITERS[ending](result, svg)], { type: FORMATS[ending] });
}
