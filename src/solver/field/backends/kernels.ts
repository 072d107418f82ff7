import type { VectorSpace } from '../../numerics/lbfgs.js';
import type { DomainGrid } from '../domain-grid.js';

export interface FieldIntegrals {
  perimeters: number[];
  measures: number[];
  /** Σ_{i<j} ∫uᵢ²uⱼ²; in a partition, ∫(Σuᵢ² − 1)² / 2 less a constant. */
  coupling: number;
}

/** The interface of a back end: the optimiser's vector operations, with bounds 0 and 1, and the energy's integrals. */
export interface Kernels<V = unknown> extends VectorSpace<V> {
  write(values: Float32Array): V;
  /** The values, valid until the next call on these kernels. */
  read(vector: V): Float32Array;
  /** May leave in `gradient` what `differentiate` needs. */
  integrate(u: V, gradient: V): FieldIntegrals;
  /** Follows `integrate`: gradient = Σ weight × ∇integral, with a weight for each integral. It is zero outside. */
  differentiate(u: V, gradient: V, weights: FieldIntegrals): void;
  /** Frees every vector. */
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
