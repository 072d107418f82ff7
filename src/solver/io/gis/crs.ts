// Coordinate reference systems: decides whether coordinates are geographic (degrees) or projected (lengths).
import { invalidDomain, quote } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import type { SourcePolygon } from '../../domain/polygons.js';
import { EQUATOR_RADIUS } from '../globe.js';
import { boundsOf, planarDomain } from '../planar.js';
import { geographicDomain } from './project.js';

export const UNNAMED_CRS = 'an unnamed system';

type Codes = (number | [from: number, to: number])[];

/** EPSG codes of the common geographic systems. Their datums are shifted from WGS 84, but have nearly its scale. */
// prettier-ignore
const GEOGRAPHIC: Codes = [
  [4120, 4326], [4600, 4646], [4657, 4765], [9053, 9057], 4490, 4937, 4979, 6318, 6668, 6706, 7844, 9755,
];
/** The UTM zones on the common datums, and widely used national grids. */
// prettier-ignore
const PROJECTED_IN_METRES: Codes = [
  [32601, 32661], [32701, 32761], [25828, 25838], [26901, 26923], [28348, 28358], [7846, 7859], [31965, 31985],
  [31466, 31469], [3942, 3950], 2056, 2154, 2157, 2180, 2193, 3006, 3035, 3067, 5070, 21781, 27700, 28992, 31370,
];
const WEB_MERCATOR: Codes = [3857, 3785, 102100, 900913];
/** Web maps write a shape on the antimeridian with longitudes up to this far past it. */
const PAST_ANTIMERIDIAN = 10;
/** Far from the origin, a shape this small, or with this many decimals, is probably in degrees. */
const SMALL_SIZE_IN_DEGREES = 0.1;
const FINE_DECIMALS = /\.\d{5}/;

/** The domain of polygons in the given system. The default is longitude and latitude, if the numbers are in range. */
export function domainInCrs(polygons: SourcePolygon[], crs: string | undefined, warnings: string[]): PlaneDomain {
  return { ...projectedDomain(polygons, crs, warnings), ...(crs && crs !== UNNAMED_CRS && { crs }) };
}

function projectedDomain(polygons: SourcePolygon[], crs: string | undefined, warnings: string[]): PlaneDomain {
  const planar = (unit: string | null, ...added: string[]): PlaneDomain =>
    planarDomain(polygons, unit, [...warnings, ...added]);
  const [west, south, east, north] = boundsOf(polygons);
  const code = Number(/(\d{4,6})\D{0,12}$/.exec(crs?.slice(-40) ?? '')?.[1]);

  if (crs === undefined || /CRS:?(?:84|83|27)h?$|^WGS ?84$/i.test(crs) || has(GEOGRAPHIC, code)) {
    if (isGeographicRange(west, south, east, north))
      return geographicDomain(polygons, crs ? warnings : [...warnings, ...warnIfPlanar(polygons)]);
    if (isGeographicRange(south, west, north, east) && Math.max(east - west, north - south) < 1) {
      throw invalidDomain(
        'The coordinates look like latitude, then longitude: a latitude lies within ±90. Put longitude first.',
      );
    }
    return planar(
      null,
      'The coordinates are out of range for longitude and latitude, so they are taken as plane x and y.',
    );
  }
  if (has(PROJECTED_IN_METRES, code)) return planar('m');
  if (has(WEB_MERCATOR, code)) {
    const scaleFactor = Math.cosh((south + north) / 2 / EQUATOR_RADIUS).toPrecision(3);
    return planar(
      'm',
      `Web Mercator lengths here are ${scaleFactor} times those on the ground. For true metres, export as longitude and latitude.`,
    );
  }
  return planar(null, `The crs is ${quote(crs)}, so the coordinates are taken as plane x and y, in its own unit.`);
}

/** A warning if coordinates that are read as plane x and y look like longitude and latitude. */
export function warnIfGeographic(polygons: SourcePolygon[], remedy: string): string[] {
  const [west, south, east, north] = boundsOf(polygons);
  const size = Math.max(east - west, north - south);
  const isFine =
    size < SMALL_SIZE_IN_DEGREES || [west, south, east, north].some((edge) => FINE_DECIMALS.test(`${edge}`));
  const isFar = Math.hypot(west + east, south + north) / 2 > Math.max(1, 3 * size);
  return isGeographicRange(west, south, east, north) && isFine && isFar
    ? [`The coordinates are taken as plane x and y. If they are longitude and latitude, ${remedy}`]
    : [];
}

/** A drawing in metres usually lies beside the origin and has round numbers, as few places on the globe do. */
function warnIfPlanar(polygons: SourcePolygon[]): string[] {
  const bounds = boundsOf(polygons);
  const [west, south, east, north] = bounds;
  const size = Math.max(east - west, north - south);
  const isNear = Math.hypot(Math.max(0, west, -east), Math.max(0, south, -north)) <= size;
  const isRound = bounds.includes(0) || !bounds.some((edge) => FINE_DECIMALS.test(`${edge}`));
  return isNear && isRound && size > SMALL_SIZE_IN_DEGREES
    ? ['The coordinates are taken as longitude and latitude. If they are plane x and y, give them as WKT or as a list.']
    : [];
}

export function isGeographicRange(west: number, south: number, east: number, north: number): boolean {
  const limit = east - west <= 2 * PAST_ANTIMERIDIAN ? 180 + PAST_ANTIMERIDIAN : 180 + 1e-6;
  return west >= -limit && east <= limit && south >= -90 && north <= 90;
}

function has(codes: Codes, code: number): boolean {
  return codes.some((entry) => (typeof entry === 'number' ? entry === code : entry[0] <= code && code <= entry[1]));
}
