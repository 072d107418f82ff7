// Meshes whose measures and distances are known without the product.

const BOX_SIDES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

export function boxMesh(min, max) {
  const corners = Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]));
  return { positions: corners.flat(), triangles: BOX_SIDES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) };
}

export function joined(...meshes) {
  const all = { positions: [], triangles: [] };
  for (const { positions, triangles } of meshes) {
    all.triangles.push(...triangles.map((corner) => corner + all.positions.length / 3));
    all.positions.push(...positions);
  }
  return all;
}

/** Unit cubes at these lattice points, each with all six of its sides. */
export function voxelMesh(voxels) {
  return joined(
    ...voxels.map((min) =>
      boxMesh(
        min,
        min.map((value) => value + 1),
      ),
    ),
  );
}

/** The signed distance to the union of the unit cubes at these lattice points, which lie in [0, side)³. */
export function voxelDistance(voxels, side, point) {
  const filled = new Set(voxels.map(String));
  const inside = filled.has(String(point.map(Math.floor)));
  let least = Infinity;
  for (let i = 0; i < (side + 2) ** 3; i++) {
    const cube = [0, 1, 2].map((axis) => (Math.floor(i / (side + 2) ** axis) % (side + 2)) - 1);
    if (filled.has(String(cube)) === inside) continue;
    least = Math.min(
      least,
      Math.hypot(...point.map((value, axis) => Math.max(cube[axis] - value, 0, value - cube[axis] - 1))),
    );
  }
  return inside ? least : -least;
}

/** A ring about the z axis, of radii 2 and 1, with 4n² triangles. */
export function torusMesh(n) {
  const mesh = { positions: [], triangles: [] };
  const corner = (i, j) => (i % (2 * n)) * n + (j % n);
  for (let i = 0; i < 2 * n; i++) {
    for (let j = 0; j < n; j++) {
      const [u, v] = [(Math.PI * i) / n, (2 * Math.PI * j) / n];
      mesh.positions.push((2 + Math.cos(v)) * Math.cos(u), (2 + Math.cos(v)) * Math.sin(u), Math.sin(v));
      mesh.triangles.push(
        corner(i, j),
        corner(i + 1, j),
        corner(i + 1, j + 1),
        corner(i, j),
        corner(i + 1, j + 1),
        corner(i, j + 1),
      );
    }
  }
  return mesh;
}

export function triples(list) {
  return Array.from({ length: list.length / 3 }, (_, i) => Array.from(list.slice(3 * i, 3 * i + 3)));
}

/** Positive if the triangles face outward. */
export function signedVolume({ positions, triangles }) {
  const corners = triples(positions);
  let sum = 0;
  for (const [a, b, c] of triples(triangles).map((triangle) => triangle.map((corner) => corners[corner]))) {
    for (let i = 0; i < 3; i++) sum += a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
  }
  return sum / 6;
}
