import { logUniform } from '../../numerics/random.js';
import { valueToBeat, type Packing } from '../feasibility.js';
import {
  FIRST_PRESSURE,
  heuristics,
  POLISH_PRESSURE,
  SADDLE_ALLOWANCE,
  SMALL_PERTURBATION_PROBABILITY,
} from '../parameters.js';
import { polish } from '../polish/sqp.js';
import type { PackingProblem } from '../problem.js';
import { SoftBallRelaxation } from '../relax/relaxation.js';
import type { SamplingContext } from '../sampling.js';
import { PackingMoves } from './moves.js';

/**
 * Monotonic basin hopping (Leary) among hard packings: perturb, polish, and accept only improvements. The best packings
 * often differ only in which way their chains of contacts buckle, which soft balls cannot tell apart.
 */
export async function monotonicHopping(
  problem: PackingProblem,
  start: Packing,
  context: SamplingContext,
  maxWork: number,
): Promise<Packing> {
  const { lengthScale, random } = context;
  const relaxation = new SoftBallRelaxation(problem, start.radii.length, lengthScale);
  let best = start;
  let moves: PackingMoves | undefined;
  while (problem.work < maxWork && !problem.shouldStop()) {
    const isSmall = heuristics.smallPerturbation && (!moves || random() < SMALL_PERTURBATION_PROBABILITY);
    const toBeat = valueToBeat(problem, best);
    moves ??= new PackingMoves(problem, context, best);
    if (!isSmall) {
      relaxation.balls = await moves.randomMove();
      const radius = await relaxation.relax(logUniform(FIRST_PRESSURE.monotonic, random), POLISH_PRESSURE, toBeat);
      if (radius < toBeat) continue;
    }
    const trial = isSmall ? moves.smallPerturbation() : relaxation.balls;
    const polished = await polish(problem, trial, { cutoff: toBeat - SADDLE_ALLOWANCE * lengthScale });
    if (polished.value <= toBeat || !problem.admitsAll(polished)) continue;
    best = polished;
    moves = undefined;
  }
  return best;
}
