import { invalidDomain } from '../core/messages.js';
import type { PlaneDomain } from '../core/types.js';

/** Validates and copies a saved plane domain. */
export function copyPlaneDomain(fields: Partial<Record<keyof PlaneDomain, unknown>>): PlaneDomain {
  const { path, yDown = false, unit = null, origin, crs, page, warnings } = fields;
  const refuse = (field: string, expected: string) => invalidDomain(`The domain's ${field} must be ${expected}.`);
  if (typeof path !== 'string') throw refuse('path', 'SVG path data, as text');
  if (typeof yDown !== 'boolean') throw refuse('yDown', 'true or false');
  if (unit !== null && typeof unit !== 'string') throw refuse('unit', 'text such as "mm", or null');
  const domain: PlaneDomain = { path, yDown, unit };
  if (origin !== undefined) {
    if (!isNumbers(origin, 2) || Math.abs(origin[1]) > 90) throw refuse('origin', '[longitude, latitude], in degrees');
    domain.origin = [origin[0], origin[1]];
  }
  if (crs !== undefined) {
    if (typeof crs !== 'string') throw refuse('crs', 'text such as "EPSG:25832"');
    domain.crs = crs;
  }
  if (page !== undefined) {
    const { viewBox, pixelsPerUnit } = Object(page) as Record<string, unknown>;
    const scale = [pixelsPerUnit];
    if (!isNumbers(viewBox, 4) || !isNumbers(scale, 1) || Math.min(viewBox[2], viewBox[3], scale[0]) <= 0)
      throw refuse('page', '{ viewBox: [x, y, width, height], pixelsPerUnit }, with sizes above 0');
    domain.page = { viewBox: [viewBox[0], viewBox[1], viewBox[2], viewBox[3]], pixelsPerUnit: scale[0] };
  }
  if (warnings !== undefined) {
    if (!Array.isArray(warnings) || warnings.some((warning) => typeof warning !== 'string'))
      throw refuse('warnings', 'a list of strings');
    domain.warnings = [...warnings];
  }
  return domain;
}

function isNumbers(list: unknown, length: number): list is number[] {
  return Array.isArray(list) && list.length === length && [...list].every(Number.isFinite);
}
