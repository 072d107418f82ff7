// Restores feasibility: keeps the centres, and shrinks the radii until the gap and the margin hold.
import type { Balls } from '../core/job.js';
import { modulo, sum } from '../numerics/scalars.js';
import { pairContacts } from './contacts.js';
import type { PackingProblem } from './problem.js';

/** Balls that keep the gap and the margin. If `value` is 0 or less, no positive radii do so about these centres. */
export interface Packing extends Balls {
  /** The objective: the common radius, or the geometric mean of the radii. */
  value: number;
}

/** Values with a smaller relative difference than this are equal. */
const VALUE_TOLERANCE = 1e-12;

/** The largest equal balls about these centres. Unequal ones start from `initialRadii`, and shrink in proportion. */
export function fitRadii(problem: PackingProblem, centres: Float64Array, initialRadii?: Float64Array): Packing {
  const k = centres.length / problem.dimension;
  const freeRadii = new Float64Array(k).map((_, i) => problem.freeRadius(problem.pointOf(centres, i)));
  const commonBound = Math.min(...freeRadii, problem.radiusBound(problem.equalRadii ? k : 1));
  if (problem.equalRadii || commonBound <= 0) {
    const radii = freeRadii.fill(commonBound);
    const overlapping = pairContacts(problem, { centres, radii }, 0);
    const value = commonBound + overlapping.reduce((min, { clearance }) => Math.min(min, clearance), 0) / 2;
    return { centres, radii: radii.fill(value), value };
  }
  const defaultRadius = problem.radiusBound(k);
  const bounds = freeRadii.map((free, i) => Math.min(free, initialRadii?.[i] ?? defaultRadius));
  const radii = bounds.slice();
  for (const { ball, other, clearance } of pairContacts(problem, { centres, radii: bounds }, 0)) {
    const factor = 1 + clearance / (bounds[ball] + bounds[other]);
    for (const i of [ball, other]) radii[i] = Math.min(radii[i], factor * bounds[i]);
  }
  const smallest = Math.min(...radii);
  return { centres, radii, value: smallest > 0 ? Math.exp(sum(radii.map(Math.log)) / k) : smallest };
}

/** As `fitRadii`, after giving the centres the rounding that they will have in the result. */
export function roundAndFit(problem: PackingProblem, centres: Float64Array, initialRadii?: Float64Array): Packing {
  const { job, region } = problem;
  const rounded = centres.map((coordinate, i) => {
    const axis = i % region.dimension;
    return job.round(region.periodic ? modulo(coordinate, region.size[axis]) : coordinate, axis);
  });
  return fitRadii(problem, rounded, initialRadii);
}

/** The value above which a packing is better than this one by more than round-off. */
export function valueToBeat(problem: PackingProblem, { value }: Packing): number {
  return value + VALUE_TOLERANCE * Math.abs(value) + 4 * problem.region.roundoff;
}

/** A typical radius plus half the gap: the unit of moves, overlaps and tolerances. It is positive even if infeasible. */
export function lengthScaleOf(problem: PackingProblem, { value, radii }: Packing): number {
  return Math.max(value + problem.gap / 2, Math.abs(problem.radiusBound(radii.length)) / 100, Number.EPSILON);
}
