import { describePoint, invalidDomain } from '../core/messages.js';
import type { ResolvedDomain } from '../core/region.js';
import { findConcavity } from '../domain/plane/concavity.js';

/** Rejects a domain in which the formula for the exact Cheeger set does not hold, and says why. */
export function requireConvex({ region, offset, scale }: ResolvedDomain): void {
  const refuse = (cause: string, advice = ' solveCheegerSet takes it.') =>
    invalidDomain(`The exact Cheeger set is known only for a convex 2D domain, and this one ${cause}.${advice}`);
  if (region.periodic) throw refuse('is periodic, with no walls', '');
  if (region.dimension === 3) throw refuse('is 3D');
  if (region.rings.some((ring) => ring.hole)) throw refuse('is not convex: it has a hole');
  if (region.rings.length > 1) throw refuse(`is not convex: it is in ${region.rings.length} pieces`);
  const dent = findConcavity(region.walls, region.roundoff)?.map((value, axis) => offset[axis] + scale * value);
  if (dent) throw refuse(`is not convex: its wall turns inward at ${describePoint(dent)}`);
}
