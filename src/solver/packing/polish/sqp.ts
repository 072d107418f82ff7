// The polish: sequential quadratic programming (SQP). Each step linearises the nearby contacts and solves the resulting
// program by an interior-point method. Levenberg–Marquardt damping stands in for the constraints' curvature, and acts as
// a trust region. Once the active set is right, this is Newton's method on the contacts.
import type { Balls } from '../../core/job.js';
import { linearTerm, solveQuadraticProgram, type QuadraticProgram } from '../../numerics/interior-point.js';
import { clamp } from '../../numerics/scalars.js';
import { pairContacts } from '../contacts.js';
import { fitRadii, lengthScaleOf, roundAndFit, type Packing } from '../feasibility.js';
import {
  CONSTRAINT_REACH,
  DAMPING,
  EXPECTED_STEP,
  FINAL_DAMPINGS,
  heuristics,
  MAX_EXACT_BALLS,
  POLISH_LIMITS,
  POLISH_PATIENCE,
  WORK_PER_MULTIPLICATION,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { WallCuttingPlanes } from './cutting-planes.js';
import { PackingSubproblem } from './subproblem.js';

/** The bound on each unknown's step, in length scales. A contact has two centres and two radii. */
const MAX_STEP = CONSTRAINT_REACH / 4;
/** A smaller predicted gain, in length scales, is round-off. */
const GAIN_TOLERANCE = 2e-14;
const FIXED_CENTRES_DAMPING = 1e20;

/**
 * Takes balls that are near a local optimum to it, and never makes them worse. With `fixedCentres` only the radii
 * change. It gives up once the value is unlikely to exceed `cutoff`.
 */
export async function polish(
  problem: PackingProblem,
  balls: Balls,
  { fixedCentres = false, cutoff = -Infinity } = {},
): Promise<Packing> {
  if (problem.shouldStop()) return roundAndFit(problem, balls.centres, balls.radii);
  const workLimit = problem.work + POLISH_LIMITS.work;
  const finalDampings = heuristics.finalDamping ? [...FINAL_DAMPINGS] : FINAL_DAMPINGS.map(() => 0);
  let best = fitRadii(problem, balls.centres, balls.radii);
  let current = best;
  const lengthScale = lengthScaleOf(problem, best);
  const reach = CONSTRAINT_REACH * lengthScale;
  const subproblem = new PackingSubproblem(problem, best, lengthScale);
  const walls = new WallCuttingPlanes(problem);
  const isUsable = ({ value }: Packing): boolean => !problem.variableRadii || value > 0;
  let expectedStep = clamp((cutoff - best.value) / lengthScale, EXPECTED_STEP.first, MAX_STEP);
  let damping = Math.max(balls.radii.length > MAX_EXACT_BALLS ? DAMPING.many : DAMPING.few, 8 * expectedStep);

  for (let step = 0; finalDampings.length && isUsable(current) && !problem.shouldStop(); step++) {
    // Out of steps or work: ever shorter steps close the contacts where the balls are.
    if (step >= POLISH_LIMITS.steps || problem.work > workLimit)
      damping = Math.max(damping, ...finalDampings.splice(0, 1));
    const contacts = pairContacts(problem, current, reach).concat(walls.contacts(current, reach));
    if (problem.isYieldDue()) await problem.job.yield();
    const program = subproblem.linearise(current, contacts, fixedCentres ? FIXED_CENTRES_DAMPING : damping);
    const z = await solveInSlices(problem, program, expectedStep);
    if (!z) break;

    const fraction = Math.min(1, MAX_STEP / maxNorm(z));
    const predictedGain = fraction * linearTerm(program, z);
    const next = subproblem.applyStep(current, z, fraction);
    if (next.value > best.value) best = next;
    if (Math.abs(predictedGain) < GAIN_TOLERANCE + Number.EPSILON / lengthScale) break;
    if (fraction === 1 && current.value + POLISH_PATIENCE * predictedGain * lengthScale < cutoff) break;
    damping = updateDamping(damping, fraction, (next.value - current.value) / (lengthScale * Math.abs(predictedGain)));
    expectedStep = clamp(predictedGain, EXPECTED_STEP.min, MAX_STEP);
    current = predictedGain > 0 && isUsable(next) ? next : best;
  }
  return roundAndFit(problem, fixedCentres ? balls.centres : best.centres, best.radii);
}

function maxNorm(z: Float64Array): number {
  let norm = 0;
  for (let i = 0; i < z.length; i++) norm = Math.max(norm, Math.abs(z[i]));
  return norm;
}

/** Damping rises after a step that was cut to a `fraction`, or whose ratio of actual to predicted gain was poor. */
function updateDamping(damping: number, fraction: number, gainRatio: number): number {
  if (!(gainRatio > 1 / 4)) return damping * 8;
  return fraction < 1 ? damping / Math.max(fraction, 1 / 8) : Math.max(damping / 4, DAMPING.min);
}

/** Counts the solver's work, and abandons it at the deadline. */
async function solveInSlices(
  problem: PackingProblem,
  program: QuadraticProgram,
  expectedStep: number,
): Promise<Float64Array | undefined> {
  const solver = solveQuadraticProgram(program, expectedStep, POLISH_LIMITS.factorCost);
  while (!problem.shouldStop()) {
    const slice = solver.next();
    if (slice.done) return slice.value;
    problem.work += WORK_PER_MULTIPLICATION * slice.value;
    if (problem.isYieldDue()) await problem.job.yield();
  }
  return undefined;
}
