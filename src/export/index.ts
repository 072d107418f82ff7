import type { Result } from '../solver/core/types.js';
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

/** A result, or its picture, as a file. */
export async function toFile(ending: Ending, result: Result, svg: () => string): Promise<Blob> {
  return new Blob([await WRITERS[ending](result, svg)], { type: FORMATS[ending] });
}
