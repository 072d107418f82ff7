import { heuristics } from '../../src/solver/refine/partition/parameters.js';
import { heuristics as searchHeuristics } from '../../src/solver/search/partition/parameters.js';
import type { Ablation, AblationCase } from '../ablation.js';
import { DOMAINS } from './domains.js';

const SAWTOOTH = Array.from({ length: 120 }, (_, i) => {
  const [angle, radius] = [(Math.PI * i) / 60, 1 + 0.25 * Math.sin(i * i)];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
});

/** One start, so that the search does not make up for the refinement. */
const cases = Object.entries({ ...DOMAINS, square: 'square', torus: 'periodic', sawtooth: SAWTOOTH }).flatMap(
  ([name, domain]) =>
    [5, 13].map((k): AblationCase => ({ problem: 'partition', name, options: { domain, k, effort: 0 } })),
);

const searchCases = [
  ...[28, 31, 42].map((k) => ({ name: 'disk', domain: 'disk', k })),
  ...Object.entries(DOMAINS).map(([name, domain]) => ({ name, domain, k: 9 })),
  ...['square', 'triangle'].map((name) => ({ name, domain: name, weights: [1, 2, 3, 4, 5, 6, 7, 8, 9] })),
].map(({ name, ...options }): AblationCase => ({ problem: 'partition', name, options: { ...options, effort: 0.3 } }));

export const ablations: Ablation[] = [
  { stage: 'partition', heuristics, cases },
  { stage: 'partition search', heuristics: searchHeuristics, cases: searchCases },
].flatMap(({ stage, ...rest }) =>
  Object.keys(rest.heuristics).map((key) => ({ name: `${stage}: ${key}`, key, tolerance: 1e-5, ...rest })),
);
