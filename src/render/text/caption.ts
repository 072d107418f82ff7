import type { Progress, Result } from '../../solver/core/types.js';
import {
  formatCoordinate,
  formatLonLat,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatUpperBound,
  pluralise,
  unitSuffix,
} from './number-format.js';
import { ballName, packingCaption } from './packing-caption.js';
import type { Caption } from './types.js';

/** The relative accuracy of each kind of value, which decides how many digits are shown. */
const ACCURACY = { set: 1e-5, cells: 1e-4, solid: 5e-4, timeLimit: 1e-3 };

const STAGE_HEADLINES = {
  field: 'Forming the densities…',
  refine: 'Refining…',
  search: 'Searching for a better layout…',
};

const CAPTIONS: Record<Result['problem'], (result: Result, withContacts: boolean) => Caption> = {
  'cheeger-set': cheegerCaption,
  'cheeger-cluster': cheegerCaption,
  packing: packingCaption,
  partition: partitionCaption,
};

export function resultCaption(result: Result, withContacts: boolean): Caption {
  const caption = CAPTIONS[result.problem](result, withContacts);
  if (result.run.stoppedBy === 'time-limit') caption.details.push('stopped at the time limit');
  if (result.run.stoppedBy === 'stop') caption.details.push('stopped early');
  return caption;
}

/** For valid shapes that the search may yet improve on. */
export function provisionalCaption(result: Result): Caption {
  const { headline, details } = CAPTIONS[result.problem](
    { ...result, run: { ...result.run, stoppedBy: 'stop' } },
    false,
  );
  return { headline, details: [...details, 'searching…'] };
}

/** `counting`: whether the run asks how many balls fit. */
export function progressCaption(progress?: Progress, counting = false): Caption {
  if (!progress) return { headline: 'Starting…', details: [] };
  const { stage, centres, radii } = progress;
  if (counting && stage !== 'field' && centres.length) {
    return {
      headline: `${pluralise(centres.length, ballName(centres[0].length, radii[0]))} so far`,
      details: ['searching…'],
    };
  }
  const estimated = progress.stage !== 'field' && progress.value > 0 && progress.value < Infinity;
  return {
    headline: STAGE_HEADLINES[progress.stage],
    details: estimated ? [`about ${formatNumber(progress.value, 4)} so far`] : [],
  };
}

/** The relative errors of a Cheeger set, and of the contour that it was refined from, against the exact constant. */
export function exactDetails({ value, contourValue }: Result, exact: Result): string[] {
  const error = (found: number): string => formatNumber(Math.abs(found / exact.value - 1), 2);
  const details = [`exact ${formatNumber(exact.value, 8)}`, `relative error ${error(value)}`];
  return contourValue ? [...details, `error of the field’s contour ${error(contourValue)}`] : details;
}

export function cellCaption(result: Result, index: number, label?: string): Caption {
  const { problem, dimension, unit, centres, radii, cells, loose, lonLat } = result;
  const position = `${index + 1} of ${centres.length}`;
  const coordinates = centres[index].map((value) => formatCoordinate(value, radii[index] || result.input.gap!));
  const centre = `centre ${lonLat ? formatLonLat(lonLat[index]) : `(${coordinates.join(', ')})`}`;
  if (problem === 'packing') {
    const radius = `radius ${formatLowerBound(radii[index], ACCURACY.set)}${unitSuffix(unit)}`;
    const details = [...(radii[index] ? [radius] : []), centre, ...(loose?.includes(index) ? ['loose'] : [])];
    const name = ballName(dimension, radii[index]).replace(/^./, (letter) => letter.toUpperCase());
    return { headline: label || `${name} ${position}`, details };
  }
  const ratio = problem === 'partition' ? [] : [`ratio ${formatNumber(cells[index].ratio, 4)}${ratioUnit(result)}`];
  return { headline: label || `Cell ${position}`, details: [...ratio, ...measurements(result, index), centre] };
}

