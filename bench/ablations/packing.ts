import { heuristics } from '../../src/solver/packing/parameters.js';
import type { Ablation, AblationCase } from '../ablation.js';
import { DOMAINS } from './domains.js';

const SHEETS = 'path("M0 0h15v10h-15z M15.8 0.4h7.3v6h-7.3z M2.5 10.9h10v15h-10z")';
const NAMED: Record<string, string> = { ...DOMAINS, 'three sheets': SHEETS };

/** Every case has a fixed effort and no time limit, so that the study is repeatable. */
function cases(effort: number, list: [domain: string, options: Record<string, unknown>][]): AblationCase[] {
  return list.map(([name, options]) => ({
    problem: 'packing',
    name,
    options: { domain: NAMED[name] ?? name, ...options, effort },
  }));
}

const SEARCH = cases(0.3, [
  ['square', { k: 28 }],
  ['square', { k: 37 }],
  ['square', { k: 47 }],
  ['square', { k: 70 }],
  ['disk', { k: 40 }],
  ['triangle', { k: 22 }],
  ['periodic', { k: 19 }],
  ['cube', { k: 16 }],
  ['l-shape', { k: 17 }],
  ['comb', { k: 20 }],
  ['three holes', { k: 30 }],
  ['islands', { k: 15, objective: 'product' }],
]);

/** Packings whose best variants differ only in how their chains of contacts buckle. */
const BUCKLING = cases(
  1.5,
  [28, 37, 43, 44, 47].map((k) => ['square', { k }]),
);

/** Packings that most chains find. The stopping rule should save time on them, and cost no value. */
const REPEATED = cases(1, [
  ['disk', { k: 19 }],
  ['square', { k: 13 }],
  ['triangle', { k: 28 }],
  ['cube', { k: 14 }],
]);

/** Without the search, these show what the first centres are worth. */
const FIRST_CENTRES = SEARCH.map((each) => ({ ...each, options: { ...each.options, effort: 0 } }));

const CURVED_WALLS = cases(0, [
  ['disk', { k: 1 }],
  ['ellipse(2 1)', { k: 1 }],
  ['ellipse(2 1)', { k: 3 }],
  ['leaf', { k: 2 }],
  ['ball', { k: 1 }],
  ['cylinder(1 5)', { k: 2 }],
  ['disk', { k: 4, objective: 'product' }],
]);

const MANY = cases(0, [
  ['disk', { k: 300 }],
  ['three holes', { k: 400 }],
  ['disk', { k: 1500 }],
  ['ball', { k: 700 }],
]);

const LATTICES = cases(0, [
  ['hexagon', { radius: 0.09 }],
  ['disk', { radius: 0.06 }],
  ['three holes', { radius: 0.2 }],
  ['corridor', { radius: 0.24 }],
  ['star', { radius: 0.5 }],
  ['hexagon', { radius: 0.07 }],
  ['disk', { radius: 0.085 }],
  ['ellipse(2 1)', { radius: 0.11 }],
  ['leaf', { radius: 0.13 }],
  ['comb', { radius: 0.17 }],
  ['star', { radius: 0.6 }],
  ['ball', { radius: 0.17 }],
  ['three sheets', { radius: 0.5 }],
]);

const COUNTS = cases(0.5, [
  ['corridor', { radius: 0.24 }],
  ['annulus(0.8 1)', { radius: 0.055 }],
  ['disk', { radius: 0.06 }],
]);

const PARCELS = cases(0.5, [
  ['three sheets', { radius: 0.5 }],
  ['islands', { radius: 0.2 }],
  ['dumbbell', { radius: 0.09 }],
]);

const WINDING = cases(0, [
  ['corridor', { radius: 0.36 }],
  ['corridor', { radius: 0.24 }],
  ['annulus(0.8 1)', { radius: 0.07 }],
  ['comb', { radius: 0.38 }],
]);

const POCKETS = cases(2, [
  ['star', { k: 80 }],
  ['comb', { k: 90 }],
  ['three holes', { k: 100 }],
  ['corridor', { k: 70 }],
]);

const oneTo = (n: number): number[] => Array.from({ length: n }, (_, i) => i + 1);

const GIVEN_SIZES = cases(1, [
  ['disk', { radii: oneTo(16) }],
  ['disk', { radii: oneTo(30) }],
  ['square', { radii: oneTo(24) }],
  ['l-shape', { radii: '4x5 8x3 16x2' }],
]);

const CASES: Record<keyof typeof heuristics, AblationCase[]> = {
  fieldStart: FIRST_CENTRES,
  latticeStarts: SEARCH,
  randomStarts: SEARCH,
  restartsFromBest: SEARCH,
  crossover: POCKETS,
  repetitionStop: REPEATED,
  monotonicHopping: BUCKLING,
  smallPerturbation: BUCKLING,
  relocation: SEARCH,
  swap: GIVEN_SIZES,
  reassignment: GIVEN_SIZES,
  rowShift: SEARCH,
  localPerturbation: SEARCH,
  globalPerturbation: SEARCH,
  cuttingPlanes: CURVED_WALLS,
  finalDamping: MANY,
  lowPressureFallback: MANY,
  latticeHillClimbing: LATTICES,
  regularLattices: LATTICES,
  separateComponents: PARCELS,
  greedyPlacement: WINDING,
  advancingFront: WINDING,
  shortfallStop: COUNTS,
  holeFilling: LATTICES,
  multipleInsertion: COUNTS,
};

export const ablations: Ablation[] = Object.entries(CASES).map(([key, cases]) => ({
  name: `packing: ${key}`,
  heuristics,
  key,
  cases,
  tolerance: 1e-10,
}));
