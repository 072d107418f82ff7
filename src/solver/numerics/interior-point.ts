// Mehrotra's predictor–corrector interior-point method for a convex quadratic program (Nocedal and Wright, Numerical
// Optimization, section 16.6). The normal equations are kept in skyline storage, so the method is fast where each
// constraint couples unknowns with nearby indices.
import { SkylineMatrix } from './skyline.js';

/** A z + constants ≥ 0, with A in compressed sparse rows. The columns of each row ascend. */
export interface LinearConstraints {
  rowStarts: Int32Array;
  columns: Int32Array;
  coefficients: Float64Array;
  constants: Float64Array;
}

/** Maximise Σ (linearᵢ zᵢ − ½ quadraticᵢ zᵢ²) subject to the constraints, for which z = 0 is feasible. */
export interface QuadraticProgram {
  linear: Float64Array;
  quadratic: Float64Array;
  constraints: LinearConstraints;
}

const MAX_ITERATIONS = 40;
const FRACTION_TO_BOUNDARY = 0.995;
/** The duality gap at which to stop: a fraction of the objective, or round-off. */
const RELATIVE_GAP = 1e-3;
const ABSOLUTE_GAP = 1e-15;
/** What a constraint costs in one iteration outside the factorisation, in multiplications. */
const COST_PER_CONSTRAINT = 120;
/** About a millisecond. */
const COST_PER_YIELD = 1e6;

/**
 * Returns the maximiser, or `undefined` on breakdown or if one factorisation would take more than `maxFactorCost`
 * multiplications. `expectedStep` is the expected size of z. On the way it yields the multiplications done since the
 * last yield, so that the caller can count them, pause or give up.
 */
export function* solveQuadraticProgram(
  program: QuadraticProgram,
  expectedStep: number,
  maxFactorCost = Infinity,
): Generator<number, Float64Array | undefined> {
  const matrix = normalMatrixFor(program, maxFactorCost);
  if (!matrix) return undefined;
  const iterate = new PrimalDualIterate(program, matrix, expectedStep);
  let cost = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS && !iterate.hasConverged(); iteration++) {
    iterate.assembleNormalMatrix();
    cost += COST_PER_CONSTRAINT * program.constraints.constants.length;
    for (let row = 0; row < matrix.size; row += 2) {
      cost += matrix.factorRows(row);
      if (cost < COST_PER_YIELD) continue;
      yield cost;
      cost = 0;
    }
    iterate.step();
  }
  yield cost;
  return Number.isFinite(linearTerm(program, iterate.z)) ? iterate.z : undefined;
}

/** The linear part of the objective at z. */
export function linearTerm({ linear }: QuadraticProgram, z: Float64Array): number {
  let total = 0;
  for (let i = 0; i < z.length; i++) total += linear[i] * z[i];
  return total;
}

function normalMatrixFor({ linear, constraints }: QuadraticProgram, maxFactorCost: number): SkylineMatrix | undefined {
  const { rowStarts, columns, constants } = constraints;
  const firstColumns = new Int32Array(linear.length);
  for (let row = 0; row < linear.length; row++) firstColumns[row] = row;
  for (let c = 0; c < constants.length; c++) {
    for (let at = rowStarts[c]; at < rowStarts[c + 1]; at++) {
      firstColumns[columns[at]] = Math.min(firstColumns[columns[at]], columns[rowStarts[c]]);
    }
  }
  let cost = 0;
  for (let row = 0; row < linear.length; row++) cost += (row - firstColumns[row]) ** 2 / 2;
  return cost > maxFactorCost ? undefined : new SkylineMatrix(firstColumns);
}

/** The unknowns z, with a positive slack s and a positive multiplier λ for each constraint. */
class PrimalDualIterate {
  readonly z: Float64Array;

  private readonly slacks: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly dz: Float64Array;
  private readonly dSlacks: Float64Array;
  private readonly dMultipliers: Float64Array;
  /** The target of each complementarity product s λ. */
  private readonly targets: Float64Array;
  /** Every slack exceeds its constraint's value by this fraction of `expectedStep`. */
  private infeasibility = 1;

