import type { Backend, Discretization, Domain, Problem } from './types.js';

/** Checked options with their defaults. Plain data, with lengths in the user's coordinates. */
export interface CheckedOptions {
  problem: Problem;
  domain: string | Domain;
  /** 0 where a packing is asked by `radius`. */
  k: number;
  alpha: number;
  objective: 'sum' | 'max' | 'equal' | 'product';
  radius?: number;
  gap: number;
  margin: number;
  start?: number[][];
  seed: number;
  effort: number;
  timeLimitMs?: number;
  backend: Backend;
  resolution?: number;
  epsilon?: number;
  p?: number;
  discretization: Discretization;
}
