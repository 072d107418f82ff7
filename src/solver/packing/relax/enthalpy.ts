import type { Balls } from '../../core/job.js';
import { NeighbourList } from '../neighbour-list.js';
import { RADIUS_CURVATURE, VERLET_SKIN } from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { createWallPenalty, type WallPenalty } from './wall-penalty.js';

/**
 * Soft balls that expand under a pressure P. Their enthalpy is
 *
 *     H = ½ Σ overlap² / (P k) − r,
 *
 * a function of the centres and the radius r. For unequal radii, r stands for L × the mean of log(rᵢ / L), where L is
 * the length scale. Overlaps are of the order of P, and as P → 0 the least H rises to minus the radius of a packing.
 *
 * The variables are the centres, then the radius or the log radii, scaled to about the curvature of a coordinate.
 */
export class SoftBallEnthalpy {
  /** The number of variables. */
  readonly length: number;
  pressure = 0;
  /** At the last evaluation: the first term of H. */
  penalty = 0;
  /** At the last evaluation: the sum of each ball's overlaps. */
  readonly overlaps: Float64Array;

  private readonly radii: Float64Array;
  private readonly radiusPerVariable: number;
  private readonly maxRadius: number;
  /** A Verlet list, which holds until a ball has moved and grown by the skin. */
  private readonly neighbours: NeighbourList;
  private readonly walls: WallPenalty;
  /** The balls as they were when the list was built. */
  private readonly listed: Balls;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
    private readonly lengthScale: number,
  ) {
    const { dimension, equalRadii } = problem;
    const ballsPerRadius = equalRadii ? k : 1;
    this.length = k * dimension + k / ballsPerRadius;
    this.radii = new Float64Array(k);
    this.overlaps = new Float64Array(k);
    this.radiusPerVariable = 1 / Math.sqrt(RADIUS_CURVATURE * ballsPerRadius);
    this.maxRadius = 2 * Math.max(lengthScale, problem.radiusBound(ballsPerRadius));
    this.neighbours = new NeighbourList(problem, k);
    this.walls = createWallPenalty(problem);
    this.listed = { centres: new Float64Array(k * dimension), radii: new Float64Array(k).fill(-Infinity) };
  }

  encode({ centres, radii }: Balls, x: Float64Array): void {
    const { lengthScale, radiusPerVariable } = this;
    x.set(centres);
    for (let i = 0; centres.length + i < x.length; i++) {
      const r = this.problem.equalRadii ? radii[i] : lengthScale * Math.log(radii[i] / lengthScale);
      x[centres.length + i] = r / radiusPerVariable;
    }
  }

  decode(x: Float64Array): Balls {
    this.decodeRadii(x);
    return { centres: x.slice(0, this.listed.centres.length), radii: this.radii.slice() };
  }

  /** The mean radius of balls that have this enthalpy and do not overlap. */
  effectiveRadius(enthalpy: number): number {
    return this.problem.equalRadii ? -enthalpy : this.lengthScale * Math.exp(-enthalpy / this.lengthScale);
  }

  /** Returns H, and fills in the gradient of P k H, in which a contact has the curvature 1. */
  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { problem, radii, overlaps, lengthScale, pressure, radiusPerVariable } = this;
    const k = radii.length;
    const first = k * problem.dimension;
    problem.work += k;
    if (!(this.decodeRadii(x) < this.maxRadius)) return Infinity;
    if (this.isListStale(x)) this.rebuildList(x);
    gradient.fill(0);
    overlaps.fill(0);
    const squares = this.accumulatePairs(x, gradient) + this.walls.accumulate(x, radii, gradient, overlaps);
    this.penalty = squares / (2 * pressure * k);

    let total = 0;
    if (problem.equalRadii) {
      for (let i = 0; i < k; i++) total += overlaps[i];
      gradient[first] = radiusPerVariable * (total - pressure * k);
      return this.penalty - radii[0];
    }
    for (let i = 0; i < k; i++) {
      gradient[first + i] = radiusPerVariable * ((overlaps[i] * radii[i]) / lengthScale - pressure);
      total += x[first + i];
    }
    return this.penalty - (radiusPerVariable * total) / k;
  }

  /** Sets `radii`, and returns the largest. */
  private decodeRadii(x: Float64Array): number {
    const { radii, lengthScale, radiusPerVariable } = this;
    const first = this.listed.centres.length;
    if (this.problem.equalRadii) return radii.fill(radiusPerVariable * x[first])[0];
    let largest = 0;
    for (let i = 0; i < radii.length; i++) {
      radii[i] = lengthScale * Math.exp((radiusPerVariable * x[first + i]) / lengthScale);
      largest = Math.max(largest, radii[i]);
    }
    return largest;
  }

  private isListStale(x: Float64Array): boolean {
    const { radii } = this;
    const { centres, radii: listedRadii } = this.listed;
    const { dimension } = this.problem;
    const skin = VERLET_SKIN * this.lengthScale;
    for (let i = 0, at = 0; i < radii.length; i++, at += dimension) {
      const dx = x[at] - centres[at];
      const dy = x[at + 1] - centres[at + 1];
      const dz = dimension === 3 ? x[at + 2] - centres[at + 2] : 0;
      const allowed = skin + listedRadii[i] - radii[i];
      if (allowed < 0 || dx * dx + dy * dy + dz * dz > allowed * allowed) return true;
    }
    return false;
  }

  private rebuildList(x: Float64Array): void {
    const { listed, radii } = this;
    const skin = VERLET_SKIN * this.lengthScale;
    for (let i = 0; i < listed.centres.length; i++) listed.centres[i] = x[i];
    listed.radii.set(radii);
    this.neighbours.build(x, radii, 2 * skin);
    this.walls.rebuildList?.(x, radii, skin);
  }

  /** As `WallPenalty.accumulate`, for the overlaps between balls. */
  private accumulatePairs(x: Float64Array, gradient: Float64Array): number {
    const { radii, overlaps } = this;
    const { count, pairs, shifts } = this.neighbours;
    const { dimension, gap } = this.problem;
    const { periodic } = this.problem.region;
    const hasZ = dimension === 3;
    let squares = 0;
    for (let pair = 0; pair < count; pair++) {
      const i = pairs[2 * pair];
      const j = pairs[2 * pair + 1];
      const a = Math.imul(i, dimension);
      const b = Math.imul(j, dimension);
      let dx = x[b] - x[a];
      let dy = x[b + 1] - x[a + 1];
      let dz = hasZ ? x[b + 2] - x[a + 2] : 0;
      if (periodic) {
        dx += shifts[3 * pair];
        dy += shifts[3 * pair + 1];
        dz += shifts[3 * pair + 2];
      }
      const square = dx * dx + dy * dy + dz * dz;
      const contactDistance = radii[i] + radii[j] + gap;
      if (square >= contactDistance * contactDistance || contactDistance <= 0) continue;
      const distance = Math.sqrt(square);
      const overlap = contactDistance - distance;
      const factor = distance && overlap / distance;
      squares += overlap * overlap;
      overlaps[i] += overlap;
      overlaps[j] += overlap;
      gradient[a] += factor * dx;
      gradient[b] -= factor * dx;
      gradient[a + 1] += factor * dy;
      gradient[b + 1] -= factor * dy;
      if (hasZ) {
        gradient[a + 2] += factor * dz;
        gradient[b + 2] -= factor * dz;
      }
    }
    return squares;
  }
}
