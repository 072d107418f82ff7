/**
 * Sums of ratios at α = 1. `best` is exact for one set in the square; the others are upper bounds from separate
 * computations. Without one, errors count from the best value in the run. The dense yardstick runs where it takes
 * under a few minutes, and a software renderer where it takes under one.
 */
export const CASES = [
  { domain: 'square', k: 1, best: 2 + Math.sqrt(Math.PI), dense: true, onSoftware: true },
  { domain: 'square', k: 5, best: 42.7017, dense: true },
  { domain: 'square', k: 12, best: 155.6988, dense: true },
  { domain: 'square', k: 12, best: 155.6988, options: { effort: 0, resolution: 320 } },
  { domain: 'square', k: 50 },
  { domain: 'square', k: 200 },
  { domain: 'cube', k: 1, best: 5.361193, dense: true },
  { domain: 'cube', k: 8 },
  { domain: 'cube', k: 8, options: { effort: 0, resolution: 100 } },
];

export function labelOf({ domain, k, options = {} }) {
  return [domain, `k = ${k}`, ...Object.entries(options).map((pair) => pair.join(' '))].join(', ');
}
