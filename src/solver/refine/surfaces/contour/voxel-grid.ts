import { CheegerError } from '../../../core/errors.js';
import type { Density, Field, Grid } from '../../../core/field.js';
import { MAX_GRID_POINTS } from '../../../core/limits.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { NO_CELL } from '../../../field/labels.js';
import { AXES, norm, type Vec3 } from '../../../geometry/vector.js';
import { modulo, product } from '../../../numerics/scalars.js';
import { clearanceOf } from '../constraints/walls.js';
import { CONTOUR_LEVEL, MIN_NODES, MIN_PERIODIC_NODES } from '../parameters.js';

/** The field, sampled at the middles of equal boxes that fill the domain's bounds. Each node has at most one owner. */
export class VoxelGrid {
  readonly shape: Vec3;
  readonly step: Vec3;
  readonly labels: Int16Array;
  /** At each node, the highest of the densities, each over its own peak. */
  readonly densities: Float32Array;
  /** At each node that has an owner, the distance to the walls. */
  readonly signedDistances: Float64Array;

  constructor(
    readonly region: SolidRegion,
    readonly cellCount: number,
    spacing: number,
  ) {
    const fewest = region.periodic ? MIN_PERIODIC_NODES : MIN_NODES;
    this.shape = region.size.map((side) => Math.max(fewest, Math.round(side / spacing))) as Vec3;
    this.step = region.size.map((side, axis) => side / this.shape[axis]) as Vec3;
    this.labels = new Int16Array(product(this.shape)).fill(NO_CELL);
    this.densities = new Float32Array(this.labels.length);
    this.signedDistances = new Float64Array(this.labels.length);
  }

  /** The node at these indices, or −1 beyond the bounds. */
  nodeAt(i: number, j: number, l: number): number {
    const [columns, rows, layers] = this.shape;
    if (i >= 0 && j >= 0 && l >= 0 && i < columns && j < rows && l < layers) return i + columns * (j + rows * l);
    return this.region.periodic ? this.nodeAt(modulo(i, columns), modulo(j, rows), modulo(l, layers)) : -1;
  }

  /** The corners of the box from these indices up. The bits of a corner's number are its x, y and z. */
  boxAt(i: number, j: number, l: number): number[] {
    return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => this.nodeAt(i + (bits & 1), j + ((bits >> 1) & 1), l + (bits >> 2)));
  }

  indicesOf(node: number): Vec3 {
    const [columns, rows] = this.shape;
    return [node % columns, Math.floor(node / columns) % rows, Math.floor(node / (columns * rows))];
  }

  pointOf(node: number): Vec3 {
    return this.indicesOf(node).map((index, axis) => (index + 0.5) * this.step[axis]) as Vec3;
  }

  /** Each cell's count of nodes. */
  counts(): number[] {
    const counts = new Array<number>(this.cellCount).fill(0);
    for (const owner of this.labels) if (owner !== NO_CELL) counts[owner]++;
    return counts;
  }

  /** Takes these nodes from their owners, the shallowest first, but leaves each cell at least one. */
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

/** A lattice of about this spacing, or finer if that is what it takes to give each cell a node inside the domain. */
export async function sampleField(
  scheduler: Scheduler,
  region: SolidRegion,
  field: Field,
  spacing: number,
): Promise<VoxelGrid> {
  const voxels = new VoxelGrid(region, field.cells.length, spacing);
  const { labels, densities, signedDistances } = voxels;
  for (const [cell, density] of field.cells.entries()) await claim(scheduler, voxels, field.grid, density, cell);
  const least = 4 * clearanceOf(region);
  await chunkedLoop(scheduler, labels.length, (node) => {
    if (densities[node] > CONTOUR_LEVEL) signedDistances[node] = region.signedDistance(...voxels.pointOf(node));
    if (signedDistances[node] < least) labels[node] = NO_CELL;
  });
  if (await seedEmptyCells(scheduler, voxels, least)) return voxels;
  if (labels.length < MAX_GRID_POINTS) return sampleField(scheduler, region, field, spacing / 2);
  throw new CheegerError('invalid-domain', 'The domain is too thin for its size: no grid finds room for the cells.');
}

