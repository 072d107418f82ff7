import type { Density, Field, Grid } from '../core/field.js';
import { wraps } from './grid.js';

/** For each cell the barycentre of {u > ½}, or of the upper half of a cell that is lower than 1. */
export function barycentres({ grid, cells }: Field): Float64Array {
  return Float64Array.from(cells.flatMap((cell) => barycentre(cell, grid)));
}

export function peakOf({ values }: Density): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > peak) peak = values[i];
  return peak;
}

function barycentre(cell: Density, grid: Grid): number[] {
  const { values, shape, start } = cell;
  const level = peakOf(cell) / 2;
  const masses = shape.map((length) => new Float64Array(length));
  const [alongX, alongY, alongZ] = masses;
  for (let l = 0, entry = 0; l < shape[2]; l++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++) {
        // Weighing by the height above the level keeps the centre from jumping with the grid.
        const mass = values[entry++] - level;
        if (mass <= 0) continue;
        alongX[i] += mass;
        alongY[j] += mass;
        alongZ[l] += mass;
      }
    }
  }
  return masses.slice(0, grid.dimension).map((mass, axis) => {
    const place = wraps(grid, cell, axis) ? circularMean(mass) : mean(mass);
    return grid.origin[axis] + (start[axis] + place) * grid.step[axis];
  });
}

function mean(masses: Float64Array): number {
  const total = moment(masses, () => 1);
  return total ? moment(masses, (place) => place) / total : (masses.length - 1) / 2;
}

function circularMean(masses: Float64Array): number {
  const turn = (2 * Math.PI) / masses.length;
  const sine = moment(masses, (place) => Math.sin(place * turn));
  const cosine = moment(masses, (place) => Math.cos(place * turn));
  return Math.atan2(sine, cosine) / turn;
}

function moment(masses: Float64Array, of: (place: number) => number): number {
  return masses.reduce((total, mass, place) => total + mass * of(place), 0);
}
