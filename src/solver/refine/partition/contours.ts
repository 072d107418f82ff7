import type { Field } from '../../core/field.js';
import type { FieldPicture } from '../../core/types.js';
import { pictureOf } from '../../field/picture.js';
import type { Vec2 } from '../../geometry/vector.js';
import { clamp, modulo } from '../../numerics/scalars.js';
import type { Border, BorderNetwork, NetworkNode } from './network.js';
import type { PartitionWalls } from './walls.js';

/** In grid steps. It keeps the borders off walls that follow the grid. */
const GRID_OFFSET: Vec2 = [0.0137, 0.0291];

/**
 * Multi-label marching triangles: the borders between the densest cells, in short pieces, over the bounding box and a
 * little beyond. Each square of the grid counts as two triangles, so no more than three cells meet anywhere.
 */
export function contourNetwork(field: Field, { region: { periodic, size }, rings }: PartitionWalls): BorderNetwork {
  const picture = pictureOf(field);
  const [nx, ny] = picture.shape;
  const labels = leadersOf(picture);
  const step = [0, 1].map((axis) => size[axis] / (picture.shape[axis] - (periodic ? 0 : 1)));
  const inRange = (i: number, count: number): number => (periodic ? modulo(i, count) : clamp(i, 0, count - 1));
  const cellAt = ([i, j]: number[]): number => labels[inRange(i, nx) + nx * inRange(j, ny)];
  const centreOf = (corners: number[][]): number[] =>
    [0, 1].map(
      (axis) => (corners.reduce((total, at) => total + at[axis], 0) / corners.length + GRID_OFFSET[axis]) * step[axis],
    );

  const midpoints = new Map<string, NetworkNode>();
  const midpointOf = (a: number[], b: number[]): NetworkNode => {
    const key = [0, 1]
      .map((axis) => (periodic ? modulo(a[axis] + b[axis], 2 * picture.shape[axis]) : a[axis] + b[axis]))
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

/** The leading cell at each point. A point with no density takes that of the nearest point with some. */
function leadersOf({ shape: [nx], owner, density }: FieldPicture): Uint16Array {
  const known = density.map((level) => Math.min(level, 1));
  const queue: number[] = [];
  known.forEach((isKnown, point) => isKnown && queue.push(point));
  for (const point of queue) {
    for (const next of [point % nx ? point - 1 : -1, (point + 1) % nx ? point + 1 : -1, point - nx, point + nx]) {
      if (known[next] !== 0) continue;
      known[next] = 1;
      owner[next] = owner[point];
      queue.push(next);
    }
  }
  return owner;
}
