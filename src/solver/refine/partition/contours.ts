import type { Field } from '../../core/field.js';
import { labelGrid, NO_CELL, type LabelGrid } from '../../field/labels.js';
import type { Vec2 } from '../../geometry/vector.js';
import { clamp, modulo, sum } from '../../numerics/scalars.js';
import type { Border, BorderNetwork, NetworkNode } from './network.js';
import type { PartitionWalls } from './walls.js';

/** In grid steps. It keeps the borders off walls that follow the grid. */
const GRID_OFFSET: Vec2 = [0.0137, 0.0291];

/**
 * Multi-label marching triangles: the borders between the densest cells, in short pieces, over the bounding box and a
 * little beyond. Each square of the grid counts as two triangles, so no more than three cells meet anywhere.
 */
export function contourNetwork(field: Field, { region: { periodic, size }, rings }: PartitionWalls): BorderNetwork {
  const { shape } = field.grid;
  const [nx, ny] = shape;
  const labels = completeLabels(labelGrid(field));
  const step = [0, 1].map((axis) => size[axis] / (shape[axis] - (periodic ? 0 : 1)));
  const inRange = (i: number, count: number): number => (periodic ? modulo(i, count) : clamp(i, 0, count - 1));
  const cellAt = ([i, j]: number[]): number => labels[inRange(i, nx) + nx * inRange(j, ny)];
  const centreOf = (corners: number[][]): number[] =>
    [0, 1].map((axis) => (sum(corners.map((at) => at[axis])) / corners.length + GRID_OFFSET[axis]) * step[axis]);

  const midpoints = new Map<string, NetworkNode>();
  const midpointOf = (a: number[], b: number[]): NetworkNode => {
    const key = [0, 1]
      .map((axis) => (periodic ? modulo(a[axis] + b[axis], 2 * shape[axis]) : a[axis] + b[axis]))
      .join();
    const node = midpoints.get(key) ?? {};
    midpoints.set(key, node);
    return node;
  };

  const borders: Border[] = [];
  const addTriangle = (...corners: number[][]): void => {
    const centre: NetworkNode = {};
    corners.forEach((a, side) => {
      const b = corners[(side + 1) % 3];
      const [left, right] = [cellAt(a), cellAt(b)];
      if (left !== right)
        borders.push({
          from: midpointOf(a, b),
          to: centre,
          left,
          right,
          points: [...centreOf([a, b]), ...centreOf(corners)],
        });
    });
  };
  const margin = periodic ? 0 : 1;
  for (let j = -margin; j < ny; j++) {
    for (let i = -margin; i < nx; i++) {
      const [a, b, c, d] = [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
        [i, j + 1],
      ];
      if (cellAt(a) === cellAt(b) && cellAt(a) === cellAt(c) && cellAt(a) === cellAt(d)) continue;
      addTriangle(a, b, c);
      addTriangle(a, c, d);
    }
  }
  return {
    borders,
    wallCells: rings.map(({ points }) => cellAt([0, 1].map((axis) => Math.round(points[axis] / step[axis])))),
  };
}

/** Gives each point with no density the label of the nearest point with some, by breadth-first search. */
function completeLabels({ shape: [nx], labels }: LabelGrid): Int32Array {
  const queue: number[] = [];
  labels.forEach((label, point) => label !== NO_CELL && queue.push(point));
  for (const point of queue) {
    for (const next of [point % nx ? point - 1 : -1, (point + 1) % nx ? point + 1 : -1, point - nx, point + nx]) {
      if (labels[next] !== NO_CELL) continue;
      labels[next] = labels[point];
      queue.push(next);
    }
  }
  return labels;
}
