import { invalidDomain } from '../core/messages.js';
import type { PlaneDomain } from '../core/types.js';
import { checkCornerCount } from '../domain/limits.js';
import { ringsToPath } from '../domain/rings.js';
import { EQUATOR_RADIUS, metresFrom, nearestTurn } from './globe.js';
import { boundsOf, pathDomain, unitePolygons, type Polygon } from './polygons.js';

/** A side is straight in degrees, and so bent in metres. It is followed to this share of the domain's size. */
const BEND_TOLERANCE = 1e-4;
const MAX_HALVINGS = 10;
const NOTABLE_STRETCH = 1e-3;
/** That of a hemisphere, at its rim. */
const GREATEST_STRETCH = 1;

/** Polygons in longitude and latitude, as a domain in metres east and north of their middle. */
export function globeDomain(given: Polygon[], warnings: string[]): PlaneDomain {
  const polygons = unwrap(given);
  const [west, south, east, north] = boundsOf(polygons);
  const origin: [number, number] = [nearestTurn((west + east) / 2, 0), (south + north) / 2];
  const project = metresFrom(origin);
  const { outline, notes } = unitePolygons(polygons);
  const rings = outline.map((ring) => ring.map(({ x0, y0 }) => [x0, y0]));

  const reach = rings.flat().reduce((most, corner) => Math.max(most, Math.hypot(...project(corner))), 0);
  const stretch = (reach / (2 * EQUATOR_RADIUS)) ** 2;
  if (!(stretch <= GREATEST_STRETCH)) {
    throw invalidDomain(
      'As longitude and latitude, the shape spans more than a hemisphere. Split it; or, if these are plane coordinates, give a list of [x, y] or name their crs.',
    );
  }
  if (stretch > NOTABLE_STRETCH) {
    const percent = Number((100 * stretch).toPrecision(2));
    notes.push(`The shape is so large that the map stretches lengths at its rim by ${percent}%.`);
  }
  const projected = rings.map((ring) => followSides(ring, project, BEND_TOLERANCE * 2 * reach));
  return { ...pathDomain(ringsToPath(projected), 'm', [...warnings, ...notes]), origin };
}

/** Moves longitudes by whole turns, so that nothing jumps at the antimeridian. */
function unwrap(polygons: Polygon[]): Polygon[] {
  const firsts = polygons.flatMap(({ rings }) => rings.flatMap((ring) => ring.slice(0, 1)));
  const mean = (part: (angle: number) => number): number =>
    firsts.reduce((sum, [lon]) => sum + part((lon * Math.PI) / 180), 0);
  const middle = (Math.atan2(mean(Math.sin), mean(Math.cos)) * 180) / Math.PI;
  return polygons.map((polygon) => ({
    ...polygon,
    rings: polygon.rings.map((ring) => {
      let previous = middle;
      const corners = ring.map(([lon, lat]) => [(previous = nearestTurn(lon, previous)), lat]);
      if (corners.length > 0 && Math.abs(previous - corners[0][0]) > 180) {
        throw invalidDomain('A ring goes round a pole. Export it in a polar projection, with its crs.');
      }
      return corners;
    }),
  }));
}

function followSides(ring: number[][], project: (lonLat: number[]) => number[], tolerance: number): number[][] {
  const corners: number[][] = [];
  function follow(from: number[], to: number[], halvings: number): void {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [a, b, m] = [from, to, middle].map(project);
    const doubleArea = Math.abs((b[0] - a[0]) * (m[1] - a[1]) - (b[1] - a[1]) * (m[0] - a[0]));
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    // A side that crosses the equator bends both ways, and its middle may lie on the chord.
    const isBent =
      doubleArea > tolerance * length || (halvings === 0 && from[1] * to[1] < 0 && length > EQUATOR_RADIUS / 20);
    if (isBent && length > tolerance && halvings < MAX_HALVINGS) {
      follow(from, middle, halvings + 1);
      follow(middle, to, halvings + 1);
    } else checkCornerCount(corners.push(a));
  }
  ring.forEach((corner, i) => follow(corner, ring[(i + 1) % ring.length], 0));
  return corners;
}
