import type { DomainGeometry2D } from '../render/scene.js';
import { CheegerError } from '../solver/core/errors.js';
import type { DomainGeometry, ResolvedDomain } from '../solver/core/region.js';
import type { Result } from '../solver/core/types.js';
import { millimetresPer } from '../solver/core/units.js';
import { perAxis } from '../solver/geometry/vector.js';
import { geometryOf } from '../solver/run/domain-geometry.js';
import { resolveRecentDomain } from '../solver/run/recent-domains.js';

/** The walls around a result's cells, in the result's unit. */
export async function geometryOfResult(result: Result): Promise<DomainGeometry> {
  const domain = await resolveRecentDomain(result.input.domain);
  const geometry = await geometryOf(result.containerScale ? scaledDomain(domain, result.containerScale) : domain);
  if (geometry.dimension !== result.dimension) {
    throw new CheegerError('invalid-option', `result is ${result.dimension}D, but its domain is not.`);
  }
  return { ...geometry, unit: result.unit ?? null };
}

/** Scaled about the origin, with its page. */
function scaledDomain(domain: ResolvedDomain, factor: number): ResolvedDomain {
  const { input, offset, scale } = domain;
  const scaled = { ...domain, scale: factor * scale, offset: perAxis((axis) => factor * offset[axis]) };
  if (typeof input === 'string' || !('page' in input) || !input.page) return scaled;
  const viewBox = input.page.viewBox.map((length) => factor * length) as typeof input.page.viewBox;
  return { ...scaled, input: { ...input, page: { ...input.page, viewBox } } };
}

/** For the formats that hold only plane results. */
export function planeGeometryOf(result: Result): Promise<DomainGeometry2D> {
  return geometryOfResult(result) as Promise<DomainGeometry2D>;
}

/** The true size of one unit of the coordinates, or NaN where they have none. */
export function millimetresPerUnit({ unit, page }: DomainGeometry2D): number {
  return unit ? millimetresPer(unit) : (page?.pixelsPerUnit ?? NaN) * millimetresPer('px');
}
