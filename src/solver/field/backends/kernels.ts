// What a back end implements. One on the CPU gives `Kernels`, and accelerated-gradient.ts makes an iteration of them.
import type { BlockLayout } from '../block-layout.js';
import type { DomainGrid } from '../domain-grid.js';
import type { FieldEnergy, FieldIntegrals } from '../energy.js';

/** The loops over the entries of one field. */
export interface Kernels {
  /** The extrapolated point, at which the energy is evaluated. */
  readonly densities: Float32Array;
  integrate(): FieldIntegrals;
  /** Follows `integrate`: one step along −Σ partial × ∇integral, with a step size for each cell. */
  step(partials: FieldIntegrals, stepSizes: number[], momentum: number): void;
  dispose?(): void;
}

/** Fields on one grid, each with its windows and its initial densities. */
export interface FieldBatch {
  energy: FieldEnergy;
  layouts: BlockLayout[];
  densities: Float32Array[];
}

export interface FieldIterate extends FieldIntegrals {
  /** Valid until the next step. */
  densities: Float32Array;
}

/** The accelerated gradient method on a batch of independent fields. */
export interface FieldIteration {
  /** Steps between two calls of `read`. */
  readonly stepsPerRead: number;
  step(): void;
  read(): FieldIterate[];
  dispose(): void;
}

/** Thrown by a back end that cannot continue. The run continues with the next one. */
export class BackendFailure extends Error {}

/** A lower density counts as zero: its powers would be denormal, which is slow. */
export const MIN_DENSITY = 1e-6;

/** The power of u whose integral is a cell's measure. */
export function measurePower({ partition, grid: { dimension } }: DomainGrid): number {
  return partition ? 2 : (2 * dimension) / (dimension - 1);
}
