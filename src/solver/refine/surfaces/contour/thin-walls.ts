// The phase field misses a slit or a hole that passes between its grid points. These unlabel the nodes near such walls.
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { NO_CELL } from '../../../field/labels.js';
import { norm } from '../../../geometry/vector.js';
import { wallPointsOf } from '../constraints/reflex-edges.js';
import { clearanceOf, intersectsWall } from '../constraints/walls.js';
import { EROSION_MARGIN } from '../parameters.js';
import { NODE_CLEARANCES, type VoxelGrid } from './voxel-grid.js';

/** Triangles that cover the six faces of a box. The bits of a corner's index are its x, y and z. */
// prettier-ignore
const BOX_FACES = [
  [0, 1, 3], [0, 2, 3], [0, 1, 5], [0, 4, 5], [0, 2, 6], [0, 4, 6],
  [4, 5, 7], [4, 6, 7], [2, 3, 7], [2, 6, 7], [1, 3, 7], [1, 5, 7],
];

/** Unlabels the corners of each box in which a wall runs through a cell, or which contains a cavity of the domain. */
export async function carveThinWalls(scheduler: Scheduler, voxels: VoxelGrid): Promise<void> {
  const { region, labels, signedDistances } = voxels;
  const { step } = voxels.grid;
  const isInOneCell = (nodes: number[]): boolean =>
    nodes.every((node) => node >= 0 && labels[node] !== NO_CELL && labels[node] === labels[nodes[0]]);
  const cleared: number[] = [];
  await chunkedLoop(scheduler, labels.length, (node) => {
    if (signedDistances[node] > norm(step)) return;
    const box = voxels.boxAt(...voxels.indicesOf(node));
    const faces = BOX_FACES.map((face) => face.map((corner) => box[corner])).filter(isInOneCell);
    const meetsWall = (face: number[]): boolean =>
      intersectsWall(
        region,
        face.map((corner) => voxels.pointOf(corner)),
      );
    if (faces.some(meetsWall)) cleared.push(...box);
  });
  for (const wallPoint of await wallPointsOf(scheduler, region)) {
    const [x, y, z] = wallPoint.map((value, axis) => Math.floor(value / step[axis] - 0.5));
    const box = voxels.boxAt(x, y, z);
    if (isInOneCell(box)) cleared.push(...box);
  }
  voxels.unlabel(cleared.filter((node) => node >= 0));
}

/**
 * Reduces the signed distances by a box's circumradius R, and unlabels the nodes that are then outside. The signed
 * distance between nodes is at most R below its interpolant, so no triangle of the contours can then cross a wall.
 */
export function erode(voxels: VoxelGrid): void {
  const { region, labels, signedDistances } = voxels;
  const { step } = voxels.grid;
  const radius = norm(step) / 2;
  const safe = (1 + EROSION_MARGIN) * radius + NODE_CLEARANCES * clearanceOf(region);
  voxels.unlabel([...labels.keys()].filter((node) => labels[node] !== NO_CELL && signedDistances[node] < safe));
  // A cell's last node may be nearer to a wall, but its contour stays in the empty ball about it.
  signedDistances.set(
    signedDistances.map((signedDistance) => (signedDistance < safe ? signedDistance : signedDistance - radius)),
  );
}
