// Earlier cells as indicator functions on a grid. There they are easily clipped to new walls, separated and split.
import type { Density } from '../../../core/field.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { Outline } from '../../../core/shape.js';
import { interiorSamples } from '../../../domain/samples.js';
import { closedLoop } from '../../../geometry/loops.js';
import type { Vec2, Vec3 } from '../../../geometry/vector.js';
import { modulo, sum } from '../../../numerics/scalars.js';
import type { InnerBoundary } from '../boundary.js';
import { ballsOutsideCells, placeDisc } from '../discs.js';
import {
  MAX_RASTER_RESOLUTION,
  MIN_FILLED_RADIUS,
  MIN_RASTER_POINTS,
  NUCLEUS_FILL,
  RASTER_STEPS_PER_CELL,
  SEED_SAMPLES,
} from '../parameters.js';
import type { Densities } from './contour-grid.js';

/** The indices of grid points. On a torus they are not reduced to one period, so that a cell stays in one piece. */
type GridPoints = Vec2[];

/**
 * A field of k cells: the parts of `cells` that lie in the domain, in their order. Each cell that is missing takes the
 * largest empty ball, or else half of the largest cell.
 */
export async function rasterise(
  cells: (Outline | undefined)[],
  k: number,
  boundary: InnerBoundary,
  scheduler: Scheduler,
): Promise<Densities> {
  const { region } = boundary;
  const { size, periodic, measure, wallMeasure } = region;
  const width = Math.min((2 * measure) / wallMeasure, Math.sqrt(measure / k));
  const resolution = Math.min(MAX_RASTER_RESOLUTION, Math.ceil(RASTER_STEPS_PER_CELL / width));
  const counts = [0, 1].map((axis) => Math.ceil(size[axis] * resolution));
  const step: Vec3 = [size[0] / counts[0], size[1] / counts[1], 1];
  const shape: Vec3 = periodic ? [counts[0], counts[1], 1] : [counts[0] + 1, counts[1] + 1, 1];
  const pointsWithin = (rings: Float64Array[]): GridPoints =>
    scanConvert(rings, step).filter(([i, j]) => region.signedDistance(i * step[0], j * step[1], 0) > 0);

  const points: GridPoints[] = [];
  await chunkedLoop(scheduler, k, (cell) => points.push(pointsWithin(cells[cell]?.pieces.flat() ?? [])), 1);
  const missing = [...points.keys()].filter((cell) => points[cell].length < MIN_RASTER_POINTS);
  const loops = cells.flatMap((outline, cell) => outline?.pieces.flat().map((ring) => closedLoop(cell, ring)) ?? []);
  const balls = ballsOutsideCells(missing.length > 0 ? interiorSamples(region, SEED_SAMPLES) : [], loops, boundary);
  for (const cell of missing) {
    const largest = points.indexOf(points.reduce((a, b) => (b.length > a.length ? b : a)));
    const radius = Math.sqrt((points[largest].length * step[0] * step[1]) / Math.PI);
    const disc = placeDisc(balls, cell, NUCLEUS_FILL, MIN_FILLED_RADIUS * Math.min(radius, width));
    if (disc) points[cell] = pointsWithin([disc.points]);
    else if (largest !== cell) [points[largest], points[cell]] = bisect(points[largest]);
    await scheduler.yield();
  }
  return {
    grid: { dimension: 2, shape, origin: [0, 0, 0], step, periodic },
    cells: points.map((own) => indicator(own, shape)),
    epsilon: 2 / resolution,
  };
}

/** The grid points that the rings enclose, by the even-odd rule along each row. */
function scanConvert(rings: Float64Array[], [width, height]: Vec3): GridPoints {
  const rows = new Map<number, number[]>();
  for (const ring of rings) {
    for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
      const [from, to] = [ring[before + 1] / height, ring[at + 1] / height];
      for (let j = Math.ceil(Math.min(from, to)); j < Math.max(from, to); j++) {
        if (!rows.has(j)) rows.set(j, []);
        rows.get(j)!.push((ring[before] + ((j - from) / (to - from)) * (ring[at] - ring[before])) / width);
      }
    }
  }
  const points: GridPoints = [];
  for (const [j, crossings] of rows) {
    crossings.sort((a, b) => a - b);
    for (let at = 0; at < crossings.length; at += 2)
      for (let i = Math.ceil(crossings[at]); i < crossings[at + 1]; i++) points.push([i, j]);
  }
  return points;
}

/** Inertial bisection: two equal halves, divided across the principal axis. */
function bisect(points: GridPoints): GridPoints[] {
  const mean = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const moment = (a: number, b: number): number => sum(points.map((at) => (at[a] - mean[a]) * (at[b] - mean[b])));
  const angle = Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  points.sort((a, b) => (a[0] - b[0]) * cos + (a[1] - b[1]) * sin);
  return [points.slice(0, points.length / 2), points.slice(points.length / 2)];
}

function indicator(points: GridPoints, gridShape: Vec3): Density {
  const start: Vec3 = [0, 0, 0];
  const shape: Vec3 = [1, 1, 1];
  for (const axis of points.length > 0 ? [0, 1] : []) {
    const low = points.reduce((min, point) => Math.min(min, point[axis]), Infinity);
    const high = points.reduce((max, point) => Math.max(max, point[axis]), low);
    start[axis] = modulo(low, gridShape[axis]);
    shape[axis] = Math.min(high - low + 1, gridShape[axis]);
  }
  const values = new Float32Array(shape[0] * shape[1]);
  for (const [i, j] of points)
    values[modulo(j - start[1], gridShape[1]) * shape[0] + modulo(i - start[0], gridShape[0])] = 1;
  return { start, shape, values };
}
