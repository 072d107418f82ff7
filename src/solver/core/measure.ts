import { integrateRings } from '../geometry/polygon.js';
import type { Outline, Shape, Solid } from './shape.js';

export interface ShapeMeasures {
  perimeter: number;
  measure: number;
  /** The barycentre. */
  centre: number[];
}

export function measureShape(shape: Shape): ShapeMeasures {
  return 'pieces' in shape ? measureOutline(shape) : measureSolid(shape);
}

// Both sum over simplices with an apex on the shape itself, which avoids cancellation far from the origin.

function measureOutline({ pieces, cutLength }: Outline): ShapeMeasures {
  const [x0, y0] = pieces[0][0];
  const { length, area, momentX, momentY } = integrateRings(pieces.flat(), x0, y0);
  return { perimeter: length - cutLength, measure: area, centre: [x0 + momentX / area, y0 + momentY / area] };
}

function measureSolid({ positions, triangles, cutArea }: Solid): ShapeMeasures {
  const [x0, y0, z0] = positions;
  let [area, volume, momentX, momentY, momentZ] = [0, 0, 0, 0, 0];
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ax = positions[a] - x0;
    const ay = positions[a + 1] - y0;
    const az = positions[a + 2] - z0;
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const tetrahedron = (ax * nx + ay * ny + az * nz) / 6;
    area += Math.sqrt(nx * nx + ny * ny + nz * nz) / 2;
    volume += tetrahedron;
    momentX += (tetrahedron * (3 * ax + ux + vx)) / 4;
    momentY += (tetrahedron * (3 * ay + uy + vy)) / 4;
    momentZ += (tetrahedron * (3 * az + uz + vz)) / 4;
  }
  const centre = [x0 + momentX / volume, y0 + momentY / volume, z0 + momentZ / volume];
  return { perimeter: area - cutArea, measure: volume, centre };
}
