// Shared by the readers of polygons: validates lists of corners, and unites them into one outline.
import { CheegerError } from '../core/errors.js';
import { describePoint, invalidDomain, withContext } from '../core/messages.js';
import type { PlaneDomain } from '../core/types.js';
import type { CurveRing } from '../domain/curves/curve.js';
import { polygonRing } from '../domain/curves/line.js';
import { boxOf, pathData, signedArea } from '../domain/curves/ring.js';
import { chunks, GROUP_SIZE, uniteInGroups } from '../domain/fill/boolean.js';
import { evenOdd, fillRings } from '../domain/fill/fill.js';
import { checkRings, type DescribeCorner } from '../domain/rings.js';
import { boxOfPoints, longestSide, type Box2 } from '../geometry/box2.js';
import { sum } from '../numerics/scalars.js';

/** A hole that is thinner than this fraction of the domain's size is a sliver, and gets a warning. */
const SLIVER_WIDTH = 1e-4;

/** Rings that are filled even-odd. */
export interface SourcePolygon {
  rings: number[][][];
  /** Describes its position in the file. Called only for a message. */
  place: () => string;
  describeCorner?: DescribeCorner;
}

export function planarDomain(polygons: SourcePolygon[], unit: string | null, warnings: string[]): PlaneDomain {
  const { outline, unionWarnings } = unitePolygons(polygons);
  return pathDomain(pathData(outline), unit, [...warnings, ...unionWarnings]);
}

export function pathDomain(path: string, unit: string | null, warnings: string[]): PlaneDomain {
  return { path, yDown: false, unit, ...(warnings.length > 0 && { warnings }) };
}

/** A polygon with no area is ignored if there are others: it is usually a sliver that rounding has collapsed. */
export function unitePolygons(polygons: SourcePolygon[]): { outline: CurveRing[]; unionWarnings: string[] } {
  const degenerate: SourcePolygon[] = [];
  const outlines = polygons.flatMap((polygon) => {
    try {
      return [checkRings(polygon.rings, polygon.describeCorner)];
    } catch (error) {
      const isInvalid = error instanceof CheegerError && error.code === 'invalid-domain';
      const isLastCandidate = degenerate.length === polygons.length - 1;
      if (!isInvalid || isLastCandidate || hasArea(polygon)) throw withContext(error, polygon.place());
      degenerate.push(polygon);
      return [];
    }
  });
  const outline = uniteInGroups(sortSpatially(outlines));
  const gaps = outlines.length > 1 ? sliverHoles(outline) : [];
  const unionWarnings: string[] = [];
  if (degenerate.length > 0)
    unionWarnings.push(`${degenerate[0].place()}: a polygon with no area was ignored${andMore(degenerate)}.`);
  if (gaps.length > 0) {
    const place = describePoint([gaps[0][0].x0, gaps[0][0].y0]);
    unionWarnings.push(
      `A very thin gap acts as a wall, at ${place}${andMore(gaps)}. Snap neighbouring polygons together.`,
    );
  }
  return { outline, unionWarnings };
}

export function boundsOf(polygons: SourcePolygon[]): Box2 {
  return boxOfPoints(polygons.flatMap(({ rings }) => rings).flatMap((ring) => ring));
}

/** The warning about ignored geometries of these types. Refuses a file that has no polygon. */
export function reportIgnored(types: string[], polygons: SourcePolygon[]): string[] {
  const counts = new Map<string, number>();
  for (const type of types) counts.set(type, (counts.get(type) ?? 0) + 1);
  const list = Array.from(counts, ([type, count]) => `${count} × ${type}`).join(', ');
  if (polygons.length > 0) return list ? [`Geometries with no area were ignored: ${list}.`] : [];
  throw invalidDomain(
    `There is no polygon${list && `, only ${list}`}. A domain needs an area: give a Polygon or a MultiPolygon.`,
  );
}

function hasArea({ rings }: SourcePolygon): boolean {
  return fillRings(rings.filter((ring) => ring.length > 2).map(polygonRing), evenOdd).length > 0;
}

/** Sort-tile-recursive order: vertical strips from left to right, each sorted by y. Neighbours end up in one group. */
function sortSpatially(outlines: CurveRing[][]): CurveRing[][] {
  if (outlines.length <= GROUP_SIZE) return outlines;
  const byX = outlines.toSorted((a, b) => a[0][0].x0 - b[0][0].x0);
  const strips = chunks(byX, Math.ceil(Math.sqrt(outlines.length * GROUP_SIZE)));
  return strips.flatMap((strip) => strip.sort((a, b) => a[0][0].y0 - b[0][0].y0));
}

/** The holes whose mean width, 2 × area / perimeter, is below `SLIVER_WIDTH`. */
function sliverHoles(outline: CurveRing[]): CurveRing[] {
  const minWidth = SLIVER_WIDTH * longestSide(boxOf(outline));
  return outline.filter((ring) => {
    const area = -signedArea(ring);
    return area > 0 && 2 * area < minWidth * sum(ring.map(({ length }) => length));
  });
}

function andMore({ length }: unknown[]): string {
  return length > 1 ? `, and ${length - 1} more` : '';
}
