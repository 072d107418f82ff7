import type { Random } from '../../../numerics/random.js';
import { MAX_START_SHRINKAGE } from '../parameters.js';
import { changedMesh, type CellMesh } from './cell-mesh.js';

/**
 * Shrinks each cell about the mean of its vertices, by a random factor. The cells then regrow unequally, which takes a
 * symmetric layout off its saddle point. Not for a periodic box, in which that mean is not defined.
 */
export function shrinkAtRandom(mesh: CellMesh, random: Random): CellMesh {
  const { cellOf } = mesh;
  const factors = mesh.volumes.map(() => 1 - MAX_START_SHRINKAGE * random());
  const sums = new Float64Array(3 * factors.length);
  const counts = new Uint32Array(factors.length);
  mesh.positions.forEach((value, i) => (sums[3 * cellOf[Math.floor(i / 3)] + (i % 3)] += value));
  for (const cell of cellOf) counts[cell]++;
  const positions = mesh.positions.map((value, i) => {
    const cell = cellOf[Math.floor(i / 3)];
    const mean = sums[3 * cell + (i % 3)] / counts[cell];
    return mean + factors[cell] * (value - mean);
  });
  return changedMesh(mesh, { positions, volumes: mesh.volumes.map((volume, cell) => volume * factors[cell] ** 3) });
}
