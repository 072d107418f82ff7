import { resolveRecentDomain } from '../solver/run/recent-domains.js';
import type { Figure } from './figure.js';
import { geographicPolygons, validPolygons } from './valid-polygons.js';

/**
 * GeoJSON (RFC 7946) with a feature for each cell: a circle is a Point with a radius, any other cell a MultiPolygon.
 * Positions are longitude and latitude if the domain is geographic, and the domain's own coordinates otherwise. A
 * domain's `crs` is written as the 2008 specification has it, which GDAL and QGIS read.
 */
export async function writeGeoJson({ result, labels }: Figure): Promise<string> {
  const { unit, centres, radii, cells, placed } = result;
  const { input, toLonLat } = await resolveRecentDomain(result.input.domain);
  const features = cells.map(({ outline, perimeter, measure, groundArea, ratio }, i) => ({
    type: 'Feature',
    properties: {
      ...(outline ? { perimeter, area: groundArea ?? measure, ratio } : { radius: radii[i] }),
      unit,
      index: placed?.[i],
      label: labels?.[i],
    },
    geometry: outline
      ? { type: 'MultiPolygon', coordinates: toLonLat ? geographicPolygons(outline, toLonLat) : validPolygons(outline) }
      : { type: 'Point', coordinates: toLonLat?.(centres[i]) ?? centres[i] },
  }));
  const name = typeof input === 'object' && 'crs' in input ? input.crs : undefined;
  return JSON.stringify({ type: 'FeatureCollection', crs: name && { type: 'name', properties: { name } }, features });
}
