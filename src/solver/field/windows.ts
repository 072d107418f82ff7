// Each density is stored on a window, a box of the grid that follows its cell, so that a step does not cost k × grid.
import type { Density, Grid, GridWindow } from '../core/field.js';
import { perAxis } from '../geometry/vector.js';
import { modulo, product, sum } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { nominalStep, wraps } from './grid.js';
import { peakOf } from './moments.js';
import { MIN_WINDOW_MARGIN, MIN_WINDOW_SAVING, SUPPORT_LEVEL, WINDOW_MARGIN } from './parameters.js';
import { resample } from './resample.js';

/** Interpolates the cells from their grid to another, or the same, each on its support with a margin. */
export function fitWindows(cells: Density[], from: Grid, domainGrid: DomainGrid): Density[] {
  return cells.map((cell) => resample(cell, from, domainGrid.grid, windowFor(supportOf(cell, from), from, domainGrid)));
}

/** Whether no cell touches its window's edge, and the windows are not much too large. */
export function windowsFit(cells: Density[], domainGrid: DomainGrid): boolean {
  const { grid } = domainGrid;
  const supports = cells.map((cell) => supportOf(cell, grid));
  const touchesEdge = (cell: Density, { start, shape }: GridWindow, axis: number): boolean => {
    if (axis >= grid.dimension || wraps(grid, cell, axis)) return false;
    return start[axis] === cell.start[axis] || start[axis] + shape[axis] === cell.start[axis] + cell.shape[axis];
  };
  if (cells.some((cell, i) => [0, 1, 2].some((axis) => touchesEdge(cell, supports[i], axis)))) return false;
  const needed = sum(supports.map((support) => product(windowFor(support, grid, domainGrid).shape)));
  return needed > (1 - MIN_WINDOW_SAVING) * sum(cells.map((cell) => cell.values.length));
}

/** The points of the grid from `low` to `high` along each axis, as far as the grid has them. */
export function windowBetween(grid: Grid, low: (axis: number) => number, high: (axis: number) => number): GridWindow {
  const isAxis = (axis: number): boolean => axis < grid.dimension;
  const start = perAxis((axis) => (isAxis(axis) ? Math.max(grid.periodic ? -Infinity : 0, Math.floor(low(axis))) : 0));
  const maxLength = (axis: number): number => grid.shape[axis] - (grid.periodic ? 0 : start[axis]);
  const shape = perAxis((axis) =>
    isAxis(axis) ? Math.min(maxLength(axis), Math.ceil(high(axis)) - start[axis] + 1) : 1,
  );
  return { start: perAxis((axis) => modulo(start[axis], grid.shape[axis])), shape };
}

function windowFor({ start, shape }: GridWindow, from: Grid, { grid, epsilon }: DomainGrid): GridWindow {
  const margin = Math.max(MIN_WINDOW_MARGIN, Math.round((WINDOW_MARGIN * epsilon) / nominalStep(grid)));
  const ratio = (axis: number): number => from.step[axis] / grid.step[axis];
  return windowBetween(
    grid,
    (axis) => start[axis] * ratio(axis) - margin,
    (axis) => (start[axis] + shape[axis] - 1) * ratio(axis) + margin,
  );
}

/** The bounding box of the cell's support. For a zero density it is a point, or its window would grow for ever. */
function supportOf(cell: Density, grid: Grid): GridWindow {
  const { values, start, shape } = cell;
  const level = SUPPORT_LEVEL * peakOf(cell);
  if (level === 0) return { start: perAxis((axis) => start[axis] + (shape[axis] >> 1)), shape: [1, 1, 1] };
  const occupied = shape.map((length) => Array<boolean>(length).fill(false));
  const [alongX, alongY, alongZ] = occupied;
  const [nx, ny, nz] = shape;
  const wrapsX = wraps(grid, cell, 0);
  for (let row = 0; row < ny * nz; row++) {
    let first = 0;
    let last = nx - 1;
    while (first <= last && !(values[row * nx + first] >= level)) first++;
    if (first > last) continue;
    while (values[row * nx + last] < level) last--;
    alongX[first] = alongX[last] = alongY[row % ny] = alongZ[Math.floor(row / ny)] = true;
    // Only round a circle do the gaps between a row's ends matter.
    for (let i = first; wrapsX && i < last; i++) alongX[i] ||= values[row * nx + i] >= level;
  }
  const intervals = occupied.map((marked, axis) => coveringInterval(marked, wraps(grid, cell, axis)));
  return { start: perAxis((axis) => start[axis] + intervals[axis][0]), shape: perAxis((axis) => intervals[axis][1]) };
}

/** The start and length of the shortest interval that holds every marked index. */
function coveringInterval(marked: boolean[], circular: boolean): [start: number, length: number] {
  const first = marked.indexOf(true);
  let best: [number, number] = [first, marked.lastIndexOf(true) - first + 1];
  for (let index = first + 1, previous = first; circular && index < marked.length; index++) {
    if (!marked[index]) continue;
    const length = marked.length - (index - previous - 1);
    if (length < best[1]) best = [index, length];
    previous = index;
  }
  return best;
}
