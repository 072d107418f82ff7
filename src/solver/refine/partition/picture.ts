// The search moves arcs, not densities. So that the density view shows the cells that won, their field is drawn.
import type { Density, Field } from '../../core/field.js';
import { measureShape } from '../../core/measure.js';
import type { Outline } from '../../core/shape.js';
import { clamp, modulo } from '../../numerics/scalars.js';
import type { Border } from './network/network.js';
import type { PartitionProblem } from './problem.js';
import { Raster } from './starts/raster.js';
import type { Partition } from './refine.js';

/** In interface widths: the density is 1 at this distance from a border, to within a grey level. */
const PROFILE_REACH = 2;

/** The cells with the interface of `like`, on a grid as fine as its own. Only the densest cell is given at each point. */
export function drawField({ shapes, network }: Partition, problem: PartitionProblem, like: Field): Field {
  const [stepX, stepY] = like.grid.step;
  const raster = new Raster(problem, problem.walls.area / shapes.length / (stepX * stepY));
  const distances = borderDistances(raster, network.borders, PROFILE_REACH * like.epsilon);
  // The squares add up to 1, so two densities meet at 1 / √2.
  const profile = distances.map((distance) => 1 / Math.hypot(1, Math.exp((-3 * distance) / like.epsilon)));
  const measures = shapes.map(measureShape);
  return {
    ...like,
    grid: raster,
    cells: shapes.map((shape) => drawCell(raster, shape, profile)),
    perimeters: measures.map(({ perimeter }) => perimeter),
    measures: measures.map(({ measure }) => measure),
  };
}

/** The distance from each pixel to the nearest border, where that is within `reach`. */
function borderDistances(
  { shape: [nx, ny], step: [stepX, stepY], periodic }: Raster,
  borders: Border[],
  reach: number,
): Float32Array {
  const distances = new Float32Array(nx * ny).fill(Infinity);
  const range = (a: number, b: number, step: number, count: number): number[] =>
    [Math.floor((Math.min(a, b) - reach) / step), Math.ceil((Math.max(a, b) + reach) / step)].map((index) =>
      periodic ? index : clamp(index, 0, count),
    );
  for (const { points } of borders) {
    for (let from = 0, to = 2; to < points.length; to += 2) {
      const [ax, ay, dx, dy] = [
        points[from],
        points[from + 1],
        points[to] - points[from],
        points[to + 1] - points[from + 1],
      ];
      const squared = dx * dx + dy * dy;
      // Edges shorter than a pixel are taken together.
      if (squared < stepX * stepY && to + 2 < points.length) continue;
      from = to;
      const [[left, right], [bottom, top]] = [range(ax, ax + dx, stepX, nx), range(ay, ay + dy, stepY, ny)];
      for (let j = bottom; j < top; j++) {
        for (let i = left; i < right; i++) {
          const x = (i + 0.5) * stepX - ax;
          const y = (j + 0.5) * stepY - ay;
          const along = clamp((x * dx + y * dy) / squared, 0, 1);
          const pixel = modulo(j, ny) * nx + modulo(i, nx);
          distances[pixel] = Math.min(distances[pixel], Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2));
        }
      }
    }
  }
  return distances;
}

function drawCell(raster: Raster, { pieces }: Outline, profile: Float32Array): Density {
  const [nx, ny] = raster.shape;
  const intervals: number[][] = [];
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  raster.scan(pieces.flat(), (row, from, to) => {
    intervals.push([row, Math.floor(from), Math.ceil(to)]);
    [left, right] = [Math.min(left, Math.floor(from)), Math.max(right, Math.ceil(to))];
    [bottom, top] = [Math.min(bottom, row), Math.max(top, row + 1)];
  });
  if (!intervals.length) return { start: [0, 0, 0], shape: [1, 1, 1], values: new Float32Array(1) };
  const [width, height] = [Math.min(right - left, nx), Math.min(top - bottom, ny)];
  const values = new Float32Array(width * height);
  for (const [row, from, to] of intervals)
    for (let i = from; i < to; i++)
      values[((row - bottom) % ny) * width + ((i - left) % nx)] = profile[modulo(row, ny) * nx + modulo(i, nx)];
  return { start: [modulo(left, nx), modulo(bottom, ny), 0], shape: [width, height, 1], values };
}
