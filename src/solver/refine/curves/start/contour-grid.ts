import type { Field } from '../../../core/field.js';
import type { PlaneRegion } from '../../../core/region.js';
import { labelGrid, NO_CELL } from '../../../field/labels.js';
import { modulo } from '../../../numerics/scalars.js';
import { heuristics } from '../parameters.js';

/** What contouring needs of a field. */
export type Densities = Pick<Field, 'grid' | 'cells' | 'epsilon'>;

/** The steps to a grid point's neighbours, anticlockwise. */
export const STEP_I = [1, 0, -1, 0];
export const STEP_J = [0, 1, 0, -1];
/** Within so many grid steps of a wall, distances to it are exact. */
const NEAR_WALL = 2;

/**
 * A field prepared for contouring. Each point belongs to its densest cell, so the contours of different cells stay
 * apart.
 */
export class ContourGrid {
  private readonly owners: Int32Array;
  private readonly densities: Float32Array;
  /** The signed distance in grid steps, at each point that has a cell. Far from the walls it is a lower bound. */
  private readonly wallDistances: Float64Array;

  constructor(
    readonly field: Densities,
    private readonly region: PlaneRegion,
  ) {
    const [columns, rows] = field.grid.shape;
    ({ labels: this.owners, densities: this.densities } = labelGrid(field));
    this.wallDistances = new Float64Array(columns * rows);
    const nearWall: [number, number][] = [];
    for (let j = 0; j < rows; j++) {
      for (let i = 0, wallDistance = 0; i < columns; i++, wallDistance--) {
        if (this.owners[j * columns + i] < 0) continue;
        if (wallDistance < NEAR_WALL) wallDistance = this.wallDistanceAt(i, j);
        if (wallDistance < NEAR_WALL) nearWall.push([i, j]);
        this.wallDistances[j * columns + i] = wallDistance;
      }
    }
    if (heuristics.extendToWalls) for (const [i, j] of nearWall) this.extendToWall(i, j);
  }

  /** The cell of each point that is above `level` and more than `margin` steps from the walls. */
  labels(level: number, margin: number): Int32Array {
    const { densities, wallDistances } = this;
    const labels = this.owners.slice();
    for (let at = 0; at < labels.length; at++)
      if (!(densities[at] > level && wallDistances[at] > margin)) labels[at] = NO_CELL;
    return labels;
  }

  /**
   * The fraction of the way to a neighbour at which a point's cell ends: at the level, the margin, or a denser cell.
   */
  crossingFraction(i: number, j: number, side: number, level: number, margin: number): number {
    const { owners, densities, wallDistances } = this;
    const nextI = i + STEP_I[side];
    const nextJ = j + STEP_J[side];
    const here = this.indexOf(i, j);
    const there = this.indexOf(nextI, nextJ);
    const wallDistance = wallDistances[here] < NEAR_WALL ? this.wallDistanceAt(nextI, nextJ) : NEAR_WALL;
    let own = owners[there] === owners[here] ? densities[there] : this.densityAt(owners[here], nextI, nextJ);
    if (wallDistance < 0) own = (densities[here] * wallDistance) / wallDistances[here];
    const fraction = Math.min(
      zeroBetween(densities[here] - level, own - level),
      zeroBetween(wallDistances[here] - margin, wallDistance - margin),
    );
    if (!(owners[there] >= 0) || owners[there] === owners[here]) return fraction;
    const lead = densities[here] - this.densityAt(owners[there], i, j);
    return Math.min(fraction, (1 - margin) * zeroBetween(lead, own - densities[there]));
  }

  /** −1 off the grid. */
  indexOf(i: number, j: number): number {
    const { shape, periodic } = this.field.grid;
    if (i >= 0 && j >= 0 && i < shape[0] && j < shape[1]) return j * shape[0] + i;
    return periodic ? modulo(j, shape[1]) * shape[0] + modulo(i, shape[0]) : -1;
  }

  /** A field leaves out the points nearest to a wall. They get a density that falls linearly to zero at the wall. */
  private extendToWall(i: number, j: number): void {
    const { owners, densities, wallDistances } = this;
    const here = this.indexOf(i, j);
    for (let side = 0; side < 4; side++) {
      const there = this.indexOf(i + STEP_I[side], j + STEP_J[side]);
      const wallDistance = owners[there] < 0 ? this.wallDistanceAt(i + STEP_I[side], j + STEP_J[side]) : 0;
      if (wallDistance <= 0 || wallDistance >= wallDistances[here]) continue;
      owners[there] = owners[here];
      densities[there] = (densities[here] * wallDistance) / wallDistances[here];
      wallDistances[there] = wallDistance;
    }
  }

  private densityAt(cell: number, i: number, j: number): number {
    const { grid } = this.field;
    const { start, shape, values } = this.field.cells[cell];
    const column = grid.periodic ? modulo(i - start[0], grid.shape[0]) : i - start[0];
    const row = grid.periodic ? modulo(j - start[1], grid.shape[1]) : j - start[1];
    return column < 0 || row < 0 || column >= shape[0] || row >= shape[1] ? 0 : values[row * shape[0] + column];
  }

  private wallDistanceAt(i: number, j: number): number {
    const { origin, step } = this.field.grid;
    return this.region.signedDistance(origin[0] + i * step[0], origin[1] + j * step[1], 0) / Math.max(step[0], step[1]);
  }
}

/** Where a line from `here` at 0 to `there` at 1 falls to zero, or 1 if it does not. */
function zeroBetween(here: number, there: number): number {
  return there > 0 ? 1 : here / (here - there) || 0;
}
