// The one table of options. The public types, the validation (run/options.ts), the tags' attributes and the manual's
// tables all derive from it, so a new option is one entry here. Its doc comment is its text in the manual.
import { CheegerError, invalidOption } from './errors.js';
import { MAX_BALLS, MAX_CELLS } from './limits.js';
import {
  between,
  booleanOption,
  dataOption,
  integersFrom,
  keywordOption,
  lengthOption,
  listOption,
  numberOption,
  textOption,
  type NumberRange,
  type OptionTable,
  type OptionValues,
} from './option-types.js';

/** A list of points, each a list of its coordinates. */
export type Points = readonly (readonly number[])[];

const LENGTH: NumberRange = { expected: 'a length of 0 or more', contains: (value) => value >= 0 && value < Infinity };
/** Within these bounds, measures and ratios of sizes fit a double. */
const SIZE: NumberRange = {
  expected: 'a length above 0, from 1e-75 to 1e75',
  contains: (value) => value >= 1e-75 && value <= 1e75,
};
const POSITIVE: NumberRange = { expected: 'a number above 0', contains: (value) => value > 0 && value < Infinity };

/** The objectives of a packing with a list of sizes. The first is the default. */
export const LIST_OBJECTIVES = ['scale', 'container', 'area'] as const;

export const COMMON_OPTIONS = {
  /** The unit of bare numbers, where the domain has none: mm, cm, m, km, in, ft, yd, pt or px. */
  unit: textOption(),
  /** The same options, seed and back end give the same result, unless the time limit is reached. */
  seed: numberOption({ expected: 'a whole number', contains: Number.isSafeInteger }, 1),
  /** How much to search, counted in work. 0 is one start and its local refinement. `Infinity` needs a time limit. */
  effort: numberOption({ expected: 'a number of 0 or more', contains: (value) => value >= 0 }, 1),
  /** Finish within this many milliseconds, with the best valid answer so far. */
  timeLimitMs: numberOption({ expected: 'a number of milliseconds above 0', contains: (value) => value > 0 }),
  /** What computes the phase field. One that is missing or fails falls back to the next, and `run` says why. */
  backend: keywordOption('auto', 'gpu', 'cpu', 'wasm', 'js'),
  /** Points along the longest side of the finest grid. Chosen from the domain and k unless given. */
  resolution: numberOption(integersFrom(8)),
  /** The phase field's interface width, from 0.5 to 20 grid steps. Chosen unless given. */
  epsilon: numberOption(between(0.5, 20)),
  /** The exponent, from 1 to 1000, of the p-mean that replaces the maximum in the phase field. Chosen unless given. */
  p: numberOption(between(1, 1000)),
  /** Finite differences on a `grid`, or, in 2D, P1 finite elements on a `mesh`. */
  discretization: keywordOption('grid', 'mesh'),
};

export const PROBLEM_OPTIONS = {
  'cheeger-set': {
    /** The exponent in perimeter / measure^α: above 1/2 in 2D, and above 2/3 in 3D. */
    alpha: numberOption(aboveCritical, 1),
  },
  'cheeger-cluster': {
    /** The number of cells. */
    k: numberOption(integersFrom(1)),
    /** The exponent in perimeter / measure^α: above 1/2 in 2D, and above 2/3 in 3D. */
    alpha: numberOption(aboveCritical, 1),
    /** Minimise the `sum` of the cells' ratios, or their `max`. */
    objective: keywordOption('sum', 'max'),
  },
  packing: {
    /** The number of balls: asks for the largest radius. */
    k: numberOption(integersFrom(1)),
    /** The balls' radius, in place of `k`: asks for the most balls. With a `gap` it may be 0, for points. */
    radius: lengthOption(LENGTH),
    /** Twice the radius, in place of it. */
    diameter: lengthOption(LENGTH),
    /** A radius for each ball, in place of `k`: a list, or text such as `12x2.5mm 4x6mm 10mm`. */
    radii: listOption(lengthOption(SIZE), MAX_BALLS),
    /** Twice the radii, in place of them. */
    diameters: listOption(lengthOption(SIZE), MAX_BALLS),
    /** The least distance between two balls. */
    gap: lengthOption(LENGTH, 0),
    /** The least distance from a ball to the wall. */
    margin: lengthOption(LENGTH, 0),
    /** With `k`: `equal` radii, or any with the largest `product` or `sum`. With `radii`: `scale`, which is then the default, `container` or `area`. */
    objective: keywordOption('equal', 'product', 'sum', ...LIST_OBJECTIVES),
    /** Centres to improve on. The answer is never worse than they are. */
    start: dataOption<Points>(parseCentres),
    /** The phase field's exponent. Just above critical unless given. */
    alpha: numberOption(aboveCritical),
  },
  partition: {
    /** The number of cells. */
    k: numberOption(integersFrom(1)),
    /** A number for each cell, in place of `k`: the areas are in these proportions. A list, or text such as `2 1 1`. */
    weights: listOption(numberOption(POSITIVE), MAX_CELLS[2]),
    /** Keeps each cell in one piece. */
    connected: booleanOption(),
    /** Minimise the `product` of the cells' perimeters, or their `sum`. */
    objective: keywordOption('product', 'sum'),
  },
};

export type Problem = keyof typeof PROBLEM_OPTIONS;

/** The options of all problems together. One that several problems have takes the values of each. */
export type AnyOptions = OptionValues<typeof COMMON_OPTIONS> & Merged<OptionValues<(typeof PROBLEM_OPTIONS)[Problem]>>;

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
type MemberOfAny<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
type Merged<Union> = { [Key in KeyOfAny<Union>]?: MemberOfAny<Union, Key> };

/** Every option of a problem that is data, but for the domain. */
export function optionsOf(problem: Problem): OptionTable {
  return { ...PROBLEM_OPTIONS[problem], ...COMMON_OPTIONS };
}

/** At this α the ratio P / A^α is scale-invariant, and below it no set attains the infimum. */
export function criticalAlpha(dimension: number): number {
  return (dimension - 1) / dimension;
}

function aboveCritical(dimension: number): NumberRange {
  return {
    expected: `a number above the critical ${dimension - 1}/${dimension} in ${dimension}D`,
    contains: (value) => value > criticalAlpha(dimension) && value < Infinity,
  };
}

function parseCentres(centres: unknown, name: string, dimension: number): Points {
  if (!Array.isArray(centres) || !centres.length) throw invalidOption(name, 'a list of centres', centres);
  if (centres.length > MAX_BALLS) {
    const message = `${name} has ${centres.length} centres, but a packing takes at most ${MAX_BALLS}.`;
    throw new CheegerError('too-large', message);
  }
  return Array.from(centres, (centre: unknown, index) => {
    if (Array.isArray(centre) && centre.length === dimension && [...centre].every(Number.isFinite)) {
      return centre.map(Number);
    }
    throw invalidOption(`${name}[${index}]`, `a list of ${dimension} finite numbers`, centre);
  });
}
