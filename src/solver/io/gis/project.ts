// Projects polygons in longitude and latitude to the plane.
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf, signedArea } from '../../domain/curves/ring.js';
import { checkCornerCount } from '../../domain/limits.js';
import { unitePolygons, type SourcePolygon } from '../../domain/polygons.js';
import { ringsToPath } from '../../domain/rings.js';
import { boxOfPoints } from '../../geometry/box2.js';
import { DEGREE, EQUATOR_RADIUS, metresFrom, nearestLongitude } from '../globe.js';
import { boundsOf, pathDomain } from '../planar.js';

/** A side that is straight in degrees is curved in metres. It is flattened to this fraction of its ring's size. */
const FLATTENING_TOLERANCE = 1e-4;
const MAX_BISECTIONS = 10;
/** A larger scale error gets a warning. */
const WARNING_SCALE_ERROR = 1e-3;
/** The scale error at the edge of a hemisphere. */
const MAX_SCALE_ERROR = 1;
/** The scale error that a far-off piece may have, so that the others have less. */
const MAX_OUTLIER_SCALE_ERROR = 3;

/**
 * Polygons in longitude and latitude, as a domain in metres east and north of the centre of their bounding box. Pieces
 * that lie far apart are projected about their centroid instead, which minimises the mean scale error.
 */
export function geographicDomain(given: SourcePolygon[], givenWarnings: string[]): PlaneDomain {
  const polygons = unwrap(given);
  const union = unitePolygons(polygons);
  const warnings = [...givenWarnings, ...union.warnings];
  const rings = union.outline.map((ring) => ring.map(({ x0, y0 }) => [x0, y0]));
  const [west, south, east, north] = boundsOf(polygons);
  let origin: [number, number] = [nearestLongitude((west + east) / 2, 0), (south + north) / 2];
  let scaleError = scaleErrorOf(rings, origin);
  if (!(scaleError <= MAX_SCALE_ERROR)) {
    throw invalidDomain(
      'As longitude and latitude, the shape spans more than a hemisphere. Split it; or, if these are plane coordinates, give a list of [x, y] or name their crs.',
    );
  }
  if (scaleError > WARNING_SCALE_ERROR) {
    const pieces = union.outline.filter((ring) => signedArea(ring) > 0);
    const centroid = pieces.length > 1 ? centroidOf(pieces) : origin;
    const outlierError = scaleErrorOf(rings, centroid);
    if (outlierError <= MAX_OUTLIER_SCALE_ERROR) [origin, scaleError] = [centroid, outlierError];
    const percent = Number((100 * scaleError).toPrecision(2));
    warnings.push(`The shape is so large that the projection stretches lengths at its edge by ${percent}%.`);
  }
  const project = metresFrom(origin);
  return { ...pathDomain(ringsToPath(rings.map((ring) => projectRing(ring, project))), 'm', warnings), origin };
}

function scaleErrorOf(rings: number[][][], origin: [number, number]): number {
  const project = metresFrom(origin);
  const radius = rings.flat().reduce((most, corner) => Math.max(most, Math.hypot(...project(corner))), 0);
  return (radius / (2 * EQUATOR_RADIUS)) ** 2;
}

/** The spherical mean of the pieces' centres, weighted by their areas. */
function centroidOf(pieces: CurveRing[]): [number, number] {
  let [x, y, z] = [0, 0, 0];
  for (const piece of pieces) {
    const [west, south, east, north] = boxOf([piece]);
    const [lon, lat] = [(DEGREE * (west + east)) / 2, (DEGREE * (south + north)) / 2];
    const area = signedArea(piece) * Math.cos(lat);
    x += area * Math.cos(lat) * Math.cos(lon);
    y += area * Math.cos(lat) * Math.sin(lon);
    z += area * Math.sin(lat);
  }
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

/** Adds multiples of 360° to longitudes, so that they are continuous across the antimeridian. */
function unwrap(polygons: SourcePolygon[]): SourcePolygon[] {
  const firsts = polygons.flatMap(({ rings }) => rings.flatMap((ring) => ring.slice(0, 1)));
  const mean = (part: (angle: number) => number): number => firsts.reduce((sum, [lon]) => sum + part(lon * DEGREE), 0);
  const middle = Math.atan2(mean(Math.sin), mean(Math.cos)) / DEGREE;
  return polygons.map((polygon) => ({
    ...polygon,
    rings: polygon.rings.map((ring) => {
      let previous = middle;
      const corners = ring.map(([lon, lat]) => [(previous = nearestLongitude(lon, previous)), lat]);
      if (corners.length > 0 && Math.abs(previous - corners[0][0]) > 180) {
        throw invalidDomain('A ring encloses a pole. Export it in a polar projection, with its crs.');
      }
      return corners;
    }),
  }));
}

/** Projects a ring, and bisects each side until its chords are close to its projection. */
function projectRing(ring: number[][], project: (lonLat: number[]) => number[]): number[][] {
  const [left, bottom, right, top] = boxOfPoints(ring.map(project));
  const tolerance = FLATTENING_TOLERANCE * Math.hypot(right - left, top - bottom);
  const corners: number[][] = [];
  function subdivide(from: number[], to: number[], depth: number): void {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [a, b, m] = [from, to, middle].map(project);
    const doubleArea = Math.abs((b[0] - a[0]) * (m[1] - a[1]) - (b[1] - a[1]) * (m[0] - a[0]));
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    // A side that crosses the equator has an inflection, so its midpoint may lie on the chord.
    const isCurved =
      doubleArea > tolerance * length || (depth === 0 && from[1] * to[1] < 0 && length > EQUATOR_RADIUS / 20);
    if (isCurved && length > tolerance && depth < MAX_BISECTIONS) {
      subdivide(from, middle, depth + 1);
      subdivide(middle, to, depth + 1);
    } else checkCornerCount(corners.push(a));
  }
  ring.forEach((corner, i) => subdivide(corner, ring[(i + 1) % ring.length], 0));
  return corners;
}
