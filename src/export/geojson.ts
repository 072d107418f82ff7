import { loadChunk } from '../solver/core/load-chunk.js';
import type { Result } from '../solver/core/types.js';

/**
 * GeoJSON (RFC 7946) with a feature for each cell: a circle is a Point with a radius, any other cell a MultiPolygon.
 * Positions are longitude and latitude if the domain is geographic, and the domain's own coordinates otherwise.
 */
export async function write({ input, unit, centres, radii, cells }: Result): Promise<string> {
  const origin = typeof input.domain === 'object' && 'origin' in input.domain && input.domain.origin;
  const toPosition = origin
    ? (await loadChunk('The map projection', import('../solver/io/globe.js'))).lonLatFrom(origin)
    : (point: number[]): number[] => point;
  const toPositions = (ring: number[][]): number[][] => ring.map((point) => toPosition(point));
  const features = cells.map(({ outline, perimeter, measure, ratio }, i) => ({
    type: 'Feature',
    properties: outline ? { perimeter, area: measure, ratio, unit } : { radius: radii[i], unit },
    geometry: outline
      ? { type: 'MultiPolygon', coordinates: outline.map((piece) => piece.map(toPositions)) }
      : { type: 'Point', coordinates: toPosition(centres[i]) },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}
