import type { VectorSpace } from '../../numerics/lbfgs.js';
import type { DomainGrid } from '../domain-grid.js';

export interface FieldIntegrals {
  perimeters: number[];
  measures: number[];
  /** Σ_{i<j} ∫uᵢ²uⱼ²; for partition cells, ∫(Σuᵢ² − 1)² / 2 less a constant. */
  coupling: number;
}

/** The derivative of the energy in each of the integrals. */
export type IntegralWeights = FieldIntegrals;

/** What a back end does for one layout. Its vectors are bounded by 0 and 1. */
export interface Kernels<V = unknown> extends VectorSpace<V> {
  write(values: Float32Array): V;
  /** The values, good until the next call on these kernels. */
  read(vector: V): Float32Array;
  /** May leave in `gradient` what `differentiate` needs. */
  integrate(u: V, gradient: V): FieldIntegrals;
  /** Follows `integrate`: gradient = Σ weight × ∇integral, and zero at each entry that is not inside. */
  differentiate(u: V, gradient: V, weights: IntegralWeights): void;
  /** Frees every vector. */
  dispose(): void;
}

/** Thrown by a back end that can do no more. The run goes on with the next one. */
export class BackendFailure extends Error {}

/** A lower density counts as zero: its powers would be denormal, which is slow. */
export const MIN_DENSITY = 1e-6;

/** The power of u whose integral is a cell's measure. */
export function measurePower({ partition, grid: { dimension } }: DomainGrid): number {
  return partition ? 2 : (2 * dimension) / (dimension - 1);
}
