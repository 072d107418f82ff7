// Scenes for the tests of the 3D view, made without the solver.

const PALETTE = ['#4e79a7', '#e15759', '#59a14f', '#edc948', '#b07aa1'];

const CORNERS = Array.from({ length: 8 }, (_, c) => [c & 1, (c >> 1) & 1, c >> 2]);
const FACES = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map(Number));

const cube = {
  dimension: 3,
  min: [0, 0, 0],
  max: [1, 1, 1],
  periodic: false,
  unit: null,
  measure: 1,
  surface: { positions: CORNERS.flat(), triangles: FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) },
  edges: CORNERS.flatMap((corner, c) =>
    [1, 2, 4].filter((bit) => !(c & bit)).flatMap((bit) => [...corner, ...CORNERS[c | bit]]),
  ),
};

/** n³ touching balls in the unit cube. */
export function sphereScene(n) {
  const centres = Array.from({ length: n ** 3 }, (_, i) =>
    [i % n, Math.floor(i / n) % n, Math.floor(i / n ** 2)].map((step) => (step + 0.5) / n),
  );
  return {
    geometry: cube,
    ink: '#000000',
    palette: PALETTE,
    colourIndices: centres.map((_, i) => i % PALETTE.length),
    centres,
    radii: centres.map(() => 0.5 / n),
  };
}

/** The same with meshes of 4 · bands² triangles: balls of the `norm`, which are nearly cubes when it is large. */
export function meshScene(n, { bands = 32, norm = 2 } = {}) {
  const scene = sphereScene(n);
  return { ...scene, cells: scene.centres.map((centre) => ({ mesh: ballMesh(centre, 0.5 / n, bands, norm) })) };
}

/** The same as densities, which are ½ at 0.9 of each ball's radius. */
export function fieldScene(n, side) {
  const owner = new Uint16Array(side ** 3);
  const density = new Uint8Array(side ** 3);
  for (let i = 0; i < owner.length; i++) {
    const point = [i % side, Math.floor(i / side) % side, Math.floor(i / side ** 2)].map((at) => (n * at) / (side - 1));
    const steps = point.map((at) => Math.min(Math.floor(at), n - 1));
    const radii = 2 * Math.hypot(...point.map((at, axis) => at - steps[axis] - 0.5));
    owner[i] = steps[0] + n * (steps[1] + n * steps[2]);
    density[i] = Math.round(255 / (1 + Math.exp((side * (radii - 0.9)) / (2 * n))));
  }
  return { ...sphereScene(n), field: { shape: [side, side, side], min: cube.min, max: cube.max, owner, density } };
}

function ballMesh(centre, radius, bands, norm) {
  const mesh = { positions: [], triangles: [] };
  const meridians = 2 * bands;
  for (let band = 0; band <= bands; band++) {
    for (let step = 0; step < meridians; step++) {
      const [polar, azimuth] = [(Math.PI * band) / bands, (Math.PI * step) / bands];
      const direction = [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar)];
      const length = direction.reduce((sum, component) => sum + Math.abs(component) ** norm, 0) ** (1 / norm);
      mesh.positions.push(...direction.map((component, axis) => centre[axis] + (radius * component) / length));
      const [vertex, next] = [band * meridians + step, band * meridians + ((step + 1) % meridians)];
      if (band < bands)
        mesh.triangles.push(vertex, vertex + meridians, next + meridians, vertex, next + meridians, next);
    }
  }
  return mesh;
}
