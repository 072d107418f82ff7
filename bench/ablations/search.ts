// The heuristics of the phase field and of the multistart. A kind of start that is switched off gives its turns to
// another kind, so the comparison is at an equal number of starts.
import { heuristics as field } from '../../src/solver/field/parameters.js';
import { heuristics as search } from '../../src/solver/search/parameters.js';
import type { Ablation, AblationCase } from '../ablation.js';
import { DOMAINS } from './domains.js';

/** Twelve separate squares of nearly equal sizes. */
const squares = Array.from({ length: 12 }, (_, i) => {
  const [x, y, side] = [2 * (i % 4), 2 * Math.floor(i / 4), 1 + ((5 * i) % 12) / 20];
  return `((${x} ${y}, ${x + side} ${y}, ${x + side} ${y + side}, ${x} ${y + side}, ${x} ${y}))`;
});

const NAMED: Record<string, string> = {
  ...DOMAINS,
  'twelve squares': `MULTIPOLYGON(${squares.join(', ')})`,
  'large and small square': 'MULTIPOLYGON(((0 0, 8 0, 8 8, 0 8, 0 0)), ((9 0, 11 0, 11 2, 9 2, 9 0)))',
  'square with an offset hole': 'POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (2 1.2, 3.1 1.2, 3.1 2.8, 2 2.8, 2 1.2))',
};

const casesOf =
  (problem: AblationCase['problem']) =>
  (name: string, options: Record<string, unknown> = {}): AblationCase => ({
    problem,
    name: `${problem} in ${name}`,
    options: { domain: NAMED[name] ?? name, ...options },
  });
const [set, cluster] = (['cheeger-set', 'cheeger-cluster'] as const).map(casesOf);

const sets = [
  set('dumbbell', { alpha: 0.6, seed: 2 }),
  set('three holes', { alpha: 0.55 }),
  set('notched plate', { alpha: 0.55 }),
  set('star', { alpha: 0.75 }),
  set('corridor', { alpha: 0.55 }),
  set('twelve squares', { alpha: 0.75 }),
  set('islands', { alpha: 1.3 }),
  set('dumbbell', { alpha: 1.3 }),
  set('square with an offset hole', { alpha: 0.9 }),
  set('square with an offset hole', { alpha: 1.2 }),
];
const nonConvex = [
  cluster('three holes', { k: 3, seed: 2 }),
  cluster('three holes', { k: 6, seed: 2 }),
  cluster('notched plate', { k: 5, seed: 2 }),
  cluster('comb', { k: 3, seed: 2 }),
  cluster('corridor', { k: 6, seed: 2 }),
  cluster('twelve squares', { k: 5 }),
  cluster('twelve squares', { k: 9 }),
];
const manyCells = [cluster('square', { k: 21 }), cluster('star', { k: 13 })];
const general = [...manyCells, nonConvex[1]];
const strips = [cluster('periodic', { k: 3, effort: 0.5 }), cluster('periodic', { k: 3, alpha: 0.75, effort: 0.5 })];
const maxima = [
  cluster('square', { k: 5, objective: 'max', effort: 0 }),
  cluster('disk', { k: 9, objective: 'max', effort: 0 }),
  cluster('l-shape', { k: 6, objective: 'max', effort: 0 }),
  cluster('islands', { k: 5, objective: 'max', effort: 0 }),
  ...[7, 14, 20].map((k) => casesOf('packing')('square', { k, effort: 0 })),
];
const singleStarts = [
  ...['square', 'star', 'islands', 'comb', 'large and small square'].map((name) => cluster(name, { k: 9, effort: 0 })),
];

function ablationsOf<Switches extends Record<string, boolean>>(
  stage: string,
  heuristics: Switches,
  cases: Record<keyof Switches, AblationCase[]>,
): Ablation[] {
  return Object.keys(heuristics).map((key) => ({
    name: `${stage}: ${key}`,
    heuristics,
    key,
    cases: cases[key],
    tolerance: 1e-4,
  }));
}

export const ablations: Ablation[] = [
  ...ablationsOf('field', field, {
    sumFirst: maxima,
    bestCandidate: singleStarts,
    voronoiRestriction: [...strips, ...manyCells],
  }),
  ...ablationsOf('search', search, {
    stripStart: strips,
    inscribedBallStarts: sets,
    skipCoveredBalls: sets,
    wholeDomainCandidate: sets,
    relocationStarts: nonConvex,
    latticeStarts: general,
    perturbationStarts: general,
    insertionStarts: general,
    randomStarts: general,
    fingerprints: general,
    repetitionStop: general,
    incumbentParent: nonConvex,
    ballStarts: nonConvex,
  }),
];
