import type { Balls } from '../../core/job.js';
import { NeighbourList } from '../neighbour-list.js';
import { RADIUS_CURVATURE, VERLET_SKIN } from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { accumulatePairs, accumulatePlanePairs } from './pair-penalty.js';
import { createWallPenalty, type WallPenalty } from './wall-penalty.js';

/**
 * Soft balls that expand under a pressure P. Their enthalpy is
 *
 *     H = ½ Σ overlap² / (P k) − r,
 *
 * a function of the centres and of r, the common factor of the radii. Where each radius is an unknown, r stands for
 * their mean, or for a product for L × the mean of log(rᵢ / L), where L is the length scale. Overlaps are of the order
 * of P, and as P → 0 the least H rises to minus the value of a packing.
 *
 * The variables are the centres, then the factor, radii or log radii, scaled to about the curvature of a coordinate.
 */
export class SoftBallEnthalpy {
  /** The number of variables. */
  readonly length: number;
  pressure = NaN;
  /** At the last evaluation: the first term of H. */
  penalty = NaN;
  /** At the last evaluation: the sum of each ball's overlaps. */
  readonly overlaps: Float64Array;

  private readonly radii: Float64Array;
  private readonly sizes: Float64Array;
  private readonly isLogarithmic: boolean;
  private readonly radiusPerVariable: number;
  private readonly maxRadius: number;
  /** A Verlet list, which holds until a ball has moved and grown by the skin. */
  private readonly neighbours: NeighbourList;
  private readonly walls: WallPenalty;
  /** The centres when the list was built, and the radii then plus the skin. */
  private readonly listed: Balls;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
    private readonly lengthScale: number,
  ) {
    const { dimension, variableRadii } = problem;
    const ballsPerRadius = variableRadii ? 1 : k;
    this.length = k * dimension + k / ballsPerRadius;
    this.radii = new Float64Array(k);
    this.sizes = problem.sizes ?? new Float64Array(k).fill(1);
    this.overlaps = new Float64Array(k);
    this.isLogarithmic = problem.job.spec.objective === 'product';
    this.radiusPerVariable = 1 / Math.sqrt(RADIUS_CURVATURE * ballsPerRadius);
    this.maxRadius = 2 * Math.max(lengthScale, problem.radiusBound(ballsPerRadius));
    this.neighbours = new NeighbourList(problem, k);
    this.walls = createWallPenalty(problem, k, lengthScale);
    this.listed = { centres: new Float64Array(k * dimension), radii: new Float64Array(k).fill(-Infinity) };
  }

  encode({ centres, radii }: Balls, x: Float64Array): void {
    const { lengthScale, radiusPerVariable } = this;
    x.set(centres);
    for (let i = 0; centres.length + i < x.length; i++) {
      const r = this.isLogarithmic ? lengthScale * Math.log(radii[i] / lengthScale) : radii[i] / this.sizes[i];
      x[centres.length + i] = r / radiusPerVariable;
    }
  }

  decode(x: Float64Array): Balls {
    this.decodeRadii(x);
    return { centres: x.slice(0, this.listed.centres.length), radii: this.radii.slice() };
  }

  /** The value of a packing that has this enthalpy and no overlap. */
  effectiveRadius(enthalpy: number): number {
    return this.isLogarithmic ? this.lengthScale * Math.exp(-enthalpy / this.lengthScale) : -enthalpy;
  }

  /** Returns H, and fills in the gradient of P k H, in which a contact has the curvature 1. */
  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { problem, radii, sizes, overlaps, pressure, radiusPerVariable } = this;
    const k = radii.length;
    const first = k * problem.dimension;
    problem.work += k;
    const factor = this.decodeRadii(x);
    if (!(factor < this.maxRadius)) return Infinity;
    const margin = problem.margin + problem.marginPerFactor * factor;
    if (this.clearAndTestList(x, gradient)) this.rebuildList(x, margin);

    let squares = this.walls.accumulate(x, radii, margin, gradient, overlaps);
    let force = 0;
    if (problem.marginPerFactor) for (let i = 0; i < k; i++) force += problem.marginPerFactor * overlaps[i];
    squares +=
      problem.dimension === 2 && !problem.region.periodic
        ? accumulatePlanePairs(problem, this.neighbours, x, radii, gradient, overlaps)
        : accumulatePairs(problem, this.neighbours, x, radii, gradient, overlaps);
    this.penalty = squares / (2 * pressure * k);
    if (problem.variableRadii) return this.addVariableRadii(x, gradient);

    for (let i = 0; i < k; i++) force += sizes[i] * overlaps[i];
    gradient[first] = radiusPerVariable * (force - pressure * k);
    return this.penalty - factor;
  }

  /** Fills in the radii's part of the gradient, and returns H. A negative radius is penalised like an overlap. */
  private addVariableRadii(x: Float64Array, gradient: Float64Array): number {
    const { radii, overlaps, lengthScale, pressure, radiusPerVariable, isLogarithmic } = this;
    const k = radii.length;
    const first = x.length - k;
    let total = 0;
    let squares = 0;
    for (let i = 0; i < k; i++) {
      const deficit = radii[i] < 0 ? radii[i] : 0;
      const force = isLogarithmic ? (overlaps[i] * radii[i]) / lengthScale : overlaps[i] + deficit;
      gradient[first + i] = radiusPerVariable * (force - pressure);
      squares += deficit * deficit;
      total += x[first + i];
    }
    this.penalty += squares / (2 * pressure * k);
    return this.penalty - (radiusPerVariable * total) / k;
  }

  /** Sets `radii`, and returns their common factor, or else the largest. */
  private decodeRadii(x: Float64Array): number {
    const { radii, sizes, lengthScale, radiusPerVariable } = this;
    const first = this.listed.centres.length;
    let largest = radiusPerVariable * x[first];
    if (!this.problem.variableRadii) {
      for (let i = 0; i < radii.length; i++) radii[i] = largest * sizes[i];
      return largest;
    }
    for (let i = 0; i < radii.length; i++) {
      const r = radiusPerVariable * x[first + i];
      radii[i] = this.isLogarithmic ? lengthScale * Math.exp(r / lengthScale) : r;
      if (!(radii[i] <= largest)) largest = radii[i];
    }
    return largest;
  }

  /** Clears the gradient and the overlaps, and in the same pass finds whether the Verlet list is out of date. */
  private clearAndTestList(x: Float64Array, gradient: Float64Array): boolean {
    const { radii, overlaps } = this;
    const { centres, radii: reaches } = this.listed;
    const { dimension } = this.problem;
    let isStale = false;
    for (let i = 0, at = 0; i < radii.length; i++, at += dimension) {
      const dx = x[at] - centres[at];
      const dy = x[at + 1] - centres[at + 1];
      let square = dx * dx + dy * dy;
      overlaps[i] = gradient[at] = gradient[at + 1] = 0;
      if (dimension === 3) {
        square += (x[at + 2] - centres[at + 2]) ** 2;
        gradient[at + 2] = 0;
      }
      const allowed = reaches[i] - radii[i];
      if (square > allowed * Math.abs(allowed)) isStale = true;
    }
    return isStale;
  }

  private rebuildList(x: Float64Array, margin: number): void {
    const { listed, radii } = this;
    const skin = VERLET_SKIN * this.lengthScale;
    for (let i = 0; i < listed.centres.length; i++) listed.centres[i] = x[i];
    for (let i = 0; i < radii.length; i++) listed.radii[i] = radii[i] + skin;
    this.neighbours.build(x, radii, 2 * skin);
    // A margin that grows with the factor is allowed for up to the largest factor.
    const growth = Math.max(0, this.problem.margin + this.problem.marginPerFactor * this.maxRadius - margin);
    this.walls.rebuildList?.(x, radii, margin + growth + skin);
  }
}
