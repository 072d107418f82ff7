import type { MeshGeometry } from '../mesh/geometry.js';
import type { ObjectiveGradient, SmoothObjective } from './objective.js';
import type { ContactPenalty } from './penalty.js';

/**
 * The smooth objective plus the contact penalty, as each vertex moves by t along its normal. The optimiser's variables
 * are x = t / scale.
 */
export class SurfaceEnergy {
  /** Of each cell, at the last point evaluated. */
  readonly areas: number[];
  readonly volumes: number[];
  /** For each vertex: t, its displacement, and the derivatives by t of its cell's area and volume. */
  private readonly distances: Float64Array;
  private readonly displacements: Float64Array;
  private readonly areaGradient: Float64Array;
  private readonly volumeGradient: Float64Array;

  constructor(
    private readonly geometry: MeshGeometry,
    private readonly objective: SmoothObjective,
    private readonly penalty: ContactPenalty,
    private readonly scales: Float64Array,
  ) {
    this.areas = [...geometry.areas];
    this.volumes = [...geometry.volumes];
    this.distances = new Float64Array(scales.length);
    this.displacements = new Float64Array(geometry.normals.length);
    this.areaGradient = new Float64Array(scales.length);
    this.volumeGradient = new Float64Array(scales.length);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    this.move(x);
    this.measure();
    const smooth = this.objective(this);
    const penalty = this.penalty.evaluate(this.distances, gradient.fill(0));
    this.addObjectiveGradient(smooth, gradient);
    return smooth.value + penalty;
  }

  private move(x: Float64Array): void {
    const { distances, displacements, scales } = this;
    const { normals } = this.geometry;
    for (let vertex = 0, i = 0; vertex < x.length; vertex++) {
      distances[vertex] = x[vertex] * scales[vertex];
      for (let axis = 0; axis < 3; axis++, i++) displacements[i] = distances[vertex] * normals[i];
    }
  }

  /** Adds the objective's derivatives by t to the penalty's, and converts the sum to derivatives by x. */
  private addObjectiveGradient({ tensions, pressures }: ObjectiveGradient, gradient: Float64Array): void {
    const { areaGradient, volumeGradient, scales } = this;
    const { cellOf } = this.geometry.mesh;
    for (let vertex = 0; vertex < gradient.length; vertex++) {
      const derivative =
        tensions[cellOf[vertex]] * areaGradient[vertex] - pressures[cellOf[vertex]] * volumeGradient[vertex];
      gradient[vertex] = scales[vertex] * (gradient[vertex] + derivative);
    }
  }

  /**
   * A triangle with edges u, v and N = u × v has the area |N| / 2, and adds N / 6 to the volume's gradient at each
   * corner. As its corners move by m̄ on average it sweeps m̄ · (3 N₀ + 3 N − δu × δv) / 12.
   */
  private measure(): void {
    const { areas, volumes, displacements: m, areaGradient, volumeGradient } = this;
    const { corners: p, faceNormals, faceAreas, normals } = this.geometry;
    const { triangles, cellOf } = this.geometry.mesh;
    areas.fill(0);
    this.geometry.volumes.forEach((volume, cell) => (volumes[cell] = volume));
    areaGradient.fill(0);
    volumeGradient.fill(0);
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
      const bx = half * (vy * nz - vz * ny);
      const by = half * (vz * nx - vx * nz);
      const bz = half * (vx * ny - vy * nx);
      const cx = half * (ny * uz - nz * uy);
      const cy = half * (nz * ux - nx * uz);
      const cz = half * (nx * uy - ny * ux);
      areaGradient[triangles[i]] -= normals[a] * (bx + cx) + normals[a + 1] * (by + cy) + normals[a + 2] * (bz + cz);
      areaGradient[triangles[i + 1]] += normals[b] * bx + normals[b + 1] * by + normals[b + 2] * bz;
      areaGradient[triangles[i + 2]] += normals[c] * cx + normals[c + 1] * cy + normals[c + 2] * cz;
      volumeGradient[triangles[i]] += (normals[a] * nx + normals[a + 1] * ny + normals[a + 2] * nz) / 6;
      volumeGradient[triangles[i + 1]] += (normals[b] * nx + normals[b + 1] * ny + normals[b + 2] * nz) / 6;
      volumeGradient[triangles[i + 2]] += (normals[c] * nx + normals[c + 1] * ny + normals[c + 2] * nz) / 6;
    }
  }
}
