import type { Skin } from './skin.js';

/**
 * Where a curved skin turns away from the viewer: the zeros of normal · `near`, which is linear on each triangle.
 * Six numbers for each line, in the skin's own coordinates.
 */
export function silhouetteOf({ positions, normals, triangles }: Skin, near: number[]): number[] {
  const facing = new Float32Array(normals.length / 3);
  for (let corner = 0; corner < facing.length; corner++) {
    facing[corner] =
      normals[3 * corner] * near[0] + normals[3 * corner + 1] * near[1] + normals[3 * corner + 2] * near[2];
  }
  const ends: number[] = [];
  for (let i = 0; i < triangles.length; i++) {
    const from = triangles[i];
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    if (facing[from] > 0 === facing[to] > 0) continue;
    const t = facing[from] / (facing[from] - facing[to]);
    for (let axis = 0; axis < 3; axis++) ends.push((1 - t) * positions[3 * from + axis] + t * positions[3 * to + axis]);
  }
  return ends;
}
