import type { Job } from '../../core/job.js';
import { arraySpace } from '../../numerics/arrays.js';
import { Lbfgs } from '../../numerics/lbfgs.js';
import { sum } from '../../numerics/scalars.js';
import type { ArcModel, CellTotals } from './model.js';
import {
  CONVERGED_AREA_ERROR,
  FIRST_PENALTY,
  FIRST_STEP,
  LBFGS_MEMORY,
  MAX_MULTIPLIER_UPDATES,
  MAX_PENALTY,
  MAX_RESTORATION_STEPS,
  MAX_SUBPROBLEM_STEPS,
  MIN_STEP_GAIN,
  PENALTY_GROWTH,
  RESTORED_AREA_ERROR,
} from './parameters.js';

/**
 * Minimises the perimeters at equal areas by the augmented Lagrangian method (Nocedal and Wright, Numerical
 * Optimization, chapter 17), with L-BFGS for the subproblems. A least-squares phase then removes the remaining area
 * errors. `multipliers` has one entry for each cell, and is updated in place. Returns the unknowns.
 */
export async function minimiseArcs(
  job: Job,
  model: ArcModel,
  cellArea: number,
  multipliers: Float64Array,
): Promise<Float64Array> {
  const width = Math.sqrt(cellArea);
  const isProduct = job.spec.objective === 'product';
  // Σ log P is scaled by a typical perimeter, so that its gradient is about that of Σ P.
  const typical = 4 * width + job.region.wallMeasure / multipliers.length;
  let [penalty, objectiveWeight, value] = [FIRST_PENALTY, 1, 0];
  let errors = multipliers.slice();
  const differentiate = ({ perimeters, areas }: CellTotals): CellTotals => {
    errors = areas.map((area) => area / cellArea - 1);
    const length = sum(isProduct ? perimeters.map((perimeter) => typical * Math.log(perimeter / typical)) : perimeters);
    const constraintTerms = errors.map(
      (error, i) => error * (objectiveWeight * multipliers[i] + (penalty * error) / 2),
    );
    value = objectiveWeight * length + width * sum(constraintTerms);
    return {
      perimeters: perimeters.map((perimeter) => objectiveWeight * (isProduct ? typical / perimeter : 1)),
      areas: errors.map((error, i) => (objectiveWeight * multipliers[i] + penalty * error) / width),
    };
  };
  const lagrangian = (x: Float64Array, gradient: Float64Array): number => {
    model.evaluate(x, gradient, differentiate);
    return value;
  };
  const optimiser = new Lbfgs(arraySpace(model.x.length, model.lower, model.upper), lagrangian, model.x, {
    memory: LBFGS_MEMORY,
    firstStep: FIRST_STEP * width,
  });
  const maxError = (): number => Math.max(...errors.map(Math.abs));

  optimiser.restart();
  for (let update = 0; update < MAX_MULTIPLIER_UPDATES && !job.shouldStop(); update++) {
    for (let step = 0; step < MAX_SUBPROBLEM_STEPS; step++) {
      const before = optimiser.value;
      await job.yield();
      if (job.shouldStop() || !optimiser.step() || before - optimiser.value <= MIN_STEP_GAIN * width) break;
    }
    // A restart evaluates the current point, so `errors` is not left from a rejected trial.
    optimiser.restart();
    if (maxError() < CONVERGED_AREA_ERROR) break;
    errors.forEach((error, i) => (multipliers[i] += penalty * error));
    penalty = Math.min(PENALTY_GROWTH * penalty, MAX_PENALTY);
    optimiser.restart();
  }

  // The areas are not smooth in the ends, which slide along polygons, so those stay fixed from here on.
  for (const slot of model.wallSlots) model.lower[slot] = model.upper[slot] = optimiser.x[slot];
  objectiveWeight = 0;
  optimiser.restart();
  for (let step = 0; step < MAX_RESTORATION_STEPS && maxError() > RESTORED_AREA_ERROR && optimiser.step(); step++)
    await job.yield();
  return optimiser.x;
}
