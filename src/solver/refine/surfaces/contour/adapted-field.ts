// The indicator functions of k cells, made from the solids of an earlier solution.
import type { Density, Field, Grid, GridWindow } from '../../../core/field.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { Solid } from '../../../core/shape.js';
import { EmptyBalls } from '../../../geometry/empty-balls.js';
import { aabbOf, aabbOfPositions } from '../../../geometry/mesh/aabb.js';
import { displacement, distance, periodOf } from '../../../geometry/periodic.js';
import { dot, minus, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.js';
import { modulo, product } from '../../../numerics/scalars.js';
import { MAX_VOXEL_RESOLUTION, MIN_HOLE_RADIUS, MIN_PERIODIC_NODES, VOXELS_PER_CELL } from '../parameters.js';
import { indicatorOf } from './voxelise.js';

/** Over the sides of the domain's box. A larger solid is no cell of a similar domain. */
const MAX_EXTENT = 2.5;
const MAX_COORDINATE = 1e6;
const POWER_ITERATIONS = 8;
/** A / V^(2/3) for a cube. */
const CUBE_RATIO = 6;

/** A cell's grid points, in unit coordinates. In a periodic box they are the images that lie beside each other. */
type Points = Vec3[];

/**
 * Each solid keeps its points that lie in the domain and in no earlier solid. A cell with none, such as a new one,
 * fills the largest empty ball if that is large, and otherwise takes half of the largest cell.
 */
export async function adaptedField(
  scheduler: Scheduler,
  region: SolidRegion,
  solids: Solid[],
  k: number,
): Promise<Field> {
  const grid = gridFor(region, k);
  const isTaken = new Uint8Array(product(grid.shape));
  const take = (point: Vec3): boolean => {
    const index = indexIn({ start: [0, 0, 0], shape: grid.shape }, grid, point);
    if (isTaken[index] || !(region.signedDistance(...point) > 0)) return false;
    isTaken[index] = 1;
    return true;
  };
  const cells = Array.from({ length: k }, (): Points => []);
  for (const [cell, solid] of solids.entries()) {
    if (!isNearDomain(solid, grid)) continue;
    const { values, ...window } = await indicatorOf(scheduler, solid, grid);
    await chunkedLoop(scheduler, values.length, (index) => {
      const point = values[index] > 0 && pointIn(window, grid, index);
      if (point && take(point)) cells[cell].push(point);
    });
  }

  if (cells.some((points) => !points.length)) {
    const vacant: Points = [];
    await chunkedLoop(scheduler, isTaken.length, (index) => {
      const point = !isTaken[index] && pointIn({ start: [0, 0, 0], shape: grid.shape }, grid, index);
      if (point && take(point)) vacant.push(point);
    });
    await fillEmptyCells(scheduler, region, grid, cells, vacant);
  }
  const measures = cells.map((points) => points.length * product(grid.step));
  return {
    grid,
    cells: cells.map((points) => densityOf(points, grid)),
    measures,
    perimeters: measures.map((measure) => CUBE_RATIO * measure ** (2 / 3)),
    resolution: Math.max(...grid.shape),
    epsilon: 0,
    energy: Infinity,
  };
}

function gridFor({ size, measure, periodic }: SolidRegion, k: number): Grid {
  const spacing = Math.max(Math.cbrt(measure / k) / VOXELS_PER_CELL, 1 / MAX_VOXEL_RESOLUTION);
  const shape = perAxis((axis) => Math.max(MIN_PERIODIC_NODES, Math.round(size[axis] / spacing)));
  const step = perAxis((axis) => size[axis] / shape[axis]);
  return { dimension: 3, shape, step, origin: times(step, 0.5), periodic };
}

function isNearDomain({ positions, triangles }: Solid, { shape, step }: Grid): boolean {
  const [min, max] = aabbOfPositions(positions);
  return (
    triangles.length > 0 &&
    min.every((low, axis) => Math.abs(low) < MAX_COORDINATE && max[axis] - low < MAX_EXTENT * shape[axis] * step[axis])
  );
}

async function fillEmptyCells(
  scheduler: Scheduler,
  region: SolidRegion,
  grid: Grid,
  cells: Points[],
  vacant: Points,
): Promise<void> {
  const period = periodOf(region);
  const radiusOf = (points: Points): number => Math.cbrt((3 * points.length * product(grid.step)) / (4 * Math.PI));
  if (cells.every((points) => !points.length)) cells[0] = vacant.splice(0);
  // For the search, each cell counts as the ball of its volume.
  const holes = new EmptyBalls(
    vacant.map((centre) => ({ centre, radius: region.signedDistance(...centre) })),
    period,
  );
  for (const points of cells.filter((points) => points.length)) {
    holes.exclude(centroidOf(points), radiusOf(points));
    await scheduler.yield();
  }
  for (const cell of cells.keys()) {
    if (cells[cell].length) continue;
    const largest = cells.reduce((best, points) => (points.length > best.length ? points : best));
    const hole = holes.largest();
    if (hole && hole.radius > MIN_HOLE_RADIUS * radiusOf(largest)) {
      const { centre, radius } = hole;
      cells[cell] = vacant
        .filter((point) => distance(point, centre, period) < radius)
        .map((point) => plus(centre, displacement(centre, point, period)));
      holes.exclude(centre, radius);
    } else cells[cell] = splitOff(largest);
    await scheduler.yield();
  }
}

/** Removes and returns the half of the points at one end of their principal axis, found by power iteration. */
function splitOff(points: Points): Points {
  const centre = centroidOf(points);
  const offsets = points.map((point) => minus(point, centre));
  // Nearly a coordinate axis, so that a cube is cut into two boxes.
  let axis: Vec3 = [1, 0.03, 0.01];
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    const last = times(axis, 1 / Math.hypot(...axis));
    axis = offsets.reduce((total, offset) => plus(total, offset, dot(offset, last)), [0, 0, 0]);
  }
  return points.sort((a, b) => dot(a, axis) - dot(b, axis)).splice(Math.ceil(points.length / 2));
}

function centroidOf(points: Points): Vec3 {
  return points.reduce((total, point) => plus(total, point, 1 / points.length), [0, 0, 0]);
}

function densityOf(points: Points, grid: Grid): Density {
  const [min, max] = aabbOf(points.length ? points : [grid.origin]);
  const start = perAxis((axis) => Math.floor(min[axis] / grid.step[axis]));
  const shape = perAxis((axis) =>
    Math.min(grid.shape[axis], Math.floor(max[axis] / grid.step[axis]) - start[axis] + 1),
  );
  const values = new Float32Array(product(shape));
  for (const point of points) values[indexIn({ start, shape }, grid, point)] = 1;
  return { start, shape, values };
}

function pointIn({ start, shape }: GridWindow, { step }: Grid, index: number): Vec3 {
  const indices = [
    index % shape[0],
    Math.floor(index / shape[0]) % shape[1],
    Math.floor(index / (shape[0] * shape[1])),
  ];
  return perAxis((axis) => (start[axis] + indices[axis] + 0.5) * step[axis]);
}

function indexIn({ start, shape }: GridWindow, { step }: Grid, point: Vec3): number {
  const [i, j, l] = perAxis((axis) => modulo(Math.floor(point[axis] / step[axis]) - start[axis], shape[axis]));
  return i + shape[0] * (j + shape[1] * l);
}