  constructor(
    private readonly program: QuadraticProgram,
    private readonly matrix: SkylineMatrix,
    private readonly expectedStep: number,
  ) {
    const { constants } = program.constraints;
    const count = constants.length;
    this.z = new Float64Array(program.linear.length);
    this.dz = new Float64Array(matrix.size);
    this.slacks = new Float64Array(count);
    this.multipliers = new Float64Array(count);
    this.dSlacks = new Float64Array(count);
    this.dMultipliers = new Float64Array(count);
    this.targets = new Float64Array(count);
    for (let c = 0; c < count; c++) {
      this.slacks[c] = constants[c] + expectedStep;
      this.multipliers[c] = expectedStep / (this.slacks[c] * count);
    }
  }

  hasConverged(): boolean {
    const tolerance = RELATIVE_GAP * Math.abs(linearTerm(this.program, this.z)) + ABSOLUTE_GAP;
    return this.infeasibility < RELATIVE_GAP && this.dualityGap(0) < tolerance;
  }

  /** diag(quadratic) + Aᵀ diag(λ / s) A. */
  assembleNormalMatrix(): void {
    const { slacks, multipliers } = this;
    const { entries, rowOffsets } = this.matrix;
    const { quadratic, constraints } = this.program;
    const { rowStarts, columns, coefficients } = constraints;
    entries.fill(0);
    for (let i = 0; i < quadratic.length; i++) entries[rowOffsets[i] + i] = quadratic[i];
    for (let c = 0; c < slacks.length; c++) {
      const ratio = multipliers[c] / slacks[c];
      for (let first = rowStarts[c], end = rowStarts[c + 1], i = first; i < end; i++) {
        const weight = coefficients[i] * ratio;
        const row = rowOffsets[columns[i]];
        for (let j = first; j <= i; j++) entries[row + columns[j]] += weight * coefficients[j];
      }
    }
  }

  /** The predictor and the corrector, once the normal matrix is factored. */
  step(): void {
    const { z, dz, slacks, dSlacks, multipliers, dMultipliers, targets } = this;
    targets.fill(0);
    const gap = this.dualityGap(0);
    const affineLength = this.findDirection();
    const centring = (gap / targets.length) * (this.dualityGap(affineLength) / gap) ** 3;
    // The second-order term is scaled by the predictor's length: after a short predictor the full term overshoots.
    for (let c = 0; c < targets.length; c++) targets[c] = centring - affineLength * dSlacks[c] * dMultipliers[c];
    const length = FRACTION_TO_BOUNDARY * this.findDirection();
    for (let i = 0; i < z.length; i++) z[i] += length * dz[i];
    for (let c = 0; c < targets.length; c++) {
      slacks[c] += length * dSlacks[c];
      multipliers[c] += length * dMultipliers[c];
    }
    this.infeasibility *= 1 - length;
  }

  /** Sets the Newton direction for the targets. Returns the longest step, up to 1, that keeps s and λ non-negative. */
  private findDirection(): number {
    const { z, dz, slacks, dSlacks, multipliers, dMultipliers, targets } = this;
    const { linear, quadratic, constraints } = this.program;
    const { rowStarts, columns, coefficients } = constraints;
    const residual = -this.infeasibility * this.expectedStep;
    for (let i = 0; i < z.length; i++) dz[i] = linear[i] - quadratic[i] * z[i];
    for (let c = 0, at = 0; c < slacks.length; c++) {
      const weight = (targets[c] - multipliers[c] * residual) / slacks[c];
      for (const end = rowStarts[c + 1]; at < end; at++) dz[columns[at]] += weight * coefficients[at];
    }
    this.matrix.solve(dz);
    let length = 1;
    for (let c = 0, at = 0; c < slacks.length; c++) {
      let dSlack = residual;
      for (const end = rowStarts[c + 1]; at < end; at++) dSlack += coefficients[at] * dz[columns[at]];
      const dMultiplier = (targets[c] - multipliers[c] * dSlack) / slacks[c] - multipliers[c];
      if (slacks[c] + length * dSlack < 0) length = -slacks[c] / dSlack;
      if (multipliers[c] + length * dMultiplier < 0) length = -multipliers[c] / dMultiplier;
      dSlacks[c] = dSlack;
      dMultipliers[c] = dMultiplier;
    }
    return length;
  }

  /** Σ s λ after a step of this length. */
  private dualityGap(length: number): number {
    const { slacks, dSlacks, multipliers, dMultipliers } = this;
    let gap = 0;
    for (let c = 0; c < slacks.length; c++) {
      gap += (slacks[c] + length * dSlacks[c]) * (multipliers[c] + length * dMultipliers[c]);
    }
    return gap;
  }
}
