import type { Density, Grid, GridWindow } from '../core/field.js';
import { modulo, product } from '../numerics/scalars.js';

/** For each point along one axis of the new window: the two old points on either side, and their weights. */
interface AxisWeights {
  low: number[];
  high: number[];
  lowWeight: number[];
  highWeight: number[];
}

/** The density on a window of another grid, or of the same one, by multilinear interpolation. */
export function resample(cell: Density, from: Grid, to: Grid, window: GridWindow): Density {
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => axisWeights(cell, from, to, window, axis));
  const [nx, ny, nz] = window.shape;
  const values = new Float32Array(product(window.shape));
  const addRow = (target: number, j: number, l: number, weight: number): void => {
    if (weight === 0) return;
    const { low, high, lowWeight, highWeight } = alongX;
    const source = cell.values;
    const row = cell.shape[0] * (j + cell.shape[1] * l);
    for (let i = 0; i < nx; i++) {
      values[target + i] += weight * (lowWeight[i] * source[row + low[i]] + highWeight[i] * source[row + high[i]]);
    }
  };
  for (let l = 0; l < nz; l++) {
    for (let j = 0; j < ny; j++) {
      const target = nx * (j + ny * l);
      addRow(target, alongY.low[j], alongZ.low[l], alongY.lowWeight[j] * alongZ.lowWeight[l]);
      addRow(target, alongY.high[j], alongZ.low[l], alongY.highWeight[j] * alongZ.lowWeight[l]);
      addRow(target, alongY.low[j], alongZ.high[l], alongY.lowWeight[j] * alongZ.highWeight[l]);
      addRow(target, alongY.high[j], alongZ.high[l], alongY.highWeight[j] * alongZ.highWeight[l]);
    }
  }
  return { ...window, values };
}

function axisWeights(cell: Density, from: Grid, to: Grid, window: GridWindow, axis: number): AxisWeights {
  const result: AxisWeights = { low: [], high: [], lowWeight: [], highWeight: [] };
  const append = (indices: number[], weights: number[], point: number, weight: number): void => {
    const index = from.periodic ? modulo(point - cell.start[axis], from.shape[axis]) : point - cell.start[axis];
    const inWindow = index >= 0 && index < cell.shape[axis];
    indices.push(inWindow ? index | 0 : 0);
    weights.push(inWindow ? weight : 0);
  };
  const ratio = to.step[axis] / from.step[axis];
  const offset = (to.origin[axis] - from.origin[axis]) / from.step[axis];
  for (let i = 0; i < window.shape[axis]; i++) {
    const position = offset + (window.start[axis] + i) * ratio;
    const below = Math.floor(position);
    append(result.low, result.lowWeight, below, 1 - (position - below));
    append(result.high, result.highWeight, below + 1, position - below);
  }
  return result;
}
