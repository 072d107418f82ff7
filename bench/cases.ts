/** A Cheeger cluster with the least sum of ratios, at α = 1. */
export interface BenchmarkCase {
  domain: 'square' | 'cube';
  k: number;
  options?: { effort: number; resolution: number };
  /** Exact for one set in the square, and otherwise an upper bound from a separate computation. */
  reference?: number;
  /** Whether the paper's dense algorithm solves it within a few minutes. */
  dense?: boolean;
  /** Whether a software renderer solves it within a minute. */
  softwareGpu?: boolean;
}

const SQUARE_CONSTANT = 2 + Math.sqrt(Math.PI);

export const CASES: BenchmarkCase[] = [
  { domain: 'square', k: 1, reference: SQUARE_CONSTANT, dense: true, softwareGpu: true },
  { domain: 'square', k: 1, reference: SQUARE_CONSTANT, options: { effort: 0, resolution: 320 } },
  { domain: 'square', k: 5, reference: 42.7017, dense: true },
  { domain: 'square', k: 12, reference: 155.6988, dense: true },
  { domain: 'square', k: 12, reference: 155.6988, options: { effort: 0, resolution: 320 } },
  { domain: 'square', k: 50 },
  { domain: 'square', k: 200 },
  { domain: 'cube', k: 1, reference: 5.361193, dense: true },
  { domain: 'cube', k: 8 },
  { domain: 'cube', k: 8, options: { effort: 0, resolution: 100 } },
];

export function caseLabel({ domain, k, options }: BenchmarkCase): string {
  return [domain, `k = ${k}`, ...Object.entries(options ?? {}).map((pair) => pair.join(' '))].join(', ');
}
