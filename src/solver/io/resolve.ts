import { invalidDomain } from '../core/messages.js';
import type { ResolvedDomain } from '../core/region.js';
import type { PlaneDomain } from '../core/types.js';
import { normaliseRings } from '../domain/plane/normalise.js';
import { parseDomainText } from '../domain/text.js';

const DEFAULTS = { unit: null, yDown: false, warnings: [] };
/** WKT with an SRID may be in degrees or have a unit, so it is read as a file is. */
const SRID = /^\s*srid\s*=/i;
const FORMS =
  'text such as "square", a list of [x, y] corners, a list of such rings, GeoJSON, { positions, triangles }, ' +
  'or what readDomain returned';

/** Validates a domain in any of its forms, and normalises it to unit coordinates. */
export async function resolveDomain(input: unknown): Promise<ResolvedDomain> {
  if (typeof input === 'string' && SRID.test(input))
    return resolvePath((await import('./gis/wkt.js')).readWktFile(input));
  if (typeof input === 'string') return { ...DEFAULTS, ...(await parseDomainText(input)), input };
  if (Array.isArray(input)) {
    const { outline, path, warnings } = (await import('../domain/polygons.js')).listOutline(input);
    const saved = { path, yDown: false, unit: null, ...(warnings.length > 0 && { warnings }) };
    return { ...normaliseRings(outline), ...DEFAULTS, warnings, input: saved };
  }
  if (typeof input === 'object' && input !== null) {
    if ('path' in input) return resolvePath((await import('./plane-domain.js')).copyPlaneDomain(input));
    if ('type' in input) return resolvePath((await import('./gis/geojson.js')).geoJsonDomain(input));
    if ('positions' in input || 'triangles' in input) {
      const { mesh, ...normalised } = await (await import('../domain/solid/index.js')).meshSolid(input);
      return { ...normalised, ...DEFAULTS, warnings: [...(mesh.warnings ?? [])], input: mesh };
    }
  }
  if (input === undefined || input === null) throw invalidDomain(`The domain is missing. Give ${FORMS}.`);
  throw invalidDomain(`The domain must be ${FORMS}; this ${typeof input} is none of them.`);
}

async function resolvePath(input: PlaneDomain): Promise<ResolvedDomain> {
  const { path, unit, yDown, origin, warnings = [] } = input;
  const normalised = normaliseRings((await import('../domain/path-outline.js')).pathOutline(path));
  const resolved = { ...normalised, input, unit, yDown, warnings: [...warnings] };
  if (!origin) return resolved;
  const { groundFrom, lonLatFrom } = await import('./globe.js');
  return { ...resolved, toLonLat: lonLatFrom(origin), ground: groundFrom(origin) };
}
