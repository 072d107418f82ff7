import type { Field, Grid } from '../../../core/field.js';
import type { PlaneRegion } from '../../../core/region.js';
import { modulo } from '../../../numerics/scalars.js';

/** The steps to a grid point's neighbours, anticlockwise. */
export const STEP_I = [1, 0, -1, 0];
export const STEP_J = [0, 1, 0, -1];
/** Within so many grid steps of a wall, depths are exact. */
const SHORE = 2;

/** A field on one grid. Each point goes to the cell that is densest there, so the cells' contours stay apart. */
export class Terrain {
  readonly grid: Grid;
  private readonly field: Field;
  private readonly region: PlaneRegion;
  private readonly owners: Int32Array;
  private readonly densities: Float32Array;
  /** In grid steps, at each point that has an owner: its depth, or off the shore a lower bound. */
  private readonly depths: Float64Array;

  constructor(field: Field, region: PlaneRegion) {
    const [columns, rows] = field.grid.shape;
    this.field = field;
    this.grid = field.grid;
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
    const shore: [number, number][] = [];
    for (let j = 0; j < rows; j++) {
      for (let i = 0, depth = 0; i < columns; i++, depth--) {
        if (this.owners[j * columns + i] < 0) continue;
        if (depth < SHORE) depth = this.depthAt(i, j);
        if (depth < SHORE) shore.push([i, j]);
        this.depths[j * columns + i] = depth;
      }
    }
    for (const [i, j] of shore) this.reachToWall(i, j);
  }

  /** The cell of each point that is above `level` and more than `margin` steps from the walls. Elsewhere −1. */
  labels(level: number, margin: number): Int32Array {
    return this.owners.map((cell, at) => (this.densities[at] > level && this.depths[at] > margin ? cell : -1));
  }

  /** How far toward a neighbour a point's cell goes: to the level, to the margin, or to where another is denser. */
  exit(i: number, j: number, side: number, level: number, margin: number): number {
    const { owners, densities, depths } = this;
    const [nextI, nextJ] = [i + STEP_I[side], j + STEP_J[side]];
    const [here, there] = [this.indexOf(i, j), this.indexOf(nextI, nextJ)];
    const depth = depths[here] < SHORE ? this.depthAt(nextI, nextJ) : SHORE;
    let own = owners[there] === owners[here] ? densities[there] : this.densityAt(owners[here], nextI, nextJ);
    if (depth < 0) own = (densities[here] * depth) / depths[here];
    const share = Math.min(
      zeroBetween(densities[here] - level, own - level),
      zeroBetween(depths[here] - margin, depth - margin),
    );
    if (!(owners[there] >= 0) || owners[there] === owners[here]) return share;
    const lead = densities[here] - this.densityAt(owners[there], i, j);
    return Math.min(share, (1 - margin) * zeroBetween(lead, own - densities[there]));
  }

  /** −1 off the grid. */
  indexOf(i: number, j: number): number {
    const { shape, periodic } = this.grid;
    if (periodic) return modulo(j, shape[1]) * shape[0] + modulo(i, shape[0]);
    return i < 0 || j < 0 || i >= shape[0] || j >= shape[1] ? -1 : j * shape[0] + i;
  }

  /** A field leaves out the points nearest to a wall. They get a density that falls evenly to zero at the wall. */
  private reachToWall(i: number, j: number): void {
    const { owners, densities, depths } = this;
    const here = this.indexOf(i, j);
    for (let side = 0; side < 4; side++) {
      const there = this.indexOf(i + STEP_I[side], j + STEP_J[side]);
      const depth = owners[there] < 0 ? this.depthAt(i + STEP_I[side], j + STEP_J[side]) : 0;
      if (depth <= 0 || depth >= depths[here]) continue;
      owners[there] = owners[here];
      densities[there] = (densities[here] * depth) / depths[here];
      depths[there] = depth;
    }
  }

  private densityAt(cell: number, i: number, j: number): number {
    const { grid } = this;
    const { start, shape, values } = this.field.cells[cell];
    const column = grid.periodic ? modulo(i - start[0], grid.shape[0]) : i - start[0];
    const row = grid.periodic ? modulo(j - start[1], grid.shape[1]) : j - start[1];
    return column < 0 || row < 0 || column >= shape[0] || row >= shape[1] ? 0 : values[row * shape[0] + column];
  }

  private depthAt(i: number, j: number): number {
    const { origin, step } = this.grid;
    return this.region.signedDistance(origin[0] + i * step[0], origin[1] + j * step[1], 0) / Math.max(step[0], step[1]);
  }
}

/** Where a line from `here` at 0 to `there` at 1 falls to zero, or 1 if it does not. */
function zeroBetween(here: number, there: number): number {
  return there > 0 ? 1 : here / (here - there) || 0;
}
