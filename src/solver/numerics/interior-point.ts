import type { Arena } from '../packing/arena.js';
import { Skyline } from './skyline.js';

/** One constraint: slack + Σ weights[i] × z[columns[i]] ≥ 0. No column stands twice. */
export interface Constraint {
  columns: number[];
  weights: number[];
  slack: number;
}

/** Maximise Σ (gainsᵢ zᵢ − ½ stiffnessᵢ zᵢ²) under the constraints, which z = 0 keeps. */
export interface QuadraticProgram {
  gains: Float64Array;
  stiffness: Float64Array;
  constraints: Constraint[];
}

const MAX_STEPS = 40;
/** The share of the way to the boundary that a step may go. */
const CAUTION = 0.995;
/** The duality gap at which to stop: a share of the maximum, or else rounding error. */
const RELATIVE_GAP = 1e-3;
const ABSOLUTE_GAP = 1e-15;
const PRODUCTS_PER_WORK = 40;
const WORK_PER_CONSTRAINT = 3;
/** A larger factor would take longer than it is worth. */
const MAX_PRODUCTS = 6e7;

/**
 * Mehrotra's predictor-corrector method (Nocedal and Wright, Numerical Optimization, section 16.6). It is quick where
 * each constraint joins columns that lie close together. `guess` is the expected size of z. Gives `undefined` where
 * the program is too large, or the time is up.
 */
export async function maximise(
  arena: Arena,
  program: QuadraticProgram,
  guess: number,
): Promise<Float64Array | undefined> {
  const firsts = program.gains.map((_, i) => i);
  for (const { columns } of program.constraints) {
    const first = Math.min(...columns);
    for (const column of columns) firsts[column] = Math.min(firsts[column], first);
  }
  if (firsts.reduce((products, first, row) => products + (row - first) ** 2 / 2, 0) > MAX_PRODUCTS) return undefined;

  const matrix = new Skyline(Int32Array.from(firsts));
  const path = new CentralPath(program, matrix, guess);
  for (let step = 0; step < MAX_STEPS && !path.hasArrived(); step++) {
    path.assemble();
    arena.work += WORK_PER_CONSTRAINT * program.constraints.length;
    for (let row = 0; row < firsts.length; row++) {
      arena.work += matrix.factorRow(row) / PRODUCTS_PER_WORK;
      if (arena.needsBreath) await arena.breathe();
      if (arena.stopped) return undefined;
    }
    path.advance();
  }
  return path.z.every(Number.isFinite) ? path.z : undefined;
}

/** The unknowns z, with a positive slack s and a positive force λ for each constraint. */
class CentralPath {
  readonly z: Float64Array;

  private readonly program: QuadraticProgram;
  private readonly matrix: Skyline;
  private readonly slacks: Float64Array;
  private readonly forces: Float64Array;
  private readonly dz: Float64Array;
  private readonly dSlacks: Float64Array;
  private readonly dForces: Float64Array;
  /** What each s λ should become. */
  private readonly targets: Float64Array;
  /** The share of the first infeasibility that is left. */
  private infeasibility = 1;

  constructor(program: QuadraticProgram, matrix: Skyline, guess: number) {
    const count = program.constraints.length;
    this.program = program;
    this.matrix = matrix;
    this.z = new Float64Array(program.gains.length);
    this.dz = this.z.slice();
    this.slacks = Float64Array.from(program.constraints, ({ slack }) => slack + guess);
    this.forces = this.slacks.map((slack) => guess / (slack * count));
    this.dSlacks = new Float64Array(count);
    this.dForces = new Float64Array(count);
    this.targets = new Float64Array(count);
  }

  hasArrived(): boolean {
    const { gains } = this.program;
    const gain = this.z.reduce((total, value, i) => total + gains[i] * value, 0);
    return this.infeasibility < RELATIVE_GAP && this.gapAfter(0) < RELATIVE_GAP * Math.abs(gain) + ABSOLUTE_GAP;
  }

  /** The matrix becomes diag(stiffness) + Aᵀ diag(λ / s) A. */
  assemble(): void {
    const { entries, rowAt } = this.matrix;
    const { stiffness, constraints } = this.program;
    entries.fill(0);
    for (let i = 0; i < stiffness.length; i++) entries[rowAt[i] + i] = stiffness[i];
    for (let c = 0; c < constraints.length; c++) {
      const { columns, weights } = constraints[c];
      for (let i = 0; i < columns.length; i++) {
        const weight = (weights[i] * this.forces[c]) / this.slacks[c];
        for (let j = 0; j < columns.length; j++) {
          if (columns[j] <= columns[i]) entries[rowAt[columns[i]] + columns[j]] += weight * weights[j];
        }
      }
    }
  }

  /** One step, once the matrix is factored. */
  advance(): void {
    const { z, dz, slacks, dSlacks, forces, dForces, targets } = this;
    targets.fill(0);
    const gap = this.gapAfter(0);
    const predicted = this.aim();
    const centre = (gap / targets.length) * (this.gapAfter(predicted) / gap) ** 3;
    // A predictor that was cut short says little of the curvature, and its full correction could throw the step far off.
    for (let c = 0; c < targets.length; c++) targets[c] = centre - predicted * dSlacks[c] * dForces[c];
    const length = CAUTION * this.aim();
    for (let i = 0; i < z.length; i++) z[i] += length * dz[i];
    for (let c = 0; c < targets.length; c++) {
      slacks[c] += length * dSlacks[c];
      forces[c] += length * dForces[c];
    }
    this.infeasibility *= 1 - length;
  }

  /** Finds Newton's step toward the targets, and returns the share of it that keeps s and λ positive. */
  private aim(): number {
    const { z, dz, slacks, dSlacks, forces, dForces, targets } = this;
    const { gains, stiffness, constraints } = this.program;
    for (let i = 0; i < z.length; i++) dz[i] = gains[i] - stiffness[i] * z[i];
    for (let c = 0; c < constraints.length; c++) {
      const { columns, weights, slack } = constraints[c];
      dSlacks[c] = slack + change(constraints[c], z) - slacks[c];
      const pull = (targets[c] - forces[c] * dSlacks[c]) / slacks[c];
      for (let i = 0; i < columns.length; i++) dz[columns[i]] += pull * weights[i];
    }
    this.matrix.solve(dz);
    let overshoot = 1;
    for (let c = 0; c < constraints.length; c++) {
      dSlacks[c] += change(constraints[c], dz);
      dForces[c] = (targets[c] - forces[c] * dSlacks[c]) / slacks[c] - forces[c];
      overshoot = Math.max(overshoot, -dSlacks[c] / slacks[c], -dForces[c] / forces[c]);
    }
    return 1 / overshoot;
  }

  /** Σ s λ, after this share of the step. */
  private gapAfter(length: number): number {
    const { slacks, dSlacks, forces, dForces } = this;
    let gap = 0;
    for (let c = 0; c < slacks.length; c++)
      gap += (slacks[c] + length * dSlacks[c]) * (forces[c] + length * dForces[c]);
    return gap;
  }
}

function change({ columns, weights }: Constraint, z: Float64Array): number {
  let total = 0;
  for (let i = 0; i < columns.length; i++) total += weights[i] * z[columns[i]];
  return total;
}
