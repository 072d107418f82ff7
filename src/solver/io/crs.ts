// Decides whether coordinates are degrees on the globe or lengths in a plane.
import { invalidDomain, quote } from '../core/messages.js';
import type { PlaneDomain } from '../core/types.js';
import { EQUATOR_RADIUS } from './globe.js';
import { globeDomain } from './on-globe.js';
import { boundsOf, flatDomain, type Polygon } from './polygons.js';

type Codes = (number | [from: number, to: number])[];

/** EPSG codes of the common systems in degrees. Their datums differ from WGS 84 in place, but hardly in size. */
const IN_DEGREES: Codes = [
  [4120, 4326],
  [4600, 4646],
  [4657, 4765],
  4490,
  4937,
  4979,
  6318,
  6668,
  6706,
  7844,
  [9053, 9057],
  9755,
];
/** The UTM zones on the common datums, and widely used national grids. */
// prettier-ignore
const IN_METRES: Codes = [
  [32601, 32661], [32701, 32761], [25828, 25838], [26901, 26923], [28348, 28358], [7846, 7859], [31965, 31985],
  [31466, 31469], [3942, 3950], 2056, 2154, 2157, 2180, 2193, 3006, 3035, 3067, 5070, 21781, 27700, 28992, 31370,
];
const WEB_MERCATOR: Codes = [3857, 3785, 102100, 900913];
/** Web maps write a shape on the antimeridian with longitudes up to this far past it. */
const PAST_ANTIMERIDIAN = 10;
/** Far from the origin, a shape that is this small, or has corners this fine, is hardly a drawing. */
const PLOT_IN_DEGREES = 0.1;
const FINE_DECIMALS = /\.\d{5}/;

/** The domain of polygons in the named system. With none named they are in degrees, unless their range forbids. */
export function domainInCrs(polygons: Polygon[], crs: string | undefined, warnings: string[]): PlaneDomain {
  const flat = (unit: string | null, ...notes: string[]): PlaneDomain =>
    flatDomain(polygons, unit, [...warnings, ...notes]);
  const [west, south, east, north] = boundsOf(polygons);
  const code = Number(/(\d{4,6})\D{0,12}$/.exec(crs?.slice(-40) ?? '')?.[1]);

  if (crs === undefined || /CRS:?(?:84|83|27)h?$|^WGS ?84$/i.test(crs) || has(IN_DEGREES, code)) {
    if (fitsGlobe(west, south, east, north)) return globeDomain(polygons, warnings);
    if (fitsGlobe(south, west, north, east) && Math.max(east - west, north - south) < 1) {
      throw invalidDomain(
        'The coordinates look like latitude, then longitude: a latitude lies within ±90. Put longitude first.',
      );
    }
    return flat(
      null,
      'The coordinates are out of range for longitude and latitude, so they are taken as plane x and y.',
    );
  }
  if (has(IN_METRES, code)) return flat('m');
  if (has(WEB_MERCATOR, code)) {
    const stretch = Math.cosh((south + north) / 2 / EQUATOR_RADIUS).toPrecision(3);
    return flat(
      'm',
      `Web Mercator lengths here are ${stretch} times those on the ground. For true metres, export as longitude and latitude.`,
    );
  }
  return flat(null, `The crs is ${quote(crs)}, so the coordinates are taken as plane x and y, in its own unit.`);
}

/** The warning for coordinates that are taken as plane, though they look like longitude and latitude. */
export function doubtDegrees(polygons: Polygon[], remedy: string): string[] {
  const [west, south, east, north] = boundsOf(polygons);
  const size = Math.max(east - west, north - south);
  const isFine = size < PLOT_IN_DEGREES || [west, south, east, north].some((edge) => FINE_DECIMALS.test(`${edge}`));
  const isFar = Math.hypot(west + east, south + north) / 2 > Math.max(1, 3 * size);
  return fitsGlobe(west, south, east, north) && isFine && isFar
    ? [`The coordinates are taken as plane x and y. If they are longitude and latitude, ${remedy}`]
    : [];
}

export function fitsGlobe(west: number, south: number, east: number, north: number): boolean {
  const limit = east - west <= 2 * PAST_ANTIMERIDIAN ? 180 + PAST_ANTIMERIDIAN : 180 + 1e-6;
  return west >= -limit && east <= limit && south >= -90 && north <= 90;
}

function has(codes: Codes, code: number): boolean {
  return codes.some((entry) => (typeof entry === 'number' ? entry === code : entry[0] <= code && code <= entry[1]));
}
