// The union of polygons that are given as lists of corners. Each is validated, and repaired if its faults are slight.
import { CheegerError } from '../core/errors.js';
import { describePoint, invalidDomain, withContext } from '../core/messages.js';
import type { CurveRing } from './curves/curve.js';
import { pathData } from './curves/ring.js';
import { chunks, GROUP_SIZE, uniteInGroups } from './fill/boolean.js';
import { findThinGap } from './gaps.js';
import { hasArea, repairCrossings } from './repair-rings.js';
import { checkRings, RingCrossingError, ringsToPath, type DescribeCorner } from './rings.js';

/** Rings that are filled even-odd. */
export interface SourcePolygon {
  rings: number[][][];
  /** Describes its position in a file. Called only for a message. */
  place?: () => string;
  describeCorner?: DescribeCorner;
}

export interface PolygonUnion {
  outline: CurveRing[];
  warnings: string[];
}

/** Receives each repair. `kind` is the same for all that one warning can count. */
type ReportRepair = (kind: string, polygon: SourcePolygon, detail?: string) => void;

export function unitePolygons(polygons: SourcePolygon[]): PolygonUnion {
  const repairs = new Map<string, { first: string; count: number }>();
  const report: ReportRepair = (kind, { place }, detail = '') => {
    const repair = repairs.get(kind) ?? { first: `${place ? `${place()}: ` : ''}${kind}${detail}`, count: 0 };
    repairs.set(kind, { ...repair, count: repair.count + 1 });
  };
  let ignored = 0;
  const outlines = polygons.flatMap((polygon) => {
    try {
      return [outlineOf(withoutShortRings(polygon, report), report)];
    } catch (error) {
      // A polygon with no area is usually a sliver that rounding has collapsed.
      const isInvalid = error instanceof CheegerError && error.code === 'invalid-domain';
      if (!isInvalid || ++ignored === polygons.length || hasArea(polygon.rings))
        throw polygon.place ? withContext(error, polygon.place()) : error;
      report('A polygon with no area was ignored', polygon);
      return [];
    }
  });
  const outline = uniteInGroups(sortSpatially(outlines));
  const warnings = [...repairs.values()].map(
    ({ first, count }) => `${first}${count > 1 ? `, and ${count - 1} more` : ''}.`,
  );
  const gap = outlines.length > 1 && findThinGap(outline);
  if (gap) warnings.push(`A very thin gap acts as a wall, at ${describePoint(gap)}. Snap the polygons there together.`);
  return { outline, warnings };
}

/** The warning about ignored geometries of these types. Refuses a domain that has no polygon. */
export function reportIgnored(types: string[], polygons: SourcePolygon[]): string[] {
  const counts = new Map<string, number>();
  for (const type of types) counts.set(type, (counts.get(type) ?? 0) + 1);
  const list = Array.from(counts, ([type, count]) => `${count} × ${type}`).join(', ');
  if (polygons.length > 0) return list ? [`Geometries with no area were ignored: ${list}.`] : [];
  throw invalidDomain(
    `There is no polygon${list && `, only ${list}`}, so the domain has no area. Give a Polygon or a MultiPolygon.`,
  );
}

/** The outline of a list of corners or a list of rings, and path data with the same outline. */
export function listOutline(list: unknown[]): PolygonUnion & { path: string } {
  const nested = list.some((item) => Array.isArray(item) && Array.isArray(item[0]));
  // The union validates the corners.
  const rings = (nested ? list : [list]) as number[][][];
  const union = unitePolygons([{ rings }]);
  return { ...union, path: union.warnings.length > 0 ? pathData(union.outline) : ringsToPath(rings) };
}

/** The polygon without its rings of fewer than three corners, unless it has no others. */
function withoutShortRings(polygon: SourcePolygon, report: ReportRepair): SourcePolygon {
  const { rings, describeCorner = (ring, corner) => `corner ${corner + 1} of ring ${ring + 1}` } = polygon;
  const kept = [...rings.keys()].filter((ring) => !(Array.isArray(rings[ring]) && rings[ring].length < 3));
  if (kept.length === rings.length || kept.length === 0) return polygon;
  for (let count = kept.length; count < rings.length; count++)
    report('A ring with fewer than 3 corners was ignored', polygon);
  return {
    ...polygon,
    rings: kept.map((ring) => rings[ring]),
    describeCorner: (ring, corner) => describeCorner(kept[ring], corner),
  };
}

function outlineOf(polygon: SourcePolygon, report: ReportRepair): CurveRing[] {
  try {
    return checkRings(polygon.rings, polygon.describeCorner);
  } catch (error) {
    if (!(error instanceof RingCrossingError)) throw error;
    const repaired = repairCrossings(polygon.rings);
    if (!repaired) throw error;
    report('A small self-crossing was removed', polygon, ` at ${describePoint(error.point)}`);
    return repaired;
  }
}

/** Sort-tile-recursive order: vertical strips from left to right, each sorted by y. Neighbours end up in one group. */
function sortSpatially(outlines: CurveRing[][]): CurveRing[][] {
  if (outlines.length <= GROUP_SIZE) return outlines;
  const byX = outlines.toSorted((a, b) => a[0][0].x0 - b[0][0].x0);
  const strips = chunks(byX, Math.ceil(Math.sqrt(outlines.length * GROUP_SIZE)));
  return strips.flatMap((strip) => strip.sort((a, b) => a[0][0].y0 - b[0][0].y0));
}
