// GeoJSON (RFC 7946), with the `crs` member of the 2008 specification.
import { invalidDomain, quote, tooLarge } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { checkCornerCount } from '../../domain/limits.js';
import { reportIgnored, type SourcePolygon } from '../../domain/polygons.js';
import { MAX_GEOJSON_NESTING } from '../limits.js';
import { domainInCrs, UNNAMED_CRS } from './crs.js';

const WITHOUT_AREA = ['Point', 'MultiPoint', 'LineString', 'MultiLineString'];

interface Contents {
  polygons: SourcePolygon[];
  /** The type of each geometry that has no area. */
  others: string[];
  corners: number;
  crs?: string;
}

/** The union of all polygons in a GeoJSON object. */
export function geoJsonDomain(object: unknown): PlaneDomain {
  const contents: Contents = { polygons: [], others: [], corners: 0 };
  collect(object, '', 0, contents);
  return domainInCrs(contents.polygons, contents.crs, reportIgnored(contents.others, contents.polygons));
}

/** `path` is the object's JSON path, for messages. It ends in a dot unless it is empty. */
function collect(object: unknown, path: string, depth: number, contents: Contents): void {
  const place = path ? `at ${path.slice(0, -1)}` : 'object';
  if (depth > MAX_GEOJSON_NESTING) throw tooLarge(`The GeoJSON is nested more than ${MAX_GEOJSON_NESTING} deep.`);
  const type = member(object, 'type');
  if (typeof type !== 'string')
    throw invalidDomain(`The GeoJSON ${place} has no "type", such as "Polygon" or "Feature".`);
  recordCrs(member(object, 'crs'), contents);

  const list = (name: string): unknown[] => listAt(member(object, name), path + name);
  const kind = type.toLowerCase();
  if (kind === 'featurecollection' || kind === 'geometrycollection') {
    const name = kind === 'featurecollection' ? 'features' : 'geometries';
    list(name).forEach((part, i) => collect(part, `${path}${name}[${i}].`, depth + 1, contents));
  } else if (kind === 'feature') {
    const geometry = member(object, 'geometry');
    if (geometry) collect(geometry, `${path}geometry.`, depth + 1, contents);
    else contents.others.push('Feature without a geometry');
  } else if (kind === 'polygon') {
    addPolygon(list('coordinates'), `${path}coordinates`, contents);
  } else if (kind === 'multipolygon') {
    list('coordinates').forEach((rings, i) => addPolygon(rings, `${path}coordinates[${i}]`, contents));
  } else {
    const other = WITHOUT_AREA.find((name) => name.toLowerCase() === kind);
    if (!other) {
      throw invalidDomain(
        `The ${place === 'object' ? place : `object ${place}`} has the type ${quote(type)}, which is not GeoJSON. Give a Polygon, a MultiPolygon, a Feature or a collection.`,
      );
    }
    contents.others.push(other);
  }
}

function addPolygon(coordinates: unknown, path: string, contents: Contents): void {
  const rings = Array.from(listAt(coordinates, path), (ring, i) => {
    const positions = listAt(ring, `${path}[${i}]`);
    checkCornerCount((contents.corners += positions.length));
    return Array.from(positions, (position, j) => {
      if (Array.isArray(position) && Number.isFinite(position[0]) && Number.isFinite(position[1])) {
        return [Number(position[0]), Number(position[1])];
      }
      throw invalidDomain(
        `The GeoJSON's ${path}[${i}][${j}] must be a position: a list of two or three finite numbers.`,
      );
    });
  });
  if (rings.every((ring) => ring.length === 0)) contents.others.push('empty Polygon');
  else contents.polygons.push({ rings, place: () => `The polygon at ${path}` });
}

/** Records a `crs` member, as the 2008 specification or its drafts write it. */
function recordCrs(crs: unknown, contents: Contents): void {
  if (!crs) return;
  const properties = member(crs, 'properties');
  const [code] = [member(properties, 'code')].filter((value) => typeof value === 'number' || typeof value === 'string');
  const names = [crs, member(properties, 'name'), member(properties, 'href'), code && `EPSG:${code}`];
  const name = names.find((value) => typeof value === 'string') ?? UNNAMED_CRS;
  if (contents.crs !== undefined && contents.crs !== name) {
    throw invalidDomain(
      `The GeoJSON has more than one crs: ${quote(contents.crs)} and ${quote(name)}. Use one for all of it.`,
    );
  }
  contents.crs = name;
}

function member(object: unknown, name: string): unknown {
  return typeof object === 'object' && object !== null ? Reflect.get(object, name) : undefined;
}

function listAt(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw invalidDomain(`The GeoJSON's ${path} must be a list.`);
  return value;
}
