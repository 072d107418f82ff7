// What the readers of polygons share: from lists of corners to one checked outline.
import { describePoint, invalidDomain, withContext } from '../core/messages.js';
import type { PlaneDomain } from '../core/types.js';
import { boxOfPoints, type Box, type Ring } from '../domain/curves/curve.js';
import { polygonRing } from '../domain/curves/line.js';
import { boxOf, longestSide, pathData, signedArea } from '../domain/curves/ring.js';
import { evenOdd, fillRings } from '../domain/fill/fill.js';
import { checkRings, type DescribePlace } from '../domain/rings.js';
import { sum } from '../numerics/scalars.js';
import { chunks, GROUP_SIZE, uniteInGroups } from './unite.js';

/** A hole that is thinner than this share of the domain's size cannot be seen. */
const HAIRLINE = 1e-4;

/** Rings that are filled even-odd. */
export interface Polygon {
  rings: number[][][];
  /** Where it stands in the file. Asked for only if it is refused. */
  place: () => string;
  describeCorner?: DescribePlace;
}

export function flatDomain(polygons: Polygon[], unit: string | null, warnings: string[]): PlaneDomain {
  const { outline, notes } = unitePolygons(polygons);
  return pathDomain(pathData(outline), unit, [...warnings, ...notes]);
}

export function pathDomain(path: string, unit: string | null, warnings: string[]): PlaneDomain {
  return { path, yDown: false, unit, ...(warnings.length > 0 && { warnings }) };
}

/** Among others, a polygon with no area is a sliver that rounding has flattened, and is passed over. */
export function unitePolygons(polygons: Polygon[]): { outline: Ring[]; notes: string[] } {
  const flat: Polygon[] = [];
  const outlines = polygons.flatMap((polygon) => {
    try {
      return [checkRings(polygon.rings, polygon.describeCorner)];
    } catch (error) {
      if (hasArea(polygon) || flat.push(polygon) === polygons.length) throw withContext(error, polygon.place());
      return [];
    }
  });
  const outline = uniteInGroups(neighboursTogether(outlines));
  const gaps = outlines.length > 1 ? hairlinesOf(outline) : [];
  const notes: string[] = [];
  if (flat.length > 0) notes.push(`${flat[0].place()}: a polygon with no area was passed over${andMore(flat)}.`);
  if (gaps.length > 0) {
    const place = describePoint([gaps[0][0].x0, gaps[0][0].y0]);
    notes.push(`A gap too thin to see is a wall, at ${place}${andMore(gaps)}. Snap neighbouring polygons together.`);
  }
  return { outline, notes };
}

export function boundsOf(polygons: Polygon[]): Box {
  return boxOfPoints(polygons.flatMap(({ rings }) => rings).flatMap((ring) => ring));
}

/** The warning about geometries of these types, which have no area. Refuses a file that holds nothing else. */
export function passedOver(types: string[], polygons: Polygon[]): string[] {
  const counts = new Map<string, number>();
  for (const type of types) counts.set(type, (counts.get(type) ?? 0) + 1);
  const list = Array.from(counts, ([type, count]) => `${count} × ${type}`).join(', ');
  if (polygons.length > 0) return list ? [`Passed over, as they have no area: ${list}.`] : [];
  throw invalidDomain(
    `There is no polygon${list && `, only ${list}`}. A domain needs an area: give a Polygon or a MultiPolygon.`,
  );
}

function hasArea({ rings }: Polygon): boolean {
  return fillRings(rings.filter((ring) => ring.length > 2).map(polygonRing), evenOdd).length > 0;
}

/** In strips from left to right, and along each strip from the bottom. */
function neighboursTogether(outlines: Ring[][]): Ring[][] {
  if (outlines.length <= GROUP_SIZE) return outlines;
  const byX = outlines.toSorted((a, b) => a[0][0].x0 - b[0][0].x0);
  const strips = chunks(byX, Math.ceil(Math.sqrt(outlines.length * GROUP_SIZE)));
  return strips.flatMap((strip) => strip.sort((a, b) => a[0][0].y0 - b[0][0].y0));
}

/** The holes whose mean width, twice the area over the perimeter, is a hairline. */
function hairlinesOf(outline: Ring[]): Ring[] {
  const least = HAIRLINE * longestSide(boxOf(outline));
  return outline.filter((ring) => {
    const area = -signedArea(ring);
    return area > 0 && 2 * area < least * sum(ring.map(({ length }) => length));
  });
}

function andMore({ length }: unknown[]): string {
  return length > 1 ? `, and ${length - 1} more` : '';
}
