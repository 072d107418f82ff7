import { describePoint, invalidDomain } from '../core/messages.js';
import type { ResolvedDomain } from '../core/region.js';
import { findConcavity } from '../domain/plane/concavity.js';
import { toUserPoint } from './coordinates.js';

/** Rejects a domain in which the formula for the exact Cheeger set does not hold, and says why. */
export function requireConvex(domain: ResolvedDomain): void {
  const { region } = domain;
  const notConvex = (cause: string, advice = ' solveCheegerSet takes it.') =>
    invalidDomain(`The exact Cheeger set is known only for a convex 2D domain, and this one ${cause}.${advice}`);
  if (region.periodic) throw notConvex('is periodic, with no walls', '');
  if (region.dimension === 3) throw notConvex('is 3D');
  if (region.rings.some((ring) => ring.hole)) throw notConvex('is not convex: it has a hole');
  if (region.rings.length > 1) throw notConvex(`is not convex: it is in ${region.rings.length} pieces`);
  const concavity = findConcavity(region.walls, region.roundoff);
  if (concavity)
    throw notConvex(`is not convex: its wall turns inward at ${describePoint(toUserPoint(domain, concavity))}`);
}
