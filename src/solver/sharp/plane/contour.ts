import type { PlaneRegion } from '../../domain/region.js';
import type { Field } from '../../field/field.js';
import { modulo } from '../../numbers.js';
import type { Loop } from './loop.js';

/** The steps to a grid point's neighbours, anticlockwise. */
const STEP_I = [1, 0, -1, 0];
const STEP_J = [0, 1, 0, -1];
/** Vertices keep this many grid steps apart, so that their normals are not noise. */
const LEAST_EDGE = 0.4;

/** The contours of a field's densities. A grid point goes to the cell that is densest there, so cells stay apart. */
export class Contours {
  private readonly field: Field;
  private readonly region: PlaneRegion;
  private readonly owners: Int32Array;
  private readonly densities: Float32Array;
  /** The depth of each grid point that has an owner, or a lower bound of more than a step. */
  private readonly depths: Float64Array;

  constructor(field: Field, region: PlaneRegion) {
    const [columns, rows] = field.grid.shape;
    this.field = field;
    this.region = region;
    this.owners = new Int32Array(columns * rows).fill(-1);
    this.densities = new Float32Array(columns * rows);
    this.depths = new Float64Array(columns * rows);
    field.cells.forEach(({ start, shape, values }, cell) => {
      for (let at = 0; at < values.length; at++) {
        const point = this.indexOf(start[0] + (at % shape[0]), start[1] + Math.floor(at / shape[0]));
        if (!(values[at] > this.densities[point])) continue;
        this.densities[point] = values[at];
        this.owners[point] = cell;
      }
    });
    const [step] = field.grid.step;
    for (let j = 0; j < rows; j++) {
      for (let i = 0, depth = 0; i < columns; i++, depth -= step) {
        if (this.owners[j * columns + i] < 0) continue;
        if (depth < 2 * step) depth = this.depthAt(i, j);
        this.depths[j * columns + i] = depth;
      }
    }
  }

  /** The loops round {u > level}, kept `margin` grid steps (less than 1) from the walls, in the order of the cells. */
  trace(level: number, margin: number): Loop[] {
    const { shape, step, origin } = this.field.grid;
    const labels = this.owners.map((cell, at) =>
      this.densities[at] > level && this.depths[at] > margin * step[0] ? cell : -1,
    );
    const traced = new Uint8Array(labels.length);
    const loops: Loop[] = [];
    const follow = (cell: number, firstI: number, firstJ: number, firstSide: number): void => {
      const points: number[] = [];
      let [i, j, side] = [firstI, firstJ, firstSide];
      while (!(traced[this.indexOf(i, j)] & (1 << side))) {
        traced[this.indexOf(i, j)] |= 1 << side;
        const out = this.exit(i, j, side, level, margin);
        const x = origin[0] + (i + out * STEP_I[side]) * step[0];
        const y = origin[1] + (j + out * STEP_J[side]) * step[1];
        if (!(Math.hypot(x - points.at(-2)!, y - points.at(-1)!) < LEAST_EDGE * step[0])) points.push(x, y);
        const ahead = (side + 1) % 4;
        if (labels[this.indexOf(i + STEP_I[ahead], j + STEP_J[ahead])] !== cell) {
          side = ahead;
          continue;
        }
        [i, j] = [i + STEP_I[ahead], j + STEP_J[ahead]];
        if (labels[this.indexOf(i + STEP_I[side], j + STEP_J[side])] === cell)
          [i, j, side] = [i + STEP_I[side], j + STEP_J[side], (side + 3) % 4];
      }
      const lap: Loop['lap'] = [(i - firstI) * step[0], (j - firstJ) * step[1]];
      const closing = Math.hypot(points[0] + lap[0] - points.at(-2)!, points[1] + lap[1] - points.at(-1)!);
      if (closing < LEAST_EDGE * step[0]) points.length -= 2;
      if (points.length >= 6) loops.push({ cell, points: Float64Array.from(points), lap });
    };
    for (let at = 0; at < labels.length; at++) {
      if (labels[at] < 0) continue;
      const i = at % shape[0];
      const j = (at - i) / shape[0];
      for (let side = 0; side < 4; side++) {
        const leaves = labels[this.indexOf(i + STEP_I[side], j + STEP_J[side])] !== labels[at];
        if (leaves && !(traced[at] & (1 << side))) follow(labels[at], i, j, side);
      }
    }
    return loops.sort((a, b) => a.cell - b.cell);
  }

  /** How far toward its neighbour a point's cell goes: to the level, to the margin, or to where another is denser. */
  private exit(i: number, j: number, side: number, level: number, margin: number): number {
    const [nextI, nextJ] = [i + STEP_I[side], j + STEP_J[side]];
    const [here, there] = [this.indexOf(i, j), this.indexOf(nextI, nextJ)];
    const own = this.densityAt(this.owners[here], nextI, nextJ);
    const wall = margin * this.field.grid.step[0];
    let share = zeroBetween(this.densities[here] - level, own - level);
    if (this.depths[here] < 2 * this.field.grid.step[0])
      share = Math.min(share, zeroBetween(this.depths[here] - wall, this.depthAt(nextI, nextJ) - wall));
    if (this.owners[there] >= 0 && this.owners[there] !== this.owners[here]) {
      const lead = this.densities[here] - this.densityAt(this.owners[there], i, j);
      share = Math.min(share, (1 - margin) * zeroBetween(lead, own - this.densities[there]));
    }
    return share;
  }

  /** −1 off the grid. */
  private indexOf(i: number, j: number): number {
    const { shape, periodic } = this.field.grid;
    if (periodic) return modulo(j, shape[1]) * shape[0] + modulo(i, shape[0]);
    return i < 0 || j < 0 || i >= shape[0] || j >= shape[1] ? -1 : j * shape[0] + i;
  }

  private densityAt(cell: number, i: number, j: number): number {
    const { grid, cells } = this.field;
    const { start, shape, values } = cells[cell];
    const column = grid.periodic ? modulo(i - start[0], grid.shape[0]) : i - start[0];
    const row = grid.periodic ? modulo(j - start[1], grid.shape[1]) : j - start[1];
    return column < 0 || row < 0 || column >= shape[0] || row >= shape[1] ? 0 : values[row * shape[0] + column];
  }

  private depthAt(i: number, j: number): number {
    const { origin, step } = this.field.grid;
    return this.region.depth(origin[0] + i * step[0], origin[1] + j * step[1], 0);
  }
}

/** Where a line from `here` at 0 to `there` at 1 falls to zero, or 1 if it does not. */
function zeroBetween(here: number, there: number): number {
  return there > 0 ? 1 : here / (here - there) || 0;
}
