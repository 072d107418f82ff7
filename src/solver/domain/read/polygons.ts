// What the readers of polygons share: from lists of corners to one checked outline.
import type { PlaneDomain } from '../../types.js';
import { type Box, boxOfPoints, type Ring } from '../curves/curve.js';
import { pathData } from '../curves/ring.js';
import { unite } from '../fill/boolean.js';
import { checkRings, type DescribePlace } from '../rings.js';
import { headed, invalidDomain } from '../wording.js';

const GROUP_SIZE = 100;

/** Rings that are filled even-odd. */
export interface Polygon {
  rings: number[][][];
  /** Where it stands in the file. Asked for only if it is refused. */
  place: () => string;
  describeCorner?: DescribePlace;
}

export function flatDomain(polygons: Polygon[], unit: string | null, warnings: string[]): PlaneDomain {
  return pathDomain(pathData(unitePolygons(polygons)), unit, warnings);
}

export function pathDomain(path: string, unit: string | null, warnings: string[]): PlaneDomain {
  return { path, yDown: false, unit, ...(warnings.length > 0 && { warnings }) };
}

export function unitePolygons(polygons: Polygon[]): Ring[] {
  const outlines = polygons.map(outlineOf);
  if (outlines.length <= GROUP_SIZE) return unite(outlines);
  // Neighbours first, so that the borders between many parcels are gone before the whole is looked at.
  const byX = outlines.sort((a, b) => a[0][0].x0 - b[0][0].x0);
  const strips = chunks(byX, Math.ceil(Math.sqrt(outlines.length * GROUP_SIZE)));
  const groups = strips.flatMap((strip) =>
    chunks(
      strip.sort((a, b) => a[0][0].y0 - b[0][0].y0),
      GROUP_SIZE,
    ),
  );
  return unite(groups.map(unite));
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

function outlineOf({ rings, place, describeCorner }: Polygon): Ring[] {
  try {
    return checkRings(rings, describeCorner);
  } catch (error) {
    throw headed(error, place());
  }
}

function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
