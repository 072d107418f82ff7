import type { Result } from '../../solver/core/types.js';
import {
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatUpperBound,
  pluralise,
  unitSuffix,
} from './number-format.js';
import type { Caption } from './types.js';

/** The relative accuracy of a value, which decides how many digits are shown. */
const ACCURACY = { radius: 1e-9, factor: 1e-6 };
/** More sizes of left-over balls than this are given as a range. */
const MAX_LISTED_SIZES = 3;

export function packingCaption(result: Result, withContacts: boolean): Caption {
  const { unit, density, contacts, loose, input } = result;
  const { headline, details } = input.radius === undefined ? objectiveCaption(result) : countCaption(result);
  if (input.radius !== 0) details.push(`${formatPercent(density)} covered`);
  for (const name of ['gap', 'margin'] as const) {
    if (input[name]) details.push(`${name} ${formatNumber(input[name], 9)}${unitSuffix(unit)}`);
  }
  if (withContacts && contacts) details.push(pluralise(contacts.length, 'contact'), `${loose?.length ?? 0} loose`);
  return { headline, details };
}

export function ballName(dimension: number, radius?: number): string {
  if (radius === 0) return 'point';
  return dimension === 2 ? 'circle' : 'sphere';
}

function countCaption({ dimension, value, unit, centres: { length } }: Result): Caption {
  const ball = ballName(dimension, value);
  const size = value ? ` of radius ${formatNumber(value, 9)}${unitSuffix(unit)}` : '';
  return { headline: `${length ? pluralise(length, ball) : `No ${ball}`}${size} ${fit(length)}`, details: [] };
}

function objectiveCaption(result: Result): Caption {
  const { dimension, value, unit, centres, input } = result;
  const balls = pluralise(centres.length, ballName(dimension));
  const length = `${formatLowerBound(value, ACCURACY.radius)}${unitSuffix(unit)}`;
  switch (input.objective) {
    case 'product':
      return { headline: `${balls} of mean radius ${length}`, details: ['geometric mean'] };
    case 'sum':
      return { headline: `${balls} with radii that sum to ${length}`, details: [] };
    case 'scale':
      return {
        headline: `${balls} ${fit(centres.length)} at ${formatLowerBound(value, ACCURACY.factor)} × the given size`,
        details: [],
      };
    case 'container':
      return { headline: `${balls} ${fit(centres.length)} in ${describeContainer(result)}`, details: [] };
    case 'area':
      return selectionCaption(result);
    default:
      return { headline: `${balls} of radius ${length}`, details: [] };
  }
}

function describeContainer({ value, unit, input: { domain } }: Result): string {
  const factor = formatUpperBound(value, ACCURACY.factor);
  const isUnitBall = domain === 'disk' || domain === 'ball';
  return isUnitBall ? `a ${domain} of radius ${factor}${unitSuffix(unit)}` : `the domain scaled by ${factor}`;
}

function selectionCaption({ dimension, value, unit, placed = [], input: { radii = [] } }: Result): Caption {
  const isPlaced = new Set(placed);
  const leftOver = radii.filter((_, index) => !isPlaced.has(index)).sort((a, b) => b - a);
  const balls = pluralise(radii.length, ballName(dimension));
  if (!leftOver.length)
    return { headline: `${radii.length > 1 ? 'All ' : ''}${balls} ${fit(radii.length)}`, details: [] };

  const length = (radius: number): string => `${formatNumber(radius, 6)}${unitSuffix(unit)}`;
  const sizes = [...new Set(leftOver)];
  const described =
    sizes.length > MAX_LISTED_SIZES
      ? `${leftOver.length} of radius ${length(sizes.at(-1)!)} to ${length(sizes[0])}`
      : sizes
          .map((size) => `${leftOver.filter((each) => each === size).length} of radius ${length(size)}`)
          .join(' and ');
  return {
    headline: `${placed.length} of ${balls} ${fit(placed.length)}`,
    details: [
      `left over: ${described}`,
      `${formatPercent(value)} of their ${dimension === 2 ? 'area' : 'volume'} placed`,
    ],
  };
}

function fit(count: number): string {
  return count > 1 ? 'fit' : 'fits';
}
