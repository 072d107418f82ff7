// Checks the user's options: each against its entry in the table, then against each other and the domain.
import { CheegerError, invalidOption, quoteValue } from '../core/errors.js';
import type { CheckedOptions } from '../core/job.js';
import { MAX_BALLS, MAX_CELLS, MAX_GRID_POINTS, MIN_WEIGHT_RATIO } from '../core/limits.js';
import { criticalAlpha, LIST_OBJECTIVES, optionsOf, type AnyOptions, type Problem } from '../core/options.js';
import type { Region, ResolvedDomain } from '../core/region.js';
import type { ResultInput } from '../core/types.js';
import { gridShape } from '../field/grid.js';
import { product } from '../numerics/scalars.js';

export type GivenOptions = Record<string, unknown>;

/** How far above critical a packing's α lies, unless given. */
const PACKING_ALPHA_EXCESS = 1e-3;
/** The logarithm of the largest double. */
const MAX_LOG = 709;

/** These say how many balls there are, or how large, so only one may be given. */
const SIZE_OPTIONS = ['k', 'radius', 'diameter', 'radii', 'diameters'];

/** The options with plain numbers in place of text. The code that reads text is loaded only where there is some. */
export async function withPlainNumbers(
  problem: Problem,
  given: GivenOptions,
  { unit }: ResolvedDomain,
): Promise<GivenOptions> {
  const table = optionsOf(problem);
  const hasText = Object.entries(table).some(([name, { kind }]) =>
    kind === 'number' ? typeof given[name] === 'string' : (kind === 'list' || name === 'unit') && name in given,
  );
  return hasText ? (await import('./option-text.js')).readOptionText(table, given, unit) : given;
}

export function checkOptions(problem: Problem, given: GivenOptions, domain: ResolvedDomain): CheckedOptions {
  const { region, scale } = domain;
  const values = Object.entries(optionsOf(problem)).map(([name, option]) => {
    const value = given[name] ?? undefined;
    return [name, value === undefined ? option.default : option.parse(value, name, region.dimension)] as const;
  });
  const sizes = values.filter(([name, value]) => SIZE_OPTIONS.includes(name) && value !== undefined);
  if (sizes.length > 1) throw new CheegerError('invalid-option', `Give ${sizes[0][0]} or ${sizes[1][0]}, not both.`);
  const { diameter, diameters, ...parsed }: Partial<CheckedOptions> & Pick<AnyOptions, 'diameter' | 'diameters'> =
    Object.fromEntries(values);
  if (diameter !== undefined) parsed.radius = diameter / 2;
  if (diameters) parsed.radii = diameters.map((each) => each / 2);
  if (parsed.radii && !given.objective) parsed.objective = LIST_OBJECTIVES[0];
  const options = {
    // The numerics read these in every problem.
    ...{ objective: 'sum', gap: 0, margin: 0 },
    ...parsed,
    ...checkBudget(parsed, given),
    problem,
    domain: domain.input,
    k: checkCount(problem, parsed, region),
    alpha: parsed.alpha ?? (problem === 'packing' ? criticalAlpha(region.dimension) + PACKING_ALPHA_EXCESS : 1),
  } as CheckedOptions;

  checkGrid(options, region);
  if (problem === 'packing') checkSizes(options, sizes.at(0)?.[0] ?? 'k');
  if (problem === 'partition' && region.dimension === 3) {
    throw new CheegerError('invalid-domain', 'A partition needs a plane domain, such as "square"; this one is solid.');
  }
  const cellMeasure = (region.measure * scale ** region.dimension) / Math.max(options.k, 1);
  if (Math.abs(options.alpha * Math.log(cellMeasure)) > MAX_LOG) throw overflowError(options.alpha);
  return options;
}

/** The options as a result records them. */
export function recordOptions(options: CheckedOptions): ResultInput {
  const names = Object.keys(optionsOf(options.problem)) as (keyof CheckedOptions)[];
  const entries = names.map((name) => [name, options[name]]).filter(([, value]) => value !== undefined);
  const input: ResultInput = { domain: options.domain, ...Object.fromEntries(entries) };
  if (options.radius !== undefined || options.radii) delete input.k;
  if (options.effort === Infinity) input.effort = null;
  return input;
}

