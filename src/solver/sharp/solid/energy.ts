import type { Forces, Measures } from './objective.js';
import type { Spring } from './springs.js';
import type { Survey } from './survey.js';

/**
 * The objective as the vertices move by t along their normals, with the cost of the springs. The
 * optimiser sees x = t / scale.
 */
export class Energy {
  /** Of each cell, at the last point evaluated. */
  readonly areas: number[];
  readonly volumes: number[];
  /** For each vertex: its displacement, and the gradients of its cell's area and volume. */
  private readonly moves: Float64Array;
  private readonly areaSlopes: Float64Array;
  private readonly volumeSlopes: Float64Array;

  private readonly survey: Survey;
  private readonly weigh: (measures: Measures) => Forces;
  private readonly springs: Spring[];
  private readonly scales: Float64Array;

  constructor(survey: Survey, weigh: (measures: Measures) => Forces, springs: Spring[], scales: Float64Array) {
    this.survey = survey;
    this.weigh = weigh;
    this.springs = springs;
    this.scales = scales;
    this.areas = [...survey.areas];
    this.volumes = [...survey.volumes];
    this.moves = new Float64Array(survey.normals.length);
    this.areaSlopes = new Float64Array(survey.normals.length);
    this.volumeSlopes = new Float64Array(survey.normals.length);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { moves, areaSlopes, volumeSlopes, scales } = this;
    const { normals, mesh } = this.survey;
    for (let vertex = 0, i = 0; vertex < x.length; vertex++) {
      for (let axis = 0; axis < 3; axis++, i++) moves[i] = x[vertex] * scales[vertex] * normals[i];
    }
    this.measure();
    const { value, tensions, pressures } = this.weigh(this);
    for (let vertex = 0, i = 0; vertex < x.length; vertex++) {
      const tension = tensions[mesh.cellOf[vertex]];
      const pressure = pressures[mesh.cellOf[vertex]];
      let slope = 0;
      for (let axis = 0; axis < 3; axis++, i++) {
        slope += normals[i] * (tension * areaSlopes[i] - pressure * volumeSlopes[i]);
      }
      gradient[vertex] = scales[vertex] * slope;
    }
    return value + this.press(x, gradient);
  }

  /**
   * A triangle with sides u, v and N = u × v has the area |N| / 2, and adds N / 6 to the volume's gradient at each
   * corner. As its corners move by m̄ on average it sweeps m̄ · (3 N₀ + 3 N − δu × δv) / 12.
   */
  private measure(): void {
    const { areas, volumes, moves: m, areaSlopes, volumeSlopes } = this;
    const { corners: p, faceNormals, faceAreas } = this.survey;
    const { triangles, cellOf } = this.survey.mesh;
    areas.fill(0);
    this.survey.volumes.forEach((volume, cell) => (volumes[cell] = volume));
    areaSlopes.fill(0);
    volumeSlopes.fill(0);
    for (let t = 0, i = 0, j = 0; i < triangles.length; t++, i += 3, j += 9) {
      const a = 3 * triangles[i];
      const b = 3 * triangles[i + 1];
      const c = 3 * triangles[i + 2];
      const dux = m[b] - m[a];
      const duy = m[b + 1] - m[a + 1];
      const duz = m[b + 2] - m[a + 2];
      const dvx = m[c] - m[a];
      const dvy = m[c + 1] - m[a + 1];
      const dvz = m[c + 2] - m[a + 2];
      const ux = p[j + 3] - p[j] + dux;
      const uy = p[j + 4] - p[j + 1] + duy;
      const uz = p[j + 5] - p[j + 2] + duz;
      const vx = p[j + 6] - p[j] + dvx;
      const vy = p[j + 7] - p[j + 1] + dvy;
      const vz = p[j + 8] - p[j + 2] + dvz;
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const nz = ux * vy - uy * vx;
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
      const before = 6 * faceAreas[t];
      const swept =
        (m[a] + m[b] + m[c]) * (before * faceNormals[i] + 3 * nx - (duy * dvz - duz * dvy)) +
        (m[a + 1] + m[b + 1] + m[c + 1]) * (before * faceNormals[i + 1] + 3 * ny - (duz * dvx - dux * dvz)) +
        (m[a + 2] + m[b + 2] + m[c + 2]) * (before * faceNormals[i + 2] + 3 * nz - (dux * dvy - duy * dvx));
      const cell = cellOf[triangles[i]];
      areas[cell] += length / 2;
      volumes[cell] += swept / 36;

      const half = length && 0.5 / length;
      spread(areaSlopes, a, b, c, half * (vy * nz - vz * ny), half * (ny * uz - nz * uy));
      spread(areaSlopes, a + 1, b + 1, c + 1, half * (vz * nx - vx * nz), half * (nz * ux - nx * uz));
      spread(areaSlopes, a + 2, b + 2, c + 2, half * (vx * ny - vy * nx), half * (nx * uy - ny * ux));
      share(volumeSlopes, a, b, c, nx / 6);
      share(volumeSlopes, a + 1, b + 1, c + 1, ny / 6);
      share(volumeSlopes, a + 2, b + 2, c + 2, nz / 6);
    }
  }

  private press(x: Float64Array, gradient: Float64Array): number {
    const { scales } = this;
    let energy = 0;
    for (const { gap, vertices, rates, stiffness } of this.springs) {
      let overlap = -gap;
      for (let i = 0; i < vertices.length; i++) overlap -= rates[i] * scales[vertices[i]] * x[vertices[i]];
      if (overlap <= 0) continue;
      const force = stiffness * overlap;
      energy += (force * overlap) / 2;
      for (let i = 0; i < vertices.length; i++) gradient[vertices[i]] -= force * rates[i] * scales[vertices[i]];
    }
    return energy;
  }
}

/** Adds the slopes at two corners of a triangle, and at the first the one that balances them. */
function spread(slopes: Float64Array, a: number, b: number, c: number, atB: number, atC: number): void {
  slopes[a] -= atB + atC;
  slopes[b] += atB;
  slopes[c] += atC;
}

function share(slopes: Float64Array, a: number, b: number, c: number, slope: number): void {
  slopes[a] += slope;
  slopes[b] += slope;
  slopes[c] += slope;
}
