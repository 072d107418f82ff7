import type { Density, Grid, GridWindow } from '../core/field.js';
import { modulo, product } from '../numerics/scalars.js';

/** For each point along one axis of the new window: the two old points on either side, and their weights. */
interface AxisWeights {
  low: Int32Array;
  high: Int32Array;
  lowWeight: Float32Array;
  highWeight: Float32Array;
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
  const length = window.shape[axis];
  const result: AxisWeights = {
    low: new Int32Array(length),
    high: new Int32Array(length),
    lowWeight: new Float32Array(length),
    highWeight: new Float32Array(length),
  };
  const setWeight = (indices: Int32Array, weights: Float32Array, i: number, point: number, weight: number): void => {
    const index = from.periodic ? modulo(point - cell.start[axis], from.shape[axis]) : point - cell.start[axis];
    if (index < 0 || index >= cell.shape[axis]) return;
    indices[i] = index;
    weights[i] = weight;
  };
  const ratio = to.step[axis] / from.step[axis];
  const offset = (to.origin[axis] - from.origin[axis]) / from.step[axis];
  for (let i = 0; i < length; i++) {
    const position = offset + (window.start[axis] + i) * ratio;
    const below = Math.floor(position);
    setWeight(result.low, result.lowWeight, i, below, 1 - (position - below));
    setWeight(result.high, result.highWeight, i, below + 1, position - below);
  }
  return result;
}
