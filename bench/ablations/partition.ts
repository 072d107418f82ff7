import { heuristics } from '../../src/solver/refine/partition/parameters.js';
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

export const ablations: Ablation[] = Object.keys(heuristics).map((key) => ({
  name: `partition: ${key}`,
  heuristics,
  key,
  cases,
  tolerance: 1e-5,
}));
