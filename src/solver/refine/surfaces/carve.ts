// The field does not see a slit or a hole that passes between its points. These free the nodes about such walls.
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { norm } from '../../geometry/vector.js';
import { crossesWall } from './crossing.js';
import { NOBODY, type Lattice } from './lattice.js';
import { landmarksOf } from './ridges.js';
import { clearanceOf } from './walls.js';

/** Triangles that cover the six faces of a box. The bits of a corner's number are its x, y and z. */
// prettier-ignore
const BOX_FACES = [
  [0, 1, 3], [0, 2, 3], [0, 1, 5], [0, 4, 5], [0, 2, 6], [0, 4, 6],
  [4, 5, 7], [4, 6, 7], [2, 3, 7], [2, 6, 7], [1, 3, 7], [1, 5, 7],
];

/** An eroded node keeps this share of a box's circumradius as room, so that no triangle is a needle. */
const MIN_ROOM = 0.1;

/** Frees the corners of each box in which a wall runs through a cell, or which holds a whole cavity of the domain. */
export async function carve(scheduler: Scheduler, lattice: Lattice): Promise<void> {
  const { region, owners, depths, step } = lattice;
  const isWhole = (nodes: number[]): boolean =>
    nodes.every((node) => node >= 0 && owners[node] !== NOBODY && owners[node] === owners[nodes[0]]);
  const freed: number[] = [];
  await chunkedLoop(scheduler, owners.length, (node) => {
    if (depths[node] > norm(step)) return;
    const box = lattice.boxAt(...lattice.indicesOf(node));
    const faces = BOX_FACES.map((face) => face.map((corner) => box[corner])).filter(isWhole);
    const isPierced = (face: number[]): boolean =>
      crossesWall(
        region,
        face.map((corner) => lattice.pointOf(corner)),
      );
    if (faces.some(isPierced)) freed.push(...box);
  });
  for (const landmark of await landmarksOf(scheduler, region)) {
    const [x, y, z] = landmark.map((value, axis) => Math.floor(value / step[axis] - 0.5));
    const box = lattice.boxAt(x, y, z);
    if (isWhole(box)) freed.push(...box);
  }
  lattice.free(freed.filter((node) => node >= 0));
}

/**
 * Makes the walls seem nearer by a box's circumradius R, and frees the nodes that this leaves without room. A point
 * between nodes is at most R shallower than they are on average, so no triangle of the contours can then cross a wall.
 */
export function erode(lattice: Lattice): void {
  const { region, owners, depths, step } = lattice;
  const radius = norm(step) / 2;
  const safe = (1 + MIN_ROOM) * radius + 4 * clearanceOf(region);
  lattice.free([...owners.keys()].filter((node) => owners[node] !== NOBODY && depths[node] < safe));
  // A cell's last node may be shallower, but its contour stays in the ball about it.
  depths.set(depths.map((depth) => (depth < safe ? depth : depth - radius)));
}