/** A warning for each option that the problem does not have: most likely a typing mistake. */
export function unknownOptionWarnings(problem: Problem, given: GivenOptions): string[] {
  const known = ['domain', ...Object.keys(optionsOf(problem)), 'from', 'signal', 'stopSignal', 'onProgress'];
  return Object.keys(given)
    .filter((name) => given[name] !== undefined && !known.includes(name))
    .map((name) => `The option ${JSON.stringify(name)} was ignored: a ${problem} takes ${known.join(', ')}.`);
}

export function overflowError(alpha: number): CheegerError {
  return new CheegerError(
    'invalid-option',
    `At alpha = ${alpha}, perimeter / measure^alpha does not fit a double in this domain. ` +
      'Scale the domain so that a cell has a measure near 1, or lower alpha.',
  );
}

function checkCount(problem: Problem, options: Partial<CheckedOptions>, { dimension }: Region): number {
  const { radius, radii, start, weights, k = (radii ?? weights ?? start)?.length } = options;
  if (problem === 'cheeger-set') return 1;
  if (radius !== undefined) return 0;
  if (!k)
    throw invalidOption(problem === 'packing' ? 'k (or else radius or radii)' : 'k', 'a whole number of 1 or more', k);
  const max = problem === 'packing' ? MAX_BALLS : MAX_CELLS[dimension];
  if (k > max) throw new CheegerError('too-large', `k is ${k}, but a ${dimension}D ${problem} takes at most ${max}.`);
  if (start && start.length !== k) throw invalidOption('start', `a list of k = ${k} centres`, start);
  if (weights) checkWeights(weights, k);
  return k;
}

function checkWeights(weights: number[], k: number): void {
  if (weights.length !== k)
    throw new CheegerError('invalid-option', `weights has ${weights.length} items, but k is ${k}.`);
  const least = MIN_WEIGHT_RATIO * Math.max(...weights);
  const small = weights.findIndex((weight) => weight < least);
  if (small >= 0)
    throw invalidOption(`weights[${small}]`, `at least ${MIN_WEIGHT_RATIO} of the largest`, weights[small]);
}

/** `name` is the option that gave the number of balls or their size. */
function checkSizes({ radius, radii, gap, objective }: CheckedOptions, name: string): void {
  const allowed: readonly string[] = radii
    ? LIST_OBJECTIVES
    : radius === undefined
      ? ['equal', 'product', 'sum']
      : ['equal'];
  if (!allowed.includes(objective)) {
    throw invalidOption('objective', `${allowed.map(quoteValue).join(' or ')} when ${name} is given`, objective);
  }
  if (radius === 0 && !gap) throw invalidOption(name, 'a length above 0, unless there is a gap', 0);
}

function checkBudget(options: Partial<CheckedOptions>, given: GivenOptions): Partial<CheckedOptions> {
  const timeLimitMs = options.timeLimitMs === Infinity ? undefined : options.timeLimitMs;
  // A saved result records an infinite effort as null.
  const effort = given.effort === null && timeLimitMs ? Infinity : options.effort;
  if (effort === Infinity && !timeLimitMs) throw invalidOption('effort', 'finite unless timeLimitMs is given', effort);
  return { effort, timeLimitMs };
}

function checkGrid({ discretization, resolution }: CheckedOptions, region: Region): void {
  if (discretization === 'mesh' && region.dimension === 3) {
    throw invalidOption('discretization', '"grid" in 3D', discretization);
  }
  if (resolution && product(gridShape(region, resolution)) > MAX_GRID_POINTS) {
    throw new CheegerError(
      'too-large',
      `resolution ${resolution} makes a grid of more than ${MAX_GRID_POINTS} points in this domain. ` +
        `${region.dimension === 2 ? 2048 : 160} always fits.`,
    );
  }
}
