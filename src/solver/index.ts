import type {
  CheegerClusterOptions,
  CheegerSetOptions,
  DomainInput,
  PackingOptions,
  PartitionOptions,
  Result,
} from './core/types.js';
import { solve } from './run/solve.js';

export { readDomain } from './io/index.js';
export { CheegerError, type CheegerErrorCode } from './core/errors.js';
export type * from './core/types.js';

/** The subset of the domain with the least perimeter / measure^α. `value` is that ratio: an upper bound on the least. */
export function solveCheegerSet(options: CheegerSetOptions): Promise<Result> {
  return solve('cheeger-set', options);
}

/** k disjoint cells with the least sum, or the least maximum, of perimeter / measure^α. */
export function solveCheegerCluster(options: CheegerClusterOptions): Promise<Result> {
  return solve('cheeger-cluster', options);
}

/** The largest k balls that fit the domain, or the most balls of a given radius. */
export function solvePacking(options: PackingOptions): Promise<Result> {
  return solve('packing', options);
}

/** k cells of equal area that fill a plane domain, with the least product or sum of perimeters. */
export function solvePartition(options: PartitionOptions): Promise<Result> {
  return solve('partition', options);
}

/** The Cheeger set of a convex plane domain at α = 1, by the formula of Kawohl and Lachand-Robert. */
export function exactCheegerSet(options: { domain: DomainInput }): Promise<Result> {
  return solve('exact', options);
}
