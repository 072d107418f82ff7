import type { CellLoop } from '../../../geometry/loops.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { MIN_CONTOUR_EDGE } from '../parameters.js';
import { STEP_I, STEP_J, type ContourGrid } from './contour-grid.js';

/**
 * Marching squares: the loops round each cell's {u > level}, `margin` grid steps (less than 1) from the walls, in the
 * order of the cells. It follows a loop across the seams of a periodic grid, and stops where another cell is denser.
 * Gives none if there are more than `maxLoops`.
 */
export function traceContours(grid: ContourGrid, level: number, margin: number, maxLoops: number): CellLoop[] {
  const { shape, step, origin } = grid.field.grid;
  const [columns, rows] = shape;
  const labels = grid.labels(level, margin);
  const isBeside = (cell: number, i: number, j: number, side: number): boolean => {
    const at = grid.indexOf(i + STEP_I[side], j + STEP_J[side]);
    return at >= 0 && labels[at] === cell;
  };
  /** One bit for each side of each point. */
  const traced = new Uint8Array(labels.length);

  const follow = (cell: number, firstI: number, firstJ: number, firstSide: number): CellLoop => {
    const points: number[] = [];
    const isTooClose = (x: number, y: number): boolean =>
      points.length > 0 && (x - points.at(-2)!) ** 2 + (y - points.at(-1)!) ** 2 < (MIN_CONTOUR_EDGE * step[0]) ** 2;
    let [i, j, side] = [firstI, firstJ, firstSide];
    while (!(traced[grid.indexOf(i, j)] & (1 << side))) {
      traced[grid.indexOf(i, j)] |= 1 << side;
      const fraction = grid.crossingFraction(i, j, side, level, margin);
      const x = origin[0] + (i + fraction * STEP_I[side]) * step[0];
      const y = origin[1] + (j + fraction * STEP_J[side]) * step[1];
      if (!isTooClose(x, y)) points.push(x, y);
      const ahead = (side + 1) % 4;
      if (!isBeside(cell, i, j, ahead)) {
        side = ahead;
        continue;
      }
      i += STEP_I[ahead];
      j += STEP_J[ahead];
      if (!isBeside(cell, i, j, side)) continue;
      i += STEP_I[side];
      j += STEP_J[side];
      side = (side + 3) % 4;
    }
    const closingShift: Vec2 = [(i - firstI) * step[0], (j - firstJ) * step[1]];
    if (isTooClose(points[0] + closingShift[0], points[1] + closingShift[1])) points.length -= 2;
    return { cell, points: new Float64Array(points), closingShift };
  };

  const loops: CellLoop[] = [];
  for (let at = 0; at < labels.length; at++) {
    const cell = labels[at];
    if (cell < 0) continue;
    const i = at % columns;
    const j = (at - i) / columns;
    const isInterior =
      i > 0 &&
      j > 0 &&
      i < columns - 1 &&
      j < rows - 1 &&
      labels[at - 1] === cell &&
      labels[at + 1] === cell &&
      labels[at - columns] === cell &&
      labels[at + columns] === cell;
    if (isInterior) continue;
    for (let side = 0; side < 4; side++) {
      if (traced[at] & (1 << side) || isBeside(cell, i, j, side)) continue;
      const loop = follow(cell, i, j, side);
      if (loop.points.length >= 6 && loops.push(loop) > maxLoops) return [];
    }
  }
  return loops.sort((a, b) => a.cell - b.cell);
}
