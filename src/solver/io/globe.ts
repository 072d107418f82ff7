// The oblique stereographic projection of WGS 84, in Snyder's form (Map Projections: A Working Manual, 1987). It is
// conformal, so a small disc on the ground is a disc in the plane. The scale error at a distance d from the origin is
// about (d / 2R)², where R is the Earth's radius.

type LonLat = readonly [lon: number, lat: number];

export const EQUATOR_RADIUS = 6378137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
const DEGREE = Math.PI / 180;
/** Each fixed-point iteration for the latitude divides its error by 1 / e², about 150. */
const LATITUDE_ITERATIONS = 8;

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
