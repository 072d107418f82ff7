// The oblique stereographic projection of WGS 84, in Snyder's form (Map Projections: A Working Manual, 1987). It is
// conformal, so a small disc on the ground is a disc in the plane. The scale error at a distance d from the origin is
// about (d / 2R)², where R is the Earth's radius.
import type { Ground } from '../core/region.js';
import { sum } from '../numerics/scalars.js';

type LonLat = readonly [lon: number, lat: number];

export const EQUATOR_RADIUS = 6378137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
export const DEGREE = Math.PI / 180;
/** Each fixed-point iteration for the latitude divides its error by 1 / e², about 150. */
const LATITUDE_ITERATIONS = 8;
/** In metres. A longer side is subdivided to measure its area on the ground. */
const MAX_SIDE = 5e4;

/** The projection: from longitude and latitude to metres east and north of `origin`. */
export function metresFrom(origin: LonLat): (lonLat: readonly number[]) => [number, number] {
  const { sin: sin0, cos: cos0, diameter } = sphereAt(origin[1]);
  return ([lon, lat]) => {
    const { sin, cos } = conformalLatitude(lat);
    const deltaLon = (lon - origin[0]) * DEGREE;
    const factor = diameter / (1 + sin0 * sin + cos0 * cos * Math.cos(deltaLon));
    return [factor * cos * Math.sin(deltaLon), factor * (cos0 * sin - sin0 * cos * Math.cos(deltaLon))];
  };
}

/** The inverse projection: from metres east and north of `origin` to longitude, in ±180°, and latitude. */
export function lonLatFrom(origin: LonLat): (point: readonly number[]) => number[] {
  const { sin: sin0, cos: cos0, diameter } = sphereAt(origin[1]);
  return ([x, y]) => {
    // The point on the sphere, up to a factor, along the origin's east, north and up.
    const [east, north] = [(2 * x) / diameter, (2 * y) / diameter];
    const up = 1 - (east * east + north * north) / 4;
    const outward = cos0 * up - sin0 * north;
    const isometric = Math.asinh((sin0 * up + cos0 * north) / Math.hypot(outward, east));
    let sinLat = Math.tanh(isometric);
    let spherical = isometric;
    for (let iteration = 0; iteration < LATITUDE_ITERATIONS; iteration++) {
      spherical = isometric + ECCENTRICITY * Math.atanh(ECCENTRICITY * sinLat);
      sinLat = Math.tanh(spherical);
    }
    return [
      nearestLongitude(origin[0] + Math.atan2(east, outward) / DEGREE, 0),
      Math.atan(Math.sinh(spherical)) / DEGREE,
    ];
  };
}

export function groundFrom(origin: LonLat): Ground {
  const toLonLat = lonLatFrom(origin);
  const { diameter } = sphereAt(origin[1]);
  /** Lambert's cylindrical equal-area projection, in metres. */
  const toEqualArea = (x: number, y: number): number[] => {
    const [lon, lat] = toLonLat([x, y]);
    const east = (nearestLongitude(lon, origin[0]) - origin[0]) * DEGREE;
    return [EQUATOR_RADIUS * east, EQUATOR_RADIUS * (authalicHeight(lat) - authalicHeight(origin[1]))];
  };
  return {
    scaleAt: (x, y) => (diameter / sphereAt(toLonLat([x, y])[1]).diameter) * (1 + (x * x + y * y) / diameter ** 2),
    areaOf: (polygons) =>
      sum(polygons.flatMap((rings) => rings.map((ring, i) => (i ? -1 : 1) * Math.abs(mappedArea(ring, toEqualArea))))),
  };
}

/** The area of a ring's image. The image of each side is taken as a parabola, by Archimedes' quadrature. */
function mappedArea(ring: Float64Array, map: (x: number, y: number) => number[]): number {
  let area = 0;
  let a = map(ring[ring.length - 2], ring[ring.length - 1]);
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [dx, dy] = [ring[i] - ring[j], ring[i + 1] - ring[j + 1]];
    const parts = Math.ceil(Math.hypot(dx, dy) / MAX_SIDE);
    for (let part = 1; part <= parts; part++) {
      const [m, b] = [part - 0.5, part].map((at) => map(ring[j] + (dx * at) / parts, ring[j + 1] + (dy * at) / parts));
      const triangle = ((m[0] - a[0]) * (b[1] - a[1]) - (m[1] - a[1]) * (b[0] - a[0])) / 2;
      area += ((a[0] - b[0]) * (a[1] + b[1])) / 2 + (4 / 3) * triangle;
      a = b;
    }
  }
  return area;
}

/** The area from the equator to this latitude, for each radian of longitude, on an ellipsoid of radius 1. */
function authalicHeight(lat: number): number {
  const t = ECCENTRICITY * Math.sin(lat * DEGREE);
  return ((1 - ECCENTRICITY ** 2) * (t / (1 - t * t) + Math.atanh(t))) / (2 * ECCENTRICITY);
}

/** The longitude of the same meridian that is nearest to `reference`. */
export function nearestLongitude(lon: number, reference: number): number {
  return Math.abs(lon - reference) <= 180 ? lon : lon - 360 * Math.round((lon - reference) / 360);
}

/** sin χ = tanh ψ and cos χ = 1 / cosh ψ, with the isometric latitude ψ = asinh(tan φ) − e atanh(e sin φ). */
function conformalLatitude(lat: number): { sin: number; cos: number } {
  const isometric =
    Math.asinh(Math.tan(lat * DEGREE)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.sin(lat * DEGREE));
  return { sin: Math.tanh(isometric), cos: 1 / Math.cosh(isometric) };
}

/** The conformal sphere, sized so that the scale is true at this latitude. */
function sphereAt(lat: number): { sin: number; cos: number; diameter: number } {
  const { sin, cos } = conformalLatitude(lat);
  const parallelRadius =
    (EQUATOR_RADIUS * Math.cos(lat * DEGREE)) / Math.sqrt(1 - (ECCENTRICITY * Math.sin(lat * DEGREE)) ** 2);
  return { sin, cos, diameter: (2 * parallelRadius) / cos };
}
