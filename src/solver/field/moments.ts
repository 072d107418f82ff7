import type { Density, Field, Grid } from '../core/field.js';
import { wraps } from './grid.js';

/** The barycentre of each cell where it exceeds half its peak, with as many numbers as the grid has dimensions. */
export function barycentres({ grid, cells }: Field): Float64Array {
  return Float64Array.from(cells.flatMap((cell) => barycentre(cell, grid)));
}

/** The indices of the cells, by ascending measure. */
export function cellsByMeasure({ measures }: Field): number[] {
  return measures.map((_, cell) => cell).sort((a, b) => measures[a] - measures[b]);
}

export function peakOf({ values }: Density): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > peak) peak = values[i];
  return peak;
}

function barycentre(cell: Density, grid: Grid): number[] {
  const { values, shape, start } = cell;
  const level = peakOf(cell) / 2;
  const marginals = shape.map((length) => new Float64Array(length));
  const [alongX, alongY, alongZ] = marginals;
  for (let l = 0, entry = 0; l < shape[2]; l++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++) {
        // Weighting by the height above the level makes the centre continuous in the densities.
        const mass = values[entry++] - level;
        if (mass <= 0) continue;
        alongX[i] += mass;
        alongY[j] += mass;
        alongZ[l] += mass;
      }
    }
  }
  return marginals.slice(0, grid.dimension).map((mass, axis) => {
    const index = wraps(grid, cell, axis) ? circularMean(mass) : mean(mass);
    return grid.origin[axis] + (start[axis] + index) * grid.step[axis];
  });
}

function mean(masses: Float64Array): number {
  const total = moment(masses, () => 1);
  return total ? moment(masses, (index) => index) / total : (masses.length - 1) / 2;
}

function circularMean(masses: Float64Array): number {
  const angleStep = (2 * Math.PI) / masses.length;
  const sine = moment(masses, (index) => Math.sin(index * angleStep));
  const cosine = moment(masses, (index) => Math.cos(index * angleStep));
  return Math.atan2(sine, cosine) / angleStep;
}

function moment(masses: Float64Array, of: (index: number) => number): number {
  return masses.reduce((total, mass, index) => total + mass * of(index), 0);
}
