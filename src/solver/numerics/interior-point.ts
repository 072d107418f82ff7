// Mehrotra's predictor–corrector interior-point method for a convex quadratic program (Nocedal and Wright, Numerical
// Optimization, section 16.6). The normal equations are kept in skyline storage, so the method is fast where each
// constraint couples unknowns with nearby indices.
import { SkylineMatrix } from './skyline.js';

/** constant + Σ coefficients[i] × z[columns[i]] ≥ 0. The columns are distinct. */
export interface LinearConstraint {
  columns: number[];
  coefficients: number[];
  constant: number;
}

/** Maximise Σ (linearᵢ zᵢ − ½ quadraticᵢ zᵢ²) subject to the constraints, for which z = 0 is feasible. */
export interface QuadraticProgram {
  linear: Float64Array;
  quadratic: Float64Array;
  constraints: LinearConstraint[];
}

const MAX_ITERATIONS = 40;
const FRACTION_TO_BOUNDARY = 0.995;
/** The duality gap at which to stop: a fraction of the objective, or round-off. */
const RELATIVE_GAP = 1e-3;
const ABSOLUTE_GAP = 1e-15;
/** What a constraint costs in one iteration outside the factorisation, in multiplications. */
const COST_PER_CONSTRAINT = 120;
/** About a millisecond. */
const COST_PER_YIELD = 8e5;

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
  const firstColumns = Int32Array.from(program.linear.keys());
  for (const { columns } of program.constraints) {
    const first = Math.min(...columns);
    for (const column of columns) firstColumns[column] = Math.min(firstColumns[column], first);
  }
  if (firstColumns.reduce((cost, first, row) => cost + (row - first) ** 2 / 2, 0) > maxFactorCost) return undefined;

  const matrix = new SkylineMatrix(firstColumns);
  const iterate = new PrimalDualIterate(program, matrix, expectedStep);
  let cost = 0;
  for (let iteration = 0; iteration < MAX_ITERATIONS && !iterate.hasConverged(); iteration++) {
    iterate.assembleNormalMatrix();
    cost += COST_PER_CONSTRAINT * program.constraints.length;
    for (let row = 0; row < firstColumns.length; row++) {
      cost += matrix.factorRow(row);
      if (cost < COST_PER_YIELD) continue;
      yield cost;
      cost = 0;
    }
    iterate.step();
  }
  yield cost;
  return iterate.z.every(Number.isFinite) ? iterate.z : undefined;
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
  /** The fraction of the initial infeasibility that is left. */
  private infeasibility = 1;

  constructor(
    private readonly program: QuadraticProgram,
    private readonly matrix: SkylineMatrix,
    expectedStep: number,
  ) {
    const count = program.constraints.length;
    this.z = new Float64Array(program.linear.length);
    this.dz = this.z.slice();
    this.slacks = Float64Array.from(program.constraints, ({ constant }) => constant + expectedStep);
    this.multipliers = this.slacks.map((slack) => expectedStep / (slack * count));
    this.dSlacks = new Float64Array(count);
    this.dMultipliers = new Float64Array(count);
    this.targets = new Float64Array(count);
  }

  hasConverged(): boolean {
    const tolerance = RELATIVE_GAP * Math.abs(linearTerm(this.program, this.z)) + ABSOLUTE_GAP;
    return this.infeasibility < RELATIVE_GAP && this.dualityGap(0) < tolerance;
  }

  /** diag(quadratic) + Aᵀ diag(λ / s) A. */
  assembleNormalMatrix(): void {
    const { entries, rowOffsets } = this.matrix;
    const { quadratic, constraints } = this.program;
    entries.fill(0);
    for (let i = 0; i < quadratic.length; i++) entries[rowOffsets[i] + i] = quadratic[i];
    for (let c = 0; c < constraints.length; c++) {
      const { columns, coefficients } = constraints[c];
      for (let i = 0; i < columns.length; i++) {
        const weight = (coefficients[i] * this.multipliers[c]) / this.slacks[c];
        for (let j = 0; j < columns.length; j++) {
          if (columns[j] <= columns[i]) entries[rowOffsets[columns[i]] + columns[j]] += weight * coefficients[j];
        }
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
    for (let i = 0; i < z.length; i++) dz[i] = linear[i] - quadratic[i] * z[i];
    for (let c = 0; c < constraints.length; c++) {
      const { columns, coefficients, constant } = constraints[c];
      dSlacks[c] = constant + rowTimes(constraints[c], z) - slacks[c];
      const weight = (targets[c] - multipliers[c] * dSlacks[c]) / slacks[c];
      for (let i = 0; i < columns.length; i++) dz[columns[i]] += weight * coefficients[i];
    }
    this.matrix.solve(dz);
    let overshoot = 1;
    for (let c = 0; c < constraints.length; c++) {
      dSlacks[c] += rowTimes(constraints[c], dz);
      dMultipliers[c] = (targets[c] - multipliers[c] * dSlacks[c]) / slacks[c] - multipliers[c];
      overshoot = Math.max(overshoot, -dSlacks[c] / slacks[c], -dMultipliers[c] / multipliers[c]);
    }
    return 1 / overshoot;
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

/** The linear part of the objective at z. */
export function linearTerm({ linear }: QuadraticProgram, z: Float64Array): number {
  return z.reduce((total, value, i) => total + linear[i] * value, 0);
}

function rowTimes({ columns, coefficients }: LinearConstraint, z: Float64Array): number {
  let total = 0;
  for (let i = 0; i < columns.length; i++) total += coefficients[i] * z[columns[i]];
  return total;
}
