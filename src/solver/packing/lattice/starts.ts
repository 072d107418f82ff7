// Lattice starts for a fixed number of balls.
import type { Balls } from '../../core/job.js';
import type { Vec3 } from '../../geometry/vector.js';
import {
  INITIAL_LATTICE,
  LATTICE_GROWTH,
  LATTICE_SHRINKAGE,
  LATTICE_START_DRAWS,
  LATTICE_START_SHRINKAGE,
  MAX_SITES_PER_BALL,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { adjustCount, type SamplingContext } from '../sampling.js';
import { countSites, latticeSites, type PointLattice } from './lattice.js';
import { LatticeSampler } from './sampler.js';

/** About k points: the sites of the fullest of a few random lattices, for a slightly smaller radius than this. */
export async function randomLatticeStart(
  problem: PackingProblem,
  k: number,
  radius: number,
  { random, lengthScale }: SamplingContext,
  sampler: LatticeSampler,
): Promise<Vec3[]> {
  const smaller = radius - (lengthScale * LATTICE_START_SHRINKAGE * random()) / Math.sqrt(Math.max(k, 100));
  let best: PointLattice | undefined;
  let bestCount = 0;
  for (let draws = Math.max(LATTICE_START_DRAWS, k / 2) ** random(); draws > 0 && !problem.shouldStop(); draws--) {
    const lattice = sampler.draw()(smaller);
    const count = countSites(problem, lattice, smaller);
    if (count > bestCount && count <= MAX_SITES_PER_BALL * k) [best, bestCount] = [lattice, count];
    await problem.job.yield();
  }
  return best ? latticeSites(problem, best, smaller) : [];
}

/** k balls on the lattice with the largest radius that has k sites, among many random ones. */
export async function widestLatticeStart(problem: PackingProblem, k: number, context: SamplingContext): Promise<Balls> {
  const sampler = new LatticeSampler(problem, context);
  const workLimit = problem.work + INITIAL_LATTICE.maxWork;
  let halfSpacing = context.lengthScale;
  let best: { lattice: PointLattice; radius: number } | undefined;
  for (let draws = 0; draws < INITIAL_LATTICE.maxDraws && problem.work < workLimit && !problem.shouldStop(); draws++) {
    const family = sampler.draw();
    // Most families fail at the smallest growth. One that passes is enlarged by steps that halve on failure.
    for (let growth = LATTICE_GROWTH.min, successes = 0; growth >= LATTICE_GROWTH.min;) {
      const radius = halfSpacing * (1 + growth) - problem.gap / 2;
      const lattice = family(radius);
      const count = countSites(problem, lattice, radius);
      await problem.job.yield();
      if (lattice && count >= k) {
        if (count <= MAX_SITES_PER_BALL * k) best = { lattice, radius };
        halfSpacing *= 1 + growth;
        if (++successes === 1) growth = LATTICE_GROWTH.max;
      } else growth /= 2;
    }
    if (!best) halfSpacing *= 1 - LATTICE_SHRINKAGE;
  }
  const sites = best ? latticeSites(problem, best.lattice, best.radius) : [];
  return adjustCount(problem, sites, k, best?.radius ?? context.lengthScale - problem.gap / 2, context);
}
