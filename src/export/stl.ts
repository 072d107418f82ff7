import { CheegerError } from '../solver/core/errors.js';
import type { Mesh, Result } from '../solver/core/types.js';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
/** Bands of latitude on a ball. It then holds 99% of the ball's volume. */
const BANDS = 24;

/** Binary STL, with a closed shell for each cell. A ball's shell is inscribed, so shells do not overlap. */
export function toStl({ dimension, centres, radii, cells }: Result): ArrayBuffer {
  if (dimension === 2) {
    throw new CheegerError('invalid-option', 'STL holds solid results only. Take a plane one as SVG, JSON or CSV.');
  }
  const ball = unitBall();
  const meshes = cells.map(
    ({ mesh }, i) => mesh ?? { ...ball, positions: ball.positions.map((p, n) => centres[i][n % 3] + radii[i] * p) },
  );
  const count = meshes.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + 4 + count * TRIANGLE_BYTES));
  file.setUint32(HEADER_BYTES, count, true);
  let offset = HEADER_BYTES + 4;
  for (const { positions, triangles } of meshes) {
    for (let t = 0; t < triangles.length; t += 3, offset += TRIANGLE_BYTES) {
      const corners = [0, 1, 2].map((c) => positions.slice(3 * triangles[t + c], 3 * triangles[t + c] + 3));
      [normalOf(corners), ...corners].forEach((triple, row) =>
        triple.forEach((value, axis) => file.setFloat32(offset + 12 * row + 4 * axis, value, true)),
      );
    }
  }
  return file.buffer;
}

function normalOf([a, b, c]: number[][]): number[] {
  const normal = [0, 1, 2].map((axis) => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  });
  const length = Math.hypot(...normal) || 1;
  return normal.map((value) => value / length);
}

function unitBall(): Mesh {
  const around = 2 * BANDS;
  const positions = [0, 0, 1, 0, 0, -1];
  const triangles: number[] = [];
  const corner = (ring: number, step: number): number =>
    ring === 0 ? 0 : ring === BANDS ? 1 : 2 + (ring - 1) * around + (step % around);
  for (let ring = 1; ring < BANDS; ring++) {
    for (let step = 0; step < around; step++) {
      const [down, turn] = [(Math.PI * ring) / BANDS, (Math.PI * step) / BANDS];
      positions.push(Math.sin(down) * Math.cos(turn), Math.sin(down) * Math.sin(turn), Math.cos(down));
      const [here, next] = [corner(ring, step), corner(ring, step + 1)];
      triangles.push(here, next, corner(ring - 1, step + 1), next, here, corner(ring + 1, step));
    }
  }
  return { positions, triangles };
}
