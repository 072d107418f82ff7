import type { Job } from '../../core/job.js';
import { arraySpace } from '../../numerics/arrays.js';
import { Lbfgs } from '../../numerics/lbfgs.js';
import { sum } from '../../numerics/scalars.js';
import type { ArcModel, CellFigures } from './model.js';

/** The weight of the areas' errors beside the length, at first and at most. */
const FIRST_STIFFNESS = 10;
const LAST_STIFFNESS = 1000;
const MAX_ROUNDS = 12;
const STEPS_PER_ROUND = 150;
const LEVELLING_STEPS = 400;
/** Relative to a cell's area. */
const SETTLED_ERROR = 1e-6;
const LEVEL_ERROR = 1e-9;
/** Relative to a cell's width. */
const MIN_GAIN = 1e-11;

/**
 * Shortens the arcs at equal areas, by an augmented Lagrangian, then takes out what is left of the areas' errors.
 * `pressures` are the multipliers, carried from one call to the next. Returns the unknowns.
 */
export async function relax(
  job: Job,
  model: ArcModel,
  share: number,
  pressures: Float64Array,
  slide: boolean,
): Promise<Float64Array> {
  const width = Math.sqrt(share);
  const byProduct = job.spec.objective === 'product';
  // Σ log P, scaled to pull as ΣP does.
  const typical = 4 * width + job.region.wallMeasure / pressures.length;
  let [stiffness, lengthWeight] = [FIRST_STIFFNESS, 1];
  let errors = pressures.slice();
  let value = 0;
  const weigh = ({ perimeters, areas }: CellFigures): CellFigures => {
    errors = areas.map((area) => area / share - 1);
    const length = sum(byProduct ? perimeters.map((perimeter) => typical * Math.log(perimeter / typical)) : perimeters);
    value =
      lengthWeight * length +
      width * sum(errors.map((error, i) => error * (lengthWeight * pressures[i] + (stiffness * error) / 2)));
    return {
      perimeters: perimeters.map((perimeter) => lengthWeight * (byProduct ? typical / perimeter : 1)),
      areas: errors.map((error, i) => (lengthWeight * pressures[i] + stiffness * error) / width),
    };
  };
  const objective = (x: Float64Array, gradient: Float64Array): number => (model.evaluate(x, gradient, weigh), value);
  const optimiser = new Lbfgs(arraySpace(model.x.length, model.lower, model.upper), objective, model.x, {
    memory: 10,
    firstStep: width / 100,
  });
  const holdEnds = (): void => {
    for (const slot of model.wallSlots) model.lower[slot] = model.upper[slot] = optimiser.x[slot];
  };
  const worstError = (): number => Math.max(...errors.map(Math.abs));

  if (!slide) holdEnds();
  optimiser.restart();
  for (let round = 0; round < MAX_ROUNDS && !job.shouldStop(); round++) {
    for (
      let step = 0, before = Infinity;
      step < STEPS_PER_ROUND && before - optimiser.value > MIN_GAIN * width;
      step++
    ) {
      before = optimiser.value;
      await job.yield();
      if (job.shouldStop() || !optimiser.step()) break;
    }
    optimiser.restart();
    if (worstError() < SETTLED_ERROR) break;
    errors.forEach((error, i) => (pressures[i] += stiffness * error));
    stiffness = Math.min(2 * stiffness, LAST_STIFFNESS);
    optimiser.restart();
  }

  holdEnds();
  lengthWeight = 0;
  optimiser.restart();
  for (let step = 0; step < LEVELLING_STEPS && worstError() > LEVEL_ERROR && optimiser.step(); step++)
    await job.yield();
  return optimiser.x;
}
