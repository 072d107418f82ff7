import type { ShadedMesh } from './shaded-mesh.js';

/**
 * The smooth silhouette of Hertzmann and Zorin (2000): the zero set of normal · `toViewer`, interpolated linearly on
 * each triangle. Returns six numbers for each segment, in the mesh's own coordinates.
 */
export function silhouetteOf({ positions, normals, triangles }: ShadedMesh, toViewer: number[]): number[] {
  const [x, y, z] = toViewer;
  const facing = new Float32Array(normals.length / 3);
  for (let vertex = 0; vertex < facing.length; vertex++) {
    facing[vertex] = normals[3 * vertex] * x + normals[3 * vertex + 1] * y + normals[3 * vertex + 2] * z;
  }
  const segments: number[] = [];
  for (let i = 0; i < triangles.length; i++) {
    const from = triangles[i];
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    if (facing[from] > 0 === facing[to] > 0) continue;
    const t = facing[from] / (facing[from] - facing[to]);
    for (let axis = 0; axis < 3; axis++) {
      segments.push((1 - t) * positions[3 * from + axis] + t * positions[3 * to + axis]);
    }
  }
  return segments;
}
