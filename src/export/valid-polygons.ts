// Outlines as valid polygons in the sense of OGC Simple Features: no ring crosses or touches itself.
import type { CurveRing } from '../solver/domain/curves/curve.js';
import { polygonRing } from '../solver/domain/curves/line.js';
import { boxOf } from '../solver/domain/curves/ring.js';
import { intersectOutlines } from '../solver/domain/fill/boolean.js';
import { fillRings, totalWinding } from '../solver/domain/fill/fill.js';
import { encloses, polygonArea } from '../solver/geometry/polygon.js';
import { nearestLongitude } from '../solver/io/globe.js';

type Ring = number[][];
type MultiPolygon = Ring[][];

/** A side that is straight in metres is curved in degrees. It is followed to this fraction of its length. */
const MAX_DEVIATION = 1e-5;
const MAX_BISECTIONS = 8;
/** In degrees. */
const ROUNDOFF = 1e-12;
/** A part past the antimeridian that is narrower than this fraction of the cell is the projection's error, and is dropped. */
const MIN_OVERHANG = 1e-3;

export function validPolygons(outline: MultiPolygon): MultiPolygon {
  return toPolygons(fill(outline.flat()));
}

/** An outline in longitude and latitude, cut at the antimeridian as RFC 7946 asks. */
export function geographicPolygons(outline: MultiPolygon, toLonLat: (point: number[]) => number[]): MultiPolygon {
  const [middle] = toLonLat([0, 0]);
  const unwrapped = (point: number[]): number[] => {
    const [lon, lat] = toLonLat(point);
    return [nearestLongitude(lon, middle), lat];
  };
  const rings = fill(outline.flat().map((ring) => unprojectRing(ring, unwrapped)));
  const [west, south, east, north] = boxOf(rings);
  if (west >= -180 && east <= 180) return toPolygons(rings);

  const width = east - west;
  return [-360, 0, 360].flatMap((shift) => {
    const [left, right] = [Math.max(shift - 180, west - width), Math.min(shift + 180, east + width)];
    if (Math.min(right, east) - Math.max(left, west) < MIN_OVERHANG * width) return [];
    const [bottom, top] = [south - width, north + width];
    const strip = polygonRing([
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ]);
    return toPolygons(intersectOutlines(rings, [strip]), (lon) => Math.max(-180, Math.min(lon - shift, 180)));
  });
}

/** Bisection gives a side the same points in both directions, so that neighbouring cells still share it. */
function unprojectRing(ring: Ring, toLonLat: (point: number[]) => number[]): Ring {
  const positions = [toLonLat(ring[0])];
  function bisect(from: number[], to: number[], depth: number): void {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [a, m, b] = [positions[positions.length - 1], toLonLat(middle), toLonLat(to)];
    const deviation = Math.hypot((a[0] + b[0]) / 2 - m[0], (a[1] + b[1]) / 2 - m[1]);
    const tolerance = MAX_DEVIATION * 2 ** depth * Math.hypot(b[0] - a[0], b[1] - a[1]) + ROUNDOFF;
    if (depth === MAX_BISECTIONS || deviation <= tolerance) return void positions.push(b);
    bisect(from, middle, depth + 1);
    bisect(middle, to, depth + 1);
  }
  for (let i = 1; i < ring.length; i++) bisect(ring[i - 1], ring[i], 0);
  return positions;
}

/** The boundary of what closed rings enclose, which has no crossings. */
function fill(rings: Ring[]): CurveRing[] {
  const sides = rings.map((ring) => polygonRing(ring).filter((side) => side.length > 0));
  return fillRings(
    sides.filter((ring) => ring.length > 0),
    (windings) => totalWinding(windings) > 0,
  );
}

function toPolygons(outline: CurveRing[], mapX = (x: number): number => x): MultiPolygon {
  const rings = outline
    .flatMap((ring) => splitAtRepeatedVertices(ring.map(({ x0, y0 }) => [mapX(x0), y0])))
    .map((points) => ({ points, area: polygonArea(points.flat()) }));
  const shells = rings.filter(({ area }) => area > 0).map((shell) => ({ ...shell, holes: [] as Ring[] }));
  const smallestFirst = shells.toSorted((a, b) => a.area - b.area);
  for (const { points } of rings.filter(({ area }) => area < 0)) {
    // A hole may touch its shell at a vertex, but not along a side.
    const [[ax, ay], [bx, by]] = points;
    smallestFirst.find((shell) => encloses([shell.points.flat()], (ax + bx) / 2, (ay + by) / 2))?.holes.push(points);
  }
  return shells.map(({ points, holes }) => [points, ...holes]);
}

/** Closed simple rings, from a ring that may pass a vertex more than once. */
function splitAtRepeatedVertices(vertices: Ring): Ring[] {
  const rings: Ring[] = [];
  const path: Ring = [];
  const indices = new Map<string, number>();
  for (const vertex of [...vertices, vertices[0]]) {
    const index = indices.get(String(vertex));
    if (index !== undefined) {
      const loop = path.splice(index);
      for (const point of loop) indices.delete(String(point));
      rings.push([...loop, vertex]);
    }
    indices.set(String(vertex), path.push(vertex) - 1);
  }
  return rings;
}
