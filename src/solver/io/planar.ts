// Shared by the readers of polygons.
import type { PlaneDomain } from '../core/types.js';
import { pathData } from '../domain/curves/ring.js';
import { unitePolygons, type SourcePolygon } from '../domain/polygons.js';
import { boxOfPoints, type Box2 } from '../geometry/box2.js';

export function planarDomain(polygons: SourcePolygon[], unit: string | null, warnings: string[]): PlaneDomain {
  const union = unitePolygons(polygons);
  return pathDomain(pathData(union.outline), unit, [...warnings, ...union.warnings]);
}

export function pathDomain(path: string, unit: string | null, warnings: string[]): PlaneDomain {
  return { path, yDown: false, unit, ...(warnings.length > 0 && { warnings }) };
}

export function boundsOf(polygons: SourcePolygon[]): Box2 {
  return boxOfPoints(polygons.flatMap(({ rings }) => rings).flatMap((ring) => ring));
}
