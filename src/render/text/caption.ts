import type { Progress, Result } from '../../solver/core/types.js';
import { coordinate, lowerBound, percent, placeOnGlobe, roughly, unitText, upperBound } from './digits.js';

export interface Caption {
  headline: string;
  details: string[];
}

/** The relative error within which each kind of value is found. */
const ACCURACY = { set: 1e-5, cells: 1e-4, solid: 5e-4, packing: 1e-9, cutShort: 1e-3 };

const STAGES = { field: 'Forming the densities…', refine: 'Refining…', search: 'Searching for a better layout…' };

export function resultCaption(result: Result, withContacts: boolean): Caption {
  const { problem, run } = result;
  const { headline, details } =
    problem === 'packing'
      ? packing(result, withContacts)
      : problem === 'partition'
        ? partition(result)
        : cheeger(result);
  return { headline, details: run.stoppedBy === 'time-limit' ? [...details, 'stopped at the time limit'] : details };
}

export function progressCaption(progress?: Progress): Caption {
  if (!progress) return { headline: 'Starting…', details: [] };
  const estimated = progress.stage !== 'field' && progress.value > 0 && progress.value < Infinity;
  return { headline: STAGES[progress.stage], details: estimated ? [`about ${roughly(progress.value, 4)}`] : [] };
}

/** How far a Cheeger set, and the contour that it was refined from, lie above the exact constant. */
export function exactDetails({ value, contourValue }: Result, exact: Result): string[] {
  const error = (found: number): string => roughly(Math.abs(found / exact.value - 1), 2);
  const details = [`exact ${roughly(exact.value, 8)}`, `relative error ${error(value)}`];
  return contourValue ? [...details, `error of the field’s contour ${error(contourValue)}`] : details;
}

export function cellCaption(result: Result, index: number): Caption {
  const { problem, dimension, unit, centres, radii, cells, loose, lonLat } = result;
  const of = `${index + 1} of ${centres.length}`;
  const coordinates = centres[index].map((value) => coordinate(value, radii[index]));
  const centre = `centre ${lonLat ? placeOnGlobe(lonLat[index]) : `(${coordinates.join(', ')})`}`;
  if (problem === 'packing') {
    const radius = `radius ${lowerBound(radii[index], ACCURACY.set)}${unitText(unit)}`;
    const details = [radius, centre, ...(loose?.includes(index) ? ['loose'] : [])];
    return { headline: `${dimension === 2 ? 'Circle' : 'Sphere'} ${of}`, details };
  }
  const ratio = problem === 'partition' ? [] : [`ratio ${roughly(cells[index].ratio, 4)}${ratioUnit(result)}`];
  return { headline: `Cell ${of}`, details: [...ratio, ...sizes(result, index), centre] };
}

export function captionText({ headline, details }: Caption): string {
  return details.length ? `${headline}: ${details.join(', ')}` : headline;
}

function cheeger(result: Result): Caption {
  const { problem, value, cells, density, input } = result;
  const { alpha = 1, objective } = input;
  const exponent = `α = ${roughly(alpha, 6)}`;
  const single = problem === 'cheeger-set';
  const bound = `≤ ${upperBound(value, accuracyOf(result, single ? ACCURACY.set : ACCURACY.cells))}${ratioUnit(result)}`;
  if (single) {
    return {
      headline: `${alpha === 1 ? '' : 'α-'}Cheeger constant ${bound}`,
      details: [exponent, ...sizes(result, 0)],
    };
  }
  return {
    headline: `${objective === 'max' ? 'Largest ratio' : 'Sum of ratios'} ${bound}`,
    details: [counted(cells.length, 'cell'), exponent, `${percent(density)} covered`],
  };
}

function packing(result: Result, withContacts: boolean): Caption {
  const { dimension, value, unit, centres, density, contacts, loose, input } = result;
  const ball = dimension === 2 ? 'circle' : 'sphere';
  const balls = counted(centres.length, ball);
  const details = [`${percent(density)} covered`];
  for (const name of ['gap', 'margin'] as const) {
    if (input[name]) details.push(`${name} ${roughly(input[name], 9)}${unitText(unit)}`);
  }
  if (withContacts && contacts) details.push(counted(contacts.length, 'contact'), `${loose?.length ?? 0} loose`);
  if (input.radius !== undefined) {
    const verb = centres.length > 1 ? 'fit' : 'fits';
    return {
      headline: `${centres.length ? balls : `No ${ball}`} of radius ${roughly(value, 9)}${unitText(unit)} ${verb}`,
      details,
    };
  }
  const radius = `${lowerBound(value, ACCURACY.packing)}${unitText(unit)}`;
  if (input.objective !== 'product') return { headline: `${balls} of radius ${radius}`, details };
  return { headline: `${balls} of mean radius ${radius}`, details: ['geometric mean', ...details] };
}

/** A regular hexagon of area A has the perimeter √(8√3 A). */
function partition(result: Result): Caption {
  const { value, unit, cells, input } = result;
  const total = input.objective === 'sum';
  const area = cells.reduce((sum, cell) => sum + cell.measure, 0) / cells.length;
  const excess = (total ? value / cells.length : value) / Math.sqrt(8 * Math.sqrt(3) * area) - 1;
  const apart = `${Math.abs(100 * excess).toFixed(2)}% ${excess < 0 ? 'below' : 'above'} the regular hexagon`;
  const bound = upperBound(value, accuracyOf(result, ACCURACY.cells));
  return {
    headline: `${total ? 'Total' : 'Geometric mean'} perimeter ≤ ${bound}${unitText(unit)}`,
    details: [
      `${counted(cells.length, 'cell')} of equal area`,
      Math.abs(excess) < ACCURACY.cells ? 'level with the regular hexagon' : apart,
    ],
  };
}

function accuracyOf({ dimension, run }: Result, inThePlane: number): number {
  if (run.stoppedBy === 'time-limit') return ACCURACY.cutShort;
  return dimension === 3 ? ACCURACY.solid : inThePlane;
}

/** Three digits: the ratio is stationary at the optimum, so its parts are known to about the root of its accuracy. */
function sizes({ dimension, unit, cells }: Result, index: number): string[] {
  const [boundary, inside] = dimension === 2 ? ['perimeter', 'area'] : ['area', 'volume'];
  return [
    `${boundary} ${roughly(cells[index].perimeter)}${unitText(unit, dimension - 1)}`,
    `${inside} ${roughly(cells[index].measure)}${unitText(unit, dimension)}`,
  ];
}

/** perimeter / measure^α is a length to the power N − 1 − Nα. */
function ratioUnit({ unit, dimension, input }: Result): string {
  return unitText(unit, dimension - 1 - dimension * (input.alpha ?? 1));
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
