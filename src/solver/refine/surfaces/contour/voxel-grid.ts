import { CheegerError } from '../../../core/errors.js';
import type { Density, Field, Grid, GridWindow } from '../../../core/field.js';
import { MAX_GRID_POINTS } from '../../../core/limits.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { labelGrid, NO_CELL } from '../../../field/labels.js';
import { resample } from '../../../field/resample.js';
import { EmptyBalls, type EmptyBall } from '../../../geometry/empty-balls.js';
import { periodOf } from '../../../geometry/periodic.js';
import { perAxis, times, type Vec3 } from '../../../geometry/vector.js';
import { clamp, modulo } from '../../../numerics/scalars.js';
import { clearanceOf } from '../constraints/walls.js';
import { CONTOUR_LEVEL, MIN_NODES, MIN_PERIODIC_NODES } from '../parameters.js';

/** A node belongs to a cell only if it lies this many clearances inside the domain. */
export const NODE_CLEARANCES = 4;

/** The field, sampled at the centres of equal boxes that fill the domain's bounds. A node belongs to at most one cell. */
export class VoxelGrid {
  /** The cell of each node, or `NO_CELL`. */
  readonly labels: Int32Array;
  /** At each node, the highest of the densities, each over its own peak. */
  readonly densities: Float32Array;
  /** Set at each labelled node. */
  readonly signedDistances: Float64Array;

  constructor(
    readonly region: SolidRegion,
    readonly grid: Grid,
    private readonly cells: Density[],
  ) {
    ({ labels: this.labels, densities: this.densities } = labelGrid({ grid, cells }));
    this.signedDistances = new Float64Array(this.labels.length);
  }

  /** The node at these indices, or −1 beyond the bounds. */
  nodeAt(i: number, j: number, l: number): number {
    const [columns, rows, layers] = this.grid.shape;
    if (i >= 0 && j >= 0 && l >= 0 && i < columns && j < rows && l < layers) return i + columns * (j + rows * l);
    return this.grid.periodic ? this.nodeAt(modulo(i, columns), modulo(j, rows), modulo(l, layers)) : -1;
  }

  /** The corners of the box from these indices up. The bits of a corner's index are its x, y and z. */
  boxAt(i: number, j: number, l: number): number[] {
    return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => this.nodeAt(i + (bits & 1), j + ((bits >> 1) & 1), l + (bits >> 2)));
  }

  indicesOf(node: number): Vec3 {
    const [columns, rows] = this.grid.shape;
    return [node % columns, Math.floor(node / columns) % rows, Math.floor(node / (columns * rows))];
  }

  pointOf(node: number): Vec3 {
    return this.indicesOf(node).map((index, axis) => (index + 0.5) * this.grid.step[axis]) as Vec3;
  }

  /** The number of nodes of each cell. */
  counts(): number[] {
    const counts = this.cells.map(() => 0);
    for (const label of this.labels) if (label !== NO_CELL) counts[label]++;
    return counts;
  }

  /** Takes these nodes from their cells, those nearest to a wall first, but leaves each cell at least one. */
  unlabel(nodes: number[]): void {
    const { labels, signedDistances } = this;
    const counts = this.counts();
    for (const node of nodes.sort((a, b) => signedDistances[a] - signedDistances[b])) {
      if (labels[node] === NO_CELL || counts[labels[node]] === 1) continue;
      counts[labels[node]]--;
      labels[node] = NO_CELL;
    }
  }
}

/** Samples at about this spacing, or more finely if that is needed to give each cell a node inside the domain. */
export async function sampleField(
  scheduler: Scheduler,
  region: SolidRegion,
  field: Field,
  spacing: number,
): Promise<VoxelGrid> {
  const { size, periodic } = region;
  const shape = perAxis((axis) =>
    Math.max(periodic ? MIN_PERIODIC_NODES : MIN_NODES, Math.round(size[axis] / spacing)),
  );
  const step = perAxis((axis) => size[axis] / shape[axis]);
  const grid: Grid = { dimension: 3, shape, step, origin: times(step, 0.5), periodic };
  const cells: Density[] = [];
  for (const cell of field.cells) {
    const peak = cell.values.reduce((top, value) => Math.max(top, value), 0);
    const resampled = resample(cell, field.grid, grid, coveringWindow(cell, field.grid, grid));
    cells.push({ ...resampled, values: resampled.values.map((value) => value / peak) });
    await scheduler.yield();
  }

  const voxels = new VoxelGrid(region, grid, cells);
  const { labels, densities, signedDistances } = voxels;
  const minDistance = NODE_CLEARANCES * clearanceOf(region);
  await chunkedLoop(scheduler, labels.length, (node) => {
    if (densities[node] > CONTOUR_LEVEL) signedDistances[node] = region.signedDistance(...voxels.pointOf(node));
    if (signedDistances[node] < minDistance) labels[node] = NO_CELL;
  });
  if (await seedEmptyCells(scheduler, voxels, minDistance)) return voxels;
  if (labels.length < MAX_GRID_POINTS) return sampleField(scheduler, region, field, spacing / 2);
  throw new CheegerError('invalid-domain', 'The domain is too thin for its size: no grid finds room for the cells.');
}

/** The window of another grid on which a density can be positive. */
function coveringWindow(window: GridWindow, from: Grid, to: Grid): GridWindow {
  const indexOn = (axis: number, offset: number): number => {
    const position = from.origin[axis] + (window.start[axis] + offset) * from.step[axis];
    const index = Math.ceil((position - to.origin[axis]) / to.step[axis]);
    return to.periodic ? index : clamp(index, 0, to.shape[axis]);
  };
  const start = perAxis((axis) => indexOn(axis, -1));
  return { start, shape: perAxis((axis) => Math.min(to.shape[axis], indexOn(axis, window.shape[axis]) - start[axis])) };
}

/** Gives each cell without nodes one, by farthest-point sampling. Returns false if the domain has too few nodes. */
async function seedEmptyCells(scheduler: Scheduler, voxels: VoxelGrid, minDistance: number): Promise<boolean> {
  const { labels, densities, signedDistances, region, grid } = voxels;
  const emptyCells = voxels.counts().flatMap((count, cell) => (count ? [] : [cell]));
  if (!emptyCells.length) return true;

  const [unlabelled, spare]: EmptyBall[][] = [[], []];
  const hasKeptNode = new Set<number>();
  await chunkedLoop(scheduler, labels.length, (node) => {
    const centre = voxels.pointOf(node);
    signedDistances[node] = region.signedDistance(...centre);
    if (signedDistances[node] < minDistance) return;
    // Two seeds share the distance between them, so the distance to a wall counts twice.
    const ball = { centre, radius: 2 * signedDistances[node] };
    if (labels[node] === NO_CELL) unlabelled.push(ball);
    else if (hasKeptNode.has(labels[node])) spare.push(ball);
    else hasKeptNode.add(labels[node]);
  });
  const enough = unlabelled.length >= emptyCells.length;
  const candidates = new EmptyBalls(enough ? unlabelled : unlabelled.concat(spare), periodOf(region));
  for (const cell of emptyCells) {
    const ball = candidates.largest();
    if (!ball?.radius) return false;
    const node = voxels.nodeAt(...perAxis((axis) => Math.floor(ball.centre[axis] / grid.step[axis])));
    [labels[node], densities[node]] = [cell, 1];
    candidates.exclude(ball.centre);
    await scheduler.yield();
  }
  return true;
}
