import { NO_CELL } from '../../../field/labels.js';
import { norm } from '../../../geometry/vector.js';
import { clearanceOf } from '../constraints/walls.js';
import { EROSION_MARGIN } from '../parameters.js';
import { NODE_CLEARANCES, type VoxelGrid } from './voxel-grid.js';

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
