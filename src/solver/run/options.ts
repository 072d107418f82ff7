import { CheegerError } from '../core/errors.js';
import { MAX_BALLS, MAX_CELLS, MAX_GRID_POINTS } from '../core/limits.js';
import type { CheckedOptions } from '../core/options.js';
import type { ResolvedDomain } from '../core/region.js';
import type { Problem, ResultInput } from '../core/types.js';
import { gridShape } from '../field/grid.js';
import { product } from '../numerics/scalars.js';
import { numberOption, refuse, wordOption, type Given } from './checks.js';

const COMMON = ['seed', 'effort', 'timeLimitMs', 'backend', 'resolution', 'epsilon', 'p', 'discretization'] as const;

/** The options of each problem that are data, besides the common ones. */
const OWN = {
  'cheeger-set': ['alpha'],
  'cheeger-cluster': ['k', 'alpha', 'objective'],
  packing: ['k', 'radius', 'gap', 'margin', 'objective', 'start', 'alpha'],
  partition: ['k', 'objective'],
} as const;

const OBJECTIVES = {
  'cheeger-set': ['sum'],
  'cheeger-cluster': ['sum', 'max'],
  packing: ['equal', 'product'],
  partition: ['product', 'sum'],
} as const;

/** How far above critical a packing's α lies, unless given. */
const PACKING_EXCESS = 1e-3;
const MIN_RESOLUTION = 8;
/** Of the largest double. */
const LARGEST_LOG = 709;

const isPositive = (value: number): boolean => value > 0 && value < Infinity;
const isLength = (value: number): boolean => value >= 0 && value < Infinity;

/** Checks every option against the problem and its domain, and fills in the defaults. */
export function readOptions(problem: Problem, options: Given, site: ResolvedDomain): CheckedOptions {
  const given = Object.fromEntries([...OWN[problem], ...COMMON].map((name) => [name, options[name]]));
  const spec: CheckedOptions = {
    problem,
    domain: site.input,
    objective: wordOption(given, 'objective', OBJECTIVES[problem]),
    alpha: readAlpha(problem, given, site),
    gap: numberOption(given, 'gap', 'a length of 0 or more', isLength) ?? 0,
    margin: numberOption(given, 'margin', 'a length of 0 or more', isLength) ?? 0,
    seed: numberOption(given, 'seed', 'a whole number', Number.isSafeInteger) ?? 1,
    backend: wordOption(given, 'backend', ['auto', 'gpu', 'cpu', 'wasm', 'js']),
    ...readCount(problem, given, site),
    ...readBudget(given),
    ...readDiscretization(given, site),
  };
  if (spec.radius !== undefined && spec.objective === 'product') {
    refuse('objective', '"equal" when a radius is given', spec.objective);
  }
  if (problem === 'partition' && site.region.dimension === 3) {
    throw new CheegerError('invalid-domain', 'A partition needs a plane domain, such as "square"; this one is solid.');
  }
  const cellMeasure = (site.region.measure * site.scale ** site.region.dimension) / Math.max(spec.k, 1);
  if (Math.abs(spec.alpha * Math.log(cellMeasure)) > LARGEST_LOG) throw overflowError(spec.alpha);
  return spec;
}

/** The spec as a result records it. */
export function recordOptions(spec: CheckedOptions): ResultInput {
  const names = [...OWN[spec.problem], ...COMMON].filter((name) => spec[name] !== undefined);
  const input: ResultInput = { domain: spec.domain, ...Object.fromEntries(names.map((name) => [name, spec[name]])) };
  if (spec.radius !== undefined) delete input.k;
  if (spec.effort === Infinity) input.effort = null;
  return input;
}

/** A warning for each option that the problem does not have: most likely a slip of the pen. */
export function strayOptions(problem: Problem, options: Given): string[] {
  const known: string[] = ['domain', ...OWN[problem], ...COMMON, 'signal', 'onProgress'];
  return Object.keys(options)
    .filter((name) => options[name] !== undefined && !known.includes(name))
    .map((name) => `The option ${JSON.stringify(name)} was passed over: a ${problem} takes ${known.join(', ')}.`);
}

export function overflowError(alpha: number): CheegerError {
  return new CheegerError(
    'invalid-option',
    `At alpha = ${alpha}, perimeter / measure^alpha does not fit a double in this domain. ` +
      'Scale the domain so that a cell has a measure near 1, or lower alpha.',
  );
}

