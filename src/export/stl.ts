import type { Mesh, Result } from '../solver/core/types.js';
import { cross, minus, normalised, perAxis } from '../solver/geometry/vector.js';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
/** Bands of latitude on a sphere's mesh, which then encloses 99% of the sphere's volume. */
const LATITUDE_BANDS = 24;

/** Binary STL, with a closed mesh for each cell. A sphere's mesh is inscribed, so that the meshes do not overlap. */
export function writeStl({ centres, radii, cells }: Result): ArrayBuffer {
  const sphere = uvSphere();
  const meshes = cells.map(
    ({ mesh }, i) => mesh ?? { ...sphere, positions: sphere.positions.map((p, n) => centres[i][n % 3] + radii[i] * p) },
  );
  const count = meshes.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + 4 + count * TRIANGLE_BYTES));
  file.setUint32(HEADER_BYTES, count, true);
  let offset = HEADER_BYTES + 4;
  for (const { positions, triangles } of meshes) {
    for (let t = 0; t < triangles.length; t += 3, offset += TRIANGLE_BYTES) {
      const [a, b, c] = [t, t + 1, t + 2].map((i) => perAxis((axis) => positions[3 * triangles[i] + axis]));
      const normal = normalised(cross(minus(b, a), minus(c, a)));
      [...normal, ...a, ...b, ...c].forEach((value, i) => file.setFloat32(offset + 4 * i, value, true));
    }
  }
  return file.buffer;
}

/** The unit sphere, divided by latitude and longitude. Vertices 0 and 1 are the poles. */
function uvSphere(): Mesh {
  const meridians = 2 * LATITUDE_BANDS;
  const positions = [0, 0, 1, 0, 0, -1];
  const triangles: number[] = [];
  const vertexAt = (ring: number, meridian: number): number =>
    ring === 0 ? 0 : ring === LATITUDE_BANDS ? 1 : 2 + (ring - 1) * meridians + (meridian % meridians);
  for (let ring = 1; ring < LATITUDE_BANDS; ring++) {
    for (let meridian = 0; meridian < meridians; meridian++) {
      const [polar, azimuth] = [(Math.PI * ring) / LATITUDE_BANDS, (Math.PI * meridian) / LATITUDE_BANDS];
      positions.push(Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar));
      const [vertex, next] = [vertexAt(ring, meridian), vertexAt(ring, meridian + 1)];
      triangles.push(vertex, next, vertexAt(ring - 1, meridian + 1), next, vertex, vertexAt(ring + 1, meridian));
    }
  }
  return { positions, triangles };
}
