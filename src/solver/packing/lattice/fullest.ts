// The lattice packing with the most balls of a given radius, by random search and hill climbing with restarts.
import { MAX_BALLS } from '../../core/limits.js';
import type { Vec3 } from '../../geometry/vector.js';
import { roundAndFit } from '../feasibility.js';
import { heuristics, LATTICE_DRAWS, LATTICE_SEARCH } from '../parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { findHoles, type SamplingContext } from '../sampling.js';
import { countSites, latticeSites, type PointLattice } from './lattice.js';
import { pieceProblems } from './pieces.js';
import { LatticeSampler } from './sampler.js';

/** The centres of the best lattice, or of one lattice for each piece, and of the balls that fit the holes left. */
export async function fullestLattice(
  problem: PackingProblem,
  radius: number,
  context: SamplingContext,
): Promise<Vec3[]> {
  let points = await searchLattices(problem, radius, context, 1);
  if (points.length > MAX_BALLS) return points;
  if (heuristics.latticePerPiece) points = await improvePieces(problem, points, radius, context);
  if (!points.length || !heuristics.holeFilling || problem.shouldStop()) return points;
  const holes = await findHoles(problem, problem.equalBalls(points, radius), context, points.length, {
    separation: 2 * context.lengthScale,
    minRadius: radius,
  });
  return roundIfFeasible(problem, [...points, ...holes], radius) ?? points;
}

/** Replaces the points in each piece of the domain by a lattice of its own, where that holds more. */
async function improvePieces(
  problem: PackingProblem,
  points: Vec3[],
  radius: number,
  context: SamplingContext,
): Promise<Vec3[]> {
  const kept = new Set(points);
  const added: Vec3[] = [];
  for (const piece of pieceProblems(problem, radius)) {
    await problem.job.yield();
    if (problem.shouldStop()) break;
    const samples = context.samples.filter(({ centre }) => piece.contains(centre));
    if (!samples.length) continue;
    const own = await searchLattices(piece, radius, { ...context, samples }, samples.length / context.samples.length);
    const current = points.filter((point) => piece.contains(point));
    problem.work += piece.work;
    if (own.length <= current.length) continue;
    for (const point of current) kept.delete(point);
    added.push(...own);
  }
  // The lattices of pieces that are nearer to each other than the gap may conflict.
  return (added.length > 0 && roundIfFeasible(problem, [...kept, ...added], radius)) || points;
}

/**
 * Each restart draws lattices, and then perturbs its fullest one. Lattices fitted to the walls would always lead after
 * the draws, so every other restart has only regular ones. `fraction` scales the limits of work and time.
 */
async function searchLattices(
  problem: PackingProblem,
  radius: number,
  context: SamplingContext,
  fraction: number,
): Promise<Vec3[]> {
  const { periodic, roundoff } = problem.region;
  const { restarts, trials, maxWork, timeFraction } = LATTICE_SEARCH;
  const sampler = new LatticeSampler(problem, context);
  const job = problem.job.subJob({ timeFraction: fraction * timeFraction });
  const workLimit = problem.work + fraction * maxWork;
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
      await job.yield();
      // Until a lattice is found, the whole run's deadline applies.
      if (best.length > MAX_BALLS || problem.work >= workLimit || (best.length ? job : problem).shouldStop())
        return best;
    }
  }
  return best;
}

/** The points with the result's rounding, if balls of this radius about them are feasible. */
function roundIfFeasible(problem: PackingProblem, points: Vec3[], radius: number): Vec3[] | undefined {
  const { centres, value } = roundAndFit(problem, problem.flatten(points));
  return value >= radius - FIT_TOLERANCE ? problem.pointsOf(centres) : undefined;
}