/** Gives a cell the nodes at which its density, interpolated linearly, is the highest so far. */
async function claim(
  scheduler: Scheduler,
  voxels: VoxelGrid,
  grid: Grid,
  density: Density,
  cell: number,
): Promise<void> {
  const { values, shape } = density;
  const peak = values.reduce((top, value) => Math.max(top, value), 0);
  const [xs, ys, zs] = AXES.map((axis) => tapsAlong(voxels, grid, density, axis));
  await chunkedLoop(scheduler, xs.length * ys.length * zs.length, (i) => {
    const x = xs[i % xs.length];
    const y = ys[Math.floor(i / xs.length) % ys.length];
    const z = zs[Math.floor(i / (xs.length * ys.length))];
    let value = 0;
    for (const c of z.taps) {
      for (const b of y.taps) {
        const row = shape[0] * (b.index + shape[1] * c.index);
        for (const a of x.taps) value += (a.weight * b.weight * c.weight * values[row + a.index]) / peak;
      }
    }
    const node = voxels.nodeAt(x.node, y.node, z.node);
    if (!(value > voxels.densities[node])) return;
    voxels.densities[node] = value;
    if (value > CONTOUR_LEVEL) voxels.labels[node] = cell;
  });
}

interface Stencil {
  node: number;
  taps: { index: number; weight: number }[];
}

/** For each node along an axis that lies in a window, the one or two points of the window about it. */
function tapsAlong({ shape, step }: VoxelGrid, grid: Grid, window: Density, axis: number): Stencil[] {
  return Array.from({ length: shape[axis] }, (_, node) => {
    const place = ((node + 0.5) * step[axis] - grid.origin[axis]) / grid.step[axis] - window.start[axis];
    const taps = [Math.floor(place), Math.floor(place) + 1]
      .map((i) => ({ index: grid.periodic ? modulo(i, grid.shape[axis]) : i, weight: 1 - Math.abs(place - i) }))
      .filter(({ index }) => index >= 0 && index < window.shape[axis]);
    return { node, taps };
  }).filter(({ taps }) => taps.length);
}

/** Gives each cell without nodes the one with most room: far from walls and other seeds, and free if any is. */
async function seedEmptyCells(scheduler: Scheduler, voxels: VoxelGrid, leastDepth: number): Promise<boolean> {
  const { labels, densities, signedDistances, region } = voxels;
  const counts = voxels.counts();
  if (!counts.includes(0)) return true;
  await chunkedLoop(
    scheduler,
    labels.length,
    (node) => (signedDistances[node] = region.signedDistance(...voxels.pointOf(node))),
  );
  const room = signedDistances.map((signedDistance) => Math.min(signedDistance, 1));
  for (let cell = 0; cell < counts.length; cell++) {
    if (counts[cell]) continue;
    let [best, bestScore] = [-1, -Infinity];
    labels.forEach((owner, node) => {
      if (signedDistances[node] < leastDepth || counts[owner] === 1) return;
      const score = owner === NO_CELL ? room[node] * (1 - densities[node]) : -densities[node];
      if (score > bestScore) [best, bestScore] = [node, score];
    });
    if (best < 0) return false;
    if (labels[best] !== NO_CELL) counts[labels[best]]--;
    [labels[best], densities[best], counts[cell]] = [cell, 1, 1];
    const [x, y, z] = voxels.pointOf(best);
    await chunkedLoop(scheduler, labels.length, (node) => {
      const point = voxels.pointOf(node);
      room[node] = Math.min(room[node], norm([point[0] - x, point[1] - y, point[2] - z]) / 2);
    });
  }
  return true;
}
