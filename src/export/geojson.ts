import { CheegerError } from '../solver/core/errors.js';
import { loadChunk } from '../solver/core/load-chunk.js';
import type { Result } from '../solver/core/types.js';

/**
 * A feature for each cell: a ball is a point with a radius, any other cell a multipolygon. A domain on the globe gives
 * longitude and latitude; any other its own coordinates.
 */
export async function toGeoJson({ dimension, input, unit, centres, radii, cells }: Result): Promise<string> {
  if (dimension === 3) {
    throw new CheegerError('invalid-option', 'GeoJSON holds plane results only. Take a solid one as STL, JSON or CSV.');
  }
  const origin = typeof input.domain === 'object' && 'origin' in input.domain && input.domain.origin;
  const place = origin
    ? (await loadChunk('The map projection', import('../solver/io/globe.js'))).lonLatFrom(origin)
    : (point: number[]): number[] => point;
  const features = cells.map(({ outline, perimeter, measure, ratio }, i) => ({
    type: 'Feature',
    properties: outline ? { perimeter, area: measure, ratio, unit } : { radius: radii[i], unit },
    geometry: outline
      ? { type: 'MultiPolygon', coordinates: outline.map((piece) => piece.map((ring) => ring.map((p) => place(p)))) }
      : { type: 'Point', coordinates: place(centres[i]) },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}
