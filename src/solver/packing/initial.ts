// The packings from which the search starts: the phase field's, a lattice's, or the user's.
import type { Field } from '../core/field.js';
import { coarseField, refineField } from '../field/index.js';
import { barycentres } from '../field/moments.js';
import { clamp, modulo } from '../numerics/scalars.js';
import { roundAndFit, type Packing } from './feasibility.js';
import { widestLatticeStart } from './lattice/starts.js';
import { optimiseLocally } from './local.js';
import { FIELD_EXPONENT, FIELD_FRACTION, FIELD_RESOLUTION, heuristics, MAX_FIELD_BALLS } from './parameters.js';
import { polish } from './polish/sqp.js';
import type { PackingProblem } from './problem.js';
import type { SamplingContext } from './sampling.js';

interface InitialPacking {
  packing: Packing;
  field?: Field;
}

export async function initialPacking(
  problem: PackingProblem,
  k: number,
  context: SamplingContext,
): Promise<InitialPacking> {
  if (k <= MAX_FIELD_BALLS && heuristics.fieldStart && !problem.job.spec.radii)
    return packingFromField(problem, k, context);
  const { centres } = await widestLatticeStart(problem, k, context);
  const balls = roundAndFit(problem, centres);
  if (balls.value > 0) problem.job.report('refine', 0, () => ({ balls }), true);
  return { packing: await optimiseLocally(problem, centres, context) };
}

/** The paper's method: one phase field from a random start, then the local optimum near its cells' barycentres. */
export async function packingFromField(
  problem: PackingProblem,
  k: number,
  context: SamplingContext,
): Promise<InitialPacking> {
  const { job, dimension } = problem;
  const { alpha, effort, p = problem.equalRadii ? FIELD_EXPONENT : 1 } = job.spec;
  const objective = { k, alpha, p };
  const fraction = effort > 0 ? FIELD_FRACTION : 1 - FIELD_FRACTION;
  const fieldJob = job.subJob({ progress: [0, fraction], timeFraction: fraction });
  const coarse = await coarseField(fieldJob.subJob({ progress: [0, 0.6] }), objective, 0);
  const field = await refineField(
    fieldJob.subJob({ progress: [0.6, 1] }),
    objective,
    coarse,
    FIELD_RESOLUTION[dimension],
  );
  job.report('field', fraction, () => ({ field }), true);
  return { field, packing: await optimiseLocally(problem, barycentres(field), context) };
}

/** The best of these centres as given, polished, and relaxed first. They may overlap or lie outside the domain. */
export async function packingFromCentres(
  problem: PackingProblem,
  points: number[][],
  context: SamplingContext,
): Promise<Packing> {
  const centres = intoBoundingBox(problem, points.flat());
  const fitted = roundAndFit(problem, centres);
  const given = problem.variableRadii ? await polish(problem, fitted, { fixedCentres: true }) : fitted;
  const polished = given.value > 0 ? await polish(problem, given) : given;
  const relaxed = await optimiseLocally(problem, centres, context);
  return [given, polished, relaxed].reduce((best, packing) => (packing.value > best.value ? packing : best));
}

/** Wraps or clamps centres that come from the user. */
export function intoBoundingBox({ region }: PackingProblem, coordinates: Iterable<number>): Float64Array {
  return Float64Array.from(coordinates, (coordinate, i) => {
    const side = region.size[i % region.dimension];
    return region.periodic ? modulo(coordinate, side) || 0 : clamp(coordinate, 0, side);
  });
}
