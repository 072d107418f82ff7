// Restores feasibility: keeps the centres, and shrinks the radii until the gap and the margin hold.
import type { Balls } from '../core/job.js';
import { modulo, sum } from '../numerics/scalars.js';
import { pairContacts } from './contacts.js';
import type { PackingProblem } from './problem.js';

/** Balls that keep the gap and the margin. If `value` is 0 or less, no positive radii do so about these centres. */
export interface Packing extends Balls {
  /** The objective: the common radius or factor, or else the mean of the radii, which for a product is geometric. */
  value: number;
}

/** Values with a smaller relative difference than this are equal. */
const VALUE_TOLERANCE = 1e-12;
/** A soft ball may shrink to nothing. It starts again from this fraction of a typical radius. */
const MIN_RADIUS = 1e-9;

/**
 * The largest balls about these centres. Variable radii start from `initialRadii`, and shrink in proportion. Any others
 * have the largest common factor.
 */
export function fitRadii(problem: PackingProblem, centres: Float64Array, initialRadii?: Float64Array): Packing {
  const k = centres.length / problem.dimension;
  const radii = new Float64Array(k);
  let value = problem.radiusBound(problem.variableRadii ? 1 : k);
  for (let i = 0; i < k; i++) {
    radii[i] = problem.freeRadius(problem.pointOf(centres, i));
    value = Math.min(value, radii[i] / (problem.sizeOf(i) + problem.marginPerFactor));
  }
  if (problem.variableRadii && value > 0) return fitVariableRadii(problem, centres, radii, initialRadii);
  const bound = value;
  for (let i = 0; i < k; i++) radii[i] = bound * problem.sizeOf(i);
  for (const { ball, other, clearance } of pairContacts(problem, { centres, radii }, 0)) {
    value = Math.min(value, bound + clearance / (problem.sizeOf(ball) + problem.sizeOf(other)));
  }
  for (let i = 0; i < k; i++) radii[i] = value * problem.sizeOf(i);
  return { centres, radii, value };
}

/** `bounds` are the radii that the walls allow, and are overwritten. */
function fitVariableRadii(
  problem: PackingProblem,
  centres: Float64Array,
  bounds: Float64Array,
  initialRadii?: Float64Array,
): Packing {
  const k = bounds.length;
  const defaultRadius = problem.radiusBound(k);
  for (let i = 0; i < k; i++) {
    bounds[i] = Math.min(bounds[i], Math.max(initialRadii?.[i] ?? defaultRadius, MIN_RADIUS * defaultRadius));
  }
  const radii = bounds.slice();
  for (const { ball, other, clearance } of pairContacts(problem, { centres, radii: bounds }, 0)) {
    const factor = 1 + clearance / (bounds[ball] + bounds[other]);
    radii[ball] = Math.min(radii[ball], factor * bounds[ball]);
    radii[other] = Math.min(radii[other], factor * bounds[other]);
  }
  const smallest = Math.min(...radii);
  if (!(smallest > 0)) return { centres, radii, value: smallest };
  const isProduct = problem.job.spec.objective === 'product';
  return { centres, radii, value: isProduct ? Math.exp(sum(radii.map(Math.log)) / k) : sum(radii) / k };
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