function readAlpha(problem: Problem, given: Given, { region: { dimension } }: ResolvedDomain): number {
  const critical = (dimension - 1) / dimension;
  const wanted = `a number above the critical ${dimension - 1}/${dimension} in ${dimension}D`;
  const alpha = numberOption(given, 'alpha', wanted, (value) => value > critical && value < Infinity);
  return alpha ?? (problem === 'packing' ? critical + PACKING_EXCESS : 1);
}

function readCount(
  problem: Problem,
  given: Given,
  site: ResolvedDomain,
): Pick<CheckedOptions, 'k' | 'radius' | 'start'> {
  if (problem === 'cheeger-set') return { k: 1 };
  const { dimension } = site.region;
  const wanted = 'a whole number of 1 or more';
  const asked = numberOption(given, 'k', wanted, (value) => Number.isInteger(value) && value >= 1);
  const radius = numberOption(given, 'radius', 'a length above 0', isPositive);
  const start = readStart(given.start, dimension);
  if (radius !== undefined) {
    if (asked === undefined) return { k: 0, radius, start };
    throw new CheegerError(
      'invalid-option',
      'Give k, for the largest radius, or radius, for the most balls: not both.',
    );
  }
  const k = asked ?? start?.length ?? refuse(problem === 'packing' ? 'k (or else radius)' : 'k', wanted, undefined);
  const most = problem === 'packing' ? MAX_BALLS : MAX_CELLS[dimension];
  if (k > most) throw new CheegerError('too-large', `k is ${k}, but a ${dimension}D ${problem} takes at most ${most}.`);
  if (start && start.length !== k) refuse('start', `a list of k = ${k} centres`, start);
  return { k, start };
}

function readStart(start: unknown, dimension: number): number[][] | undefined {
  if (start === undefined || start === null) return undefined;
  if (!Array.isArray(start) || !start.length) refuse('start', 'a list of centres', start);
  if (start.length > MAX_BALLS) {
    throw new CheegerError('too-large', `start has ${start.length} centres, but a packing takes at most ${MAX_BALLS}.`);
  }
  return Array.from(start, (centre: unknown, index) =>
    Array.isArray(centre) && centre.length === dimension && [...centre].every(Number.isFinite)
      ? centre.map(Number)
      : refuse(`start[${index}]`, `a list of ${dimension} finite numbers`, centre),
  );
}

function readBudget(given: Given): Pick<CheckedOptions, 'effort' | 'timeLimitMs'> {
  const limit = numberOption(given, 'timeLimitMs', 'a number of milliseconds above 0', (value) => value > 0);
  const timeLimitMs = limit === Infinity ? undefined : limit;
  // A saved result spells an infinite effort as null.
  const unstated = given.effort === null && timeLimitMs ? Infinity : 1;
  const effort = numberOption(given, 'effort', 'a number of 0 or more', (value) => value >= 0) ?? unstated;
  if (effort === Infinity && !timeLimitMs) refuse('effort', 'finite unless timeLimitMs is given', effort);
  return { effort, timeLimitMs };
}

function readDiscretization(
  given: Given,
  { region }: ResolvedDomain,
): Pick<CheckedOptions, 'discretization' | 'resolution' | 'epsilon' | 'p'> {
  const discretization = wordOption(given, 'discretization', ['grid', 'mesh']);
  if (discretization === 'mesh' && region.dimension === 3) refuse('discretization', '"grid" in 3D', discretization);
  const wanted = `a whole number of ${MIN_RESOLUTION} or more`;
  const resolution = numberOption(given, 'resolution', wanted, (n) => Number.isInteger(n) && n >= MIN_RESOLUTION);
  if (resolution && product(gridShape(region, resolution)) > MAX_GRID_POINTS) {
    throw new CheegerError(
      'too-large',
      `resolution ${resolution} makes a grid of more than ${MAX_GRID_POINTS} points in this domain. ` +
        `${region.dimension === 2 ? 2048 : 160} always fits.`,
    );
  }
  return {
    discretization,
    resolution,
    epsilon: numberOption(given, 'epsilon', 'from 0.5 to 20 grid steps', (value) => value >= 0.5 && value <= 20),
    p: numberOption(given, 'p', 'a number from 1 to 1000', (value) => value >= 1 && value <= 1000),
  };
}
