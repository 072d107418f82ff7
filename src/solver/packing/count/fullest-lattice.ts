// The lattice packing with the most balls of a given radius, by random search and hill climbing with restarts.
import { MAX_BALLS } from '../../core/limits.js';
import type { Vec3 } from '../../geometry/vector.js';
import { roundAndFit } from '../feasibility.js';
import { heuristics } from '../parameters.js';
import { LATTICE_DRAWS, LATTICE_SEARCH } from './parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { findHoles, type SamplingContext } from '../sampling.js';
import { countSites, latticeSites, type PointLattice } from '../lattice/lattice.js';
import { LatticeSampler } from '../lattice/sampler.js';

/**
 * Each restart draws lattices, and then perturbs its fullest one. Lattices fitted to the walls would always lead after
 * the draws, so every other restart has only regular ones.
 */
export async function fullestLattice(
  problem: PackingProblem,
  radius: number,
  context: SamplingContext,
  maxWork: number,
  timeFraction: number,
): Promise<Vec3[]> {
  const { periodic, roundoff } = problem.region;
  const { restarts, trials } = LATTICE_SEARCH;
  const sampler = new LatticeSampler(problem, context);
  const job = problem.job.subJob({ timeFraction });
  const workLimit = problem.work + maxWork;
  let best: Vec3[] = [];
  for (let restart = 0; restart < restarts; restart++) {
    const regular = !periodic && restart % 2 === 1 && heuristics.regularLattices;
    const draws = periodic || !heuristics.latticeHillClimbing ? trials : LATTICE_DRAWS[regular ? 'regular' : 'any'];
    let leader: { lattice: PointLattice; count: number } | undefined;
    for (let trial = 0; trial < trials; trial++) {
      // Far from the origin a lattice survives rounding only with some slack, or with round numbers. Try both.
      const padded = radius + (trial % 2) * 2 * roundoff;
      const lattice = leader && trial >= draws ? sampler.perturb(leader.lattice) : sampler.draw(regular)(padded);
      const count = countSites(problem, lattice, padded);
      if (lattice && count >= (leader?.count ?? 1)) leader = { lattice, count };
      if (lattice && count > best.length)
        best = roundIfFeasible(problem, latticeSites(problem, lattice, padded), radius) ?? best;
      if (problem.isYieldDue()) await job.yield();
      // Until a lattice is found, the whole run's deadline applies.
      if (best.length > MAX_BALLS || problem.work >= workLimit || (best.length ? job : problem).shouldStop())
        return best;
    }
  }
  return best;
}

/** These centres, and those of balls at the samples that they leave free. */
export async function fillHoles(
  problem: PackingProblem,
  points: Vec3[],
  radius: number,
  context: SamplingContext,
): Promise<Vec3[]> {
  if (problem.shouldStop()) return points;
  const holes = await findHoles(problem, problem.equalBalls(points, radius), context, context.samples.length, {
    separation: 2 * context.lengthScale,
    minRadius: radius,
  });
  return roundIfFeasible(problem, [...points, ...holes], radius) ?? points;
}

/** The points with the result's rounding, if balls of this radius about them are feasible. */
function roundIfFeasible(problem: PackingProblem, points: Vec3[], radius: number): Vec3[] | undefined {
  const { centres, value } = roundAndFit(problem, problem.flatten(points));
  return value >= radius - FIT_TOLERANCE ? problem.pointsOf(centres) : undefined;
}