/** The caption on one line, for a text alternative. */
export function captionText({ headline, details }: Caption): string {
  return details.length ? `${headline}: ${details.join(', ')}` : headline;
}

function cheegerCaption(result: Result): Caption {
  const { problem, value, cells, density, input } = result;
  const { alpha = 1, objective } = input;
  const exponent = `α = ${formatNumber(alpha, 6)}`;
  const single = problem === 'cheeger-set';
  const bound = `${formatUpperBound(value, accuracyOf(result, single ? ACCURACY.set : ACCURACY.cells))}${ratioUnit(result)}`;
  const [boundary, inside] = measureNames(result.dimension);
  const ratio = alpha === 1 ? `${boundary} per ${inside}` : `${boundary} / ${inside}ᵅ`;
  if (single) {
    return {
      headline: `Least ${ratio} ≤ ${bound}`,
      details: [alpha === 1 ? 'the Cheeger constant' : exponent, ...measurements(result, 0)],
    };
  }
  return {
    headline: `${objective === 'max' ? 'Largest' : 'Total'} ${ratio} ≤ ${bound}`,
    details: [pluralise(cells.length, 'cell'), exponent, `${formatPercent(density)} covered`],
  };
}

function partitionCaption(result: Result): Caption {
  const { value, unit, cells, input } = result;
  const total = input.objective === 'sum';
  const areas = cells.map((cell) => cell.groundArea ?? cell.measure);
  const areEqual = new Set(input.weights).size < 2;
  const range = areEqual ? [areas[0]] : [Math.min(...areas), Math.max(...areas)];
  const bound = formatUpperBound(value, accuracyOf(result, ACCURACY.cells));
  return {
    headline: `${total ? 'Total perimeter of the cells' : 'Mean perimeter of a cell'} ≤ ${bound}${unitSuffix(unit)}`,
    details: [
      `${pluralise(cells.length, 'cell')} of area ${range.map((area) => formatNumber(area)).join(' to ')}${unitSuffix(unit, 2)}`,
      ...(total ? [] : ['geometric mean']),
      ...(areEqual ? [compareWithHexagon(total ? value / cells.length : value, cells[0].measure)] : []),
    ],
  };
}

/** A regular hexagon of area A has the perimeter √(8√3 A). */
function compareWithHexagon(perimeter: number, area: number): string {
  const excess = perimeter / Math.sqrt(8 * Math.sqrt(3) * area) - 1;
  if (Math.abs(excess) < ACCURACY.cells) return 'as short as regular hexagons';
  return `${Math.abs(100 * excess).toFixed(2)}% ${excess < 0 ? 'shorter' : 'longer'} than regular hexagons`;
}

function accuracyOf({ dimension, run }: Result, accuracyIn2D: number): number {
  if (run.stoppedBy === 'time-limit' || run.stoppedBy === 'stop') return ACCURACY.timeLimit;
  return dimension === 3 ? ACCURACY.solid : accuracyIn2D;
}

/** Three digits: the ratio is stationary at the optimum, so its error is about the square of the error in these. */
function measurements({ dimension, unit, cells }: Result, index: number): string[] {
  const [perimeterName, measureName] = measureNames(dimension);
  return [
    `${perimeterName} ${formatNumber(cells[index].perimeter)}${unitSuffix(unit, dimension - 1)}`,
    `${measureName} ${formatNumber(cells[index].groundArea ?? cells[index].measure)}${unitSuffix(unit, dimension)}`,
  ];
}

function measureNames(dimension: number): string[] {
  return dimension === 2 ? ['perimeter', 'area'] : ['surface', 'volume'];
}

/** perimeter / measure^α is a length to the power N − 1 − Nα, in dimension N. */
function ratioUnit({ unit, dimension, input }: Result): string {
  return unitSuffix(unit, dimension - 1 - dimension * (input.alpha ?? 1));
}
