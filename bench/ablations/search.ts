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
const [set, cluster, partition] = (['cheeger-set', 'cheeger-cluster', 'partition'] as const).map(casesOf);

const sets = [
  set('dumbbell'),
  set('twelve squares'),
  set('three holes'),
  set('comb', { alpha: 0.6 }),
  set('corridor', { alpha: 0.75 }),
  set('square with an offset hole'),
  set('square with an offset hole', { alpha: 1.5 }),
  set('annulus(0.7 1)'),
];
const nonConvex = [
  cluster('three holes', { k: 4 }),
  cluster('notched plate', { k: 3 }),
  cluster('comb', { k: 5 }),
  cluster('corridor', { k: 3 }),
  cluster('islands', { k: 6 }),
  cluster('twelve squares', { k: 3, effort: 0.5 }),
];
const manyCells = [
  cluster('square', { k: 12 }),
  cluster('triangle', { k: 8 }),
  cluster('periodic', { k: 12, effort: 0.5 }),
  partition('disk', { k: 13 }),
  partition('square', { k: 10 }),
  partition('periodic', { k: 16, effort: 0.5 }),
  partition('three holes', { k: 7 }),
  partition('comb', { k: 6 }),
];
const general = [...manyCells, nonConvex[0], nonConvex[4]];
const strips = [
  cluster('periodic', { k: 3, effort: 0.5 }),
  cluster('periodic', { k: 3, alpha: 0.75, effort: 0.5 }),
  partition('periodic', { k: 3, effort: 0.5 }),
];
const maxima = [
  cluster('square', { k: 5, objective: 'max', effort: 0 }),
  cluster('disk', { k: 9, objective: 'max', effort: 0 }),
  cluster('l-shape', { k: 6, objective: 'max', effort: 0 }),
  cluster('islands', { k: 5, objective: 'max', effort: 0 }),
  ...[7, 14, 20].map((k) => casesOf('packing')('square', { k, effort: 0 })),
];
const singleStarts = [
  ...['square', 'star', 'islands', 'comb', 'large and small square'].map((name) => cluster(name, { k: 9, effort: 0 })),
  ...['disk', 'periodic', 'corridor'].map((name) => partition(name, { k: 12, effort: 0 })),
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
    reseeding: singleStarts,
    bestCandidate: singleStarts,
    voronoiRestriction: [...strips, ...manyCells],
  }),
  ...ablationsOf('search', search, {
    stripStart: strips,
    inscribedBallStarts: sets,
    skipCoveredBalls: sets,
    wholeDomainCandidate: sets,
    relocationStarts: nonConvex,
    uniformStarts: nonConvex,
    latticeStarts: general,
    perturbationStarts: general,
    insertionStarts: general,
    randomStarts: general,
    fingerprints: general,
  }),
];
