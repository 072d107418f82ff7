import type { TriangleMesh } from '../../core/region.js';

/** A point whose foot lies nearer than this to a triangle's side counts as facing that side. */
const RIM = 1e-14;
/** A triangle whose height is a smaller share of its length is a line, and has no normal. */
const THINNEST = 1e-13;

/** What `Foot.feature` holds if the point lies within the triangle. */
export const FACE = -1;

/** The point of a triangle that is nearest to another point. */
export class Foot {
  /** From the foot to the other point. */
  dx = 0.0;
  dy = 0.0;
  dz = 0.0;
  /** `FACE`; 0, 1 or 2 for a corner; 3, 4 or 5 for the side that starts at that corner. */
  feature = FACE;
}

/** A surface's triangles, laid out for distance queries. */
export class Facets {
  readonly surface: TriangleMesh;
  readonly count: number;
  /** Nine numbers for each triangle. */
  readonly corners: Float64Array;
  /** A unit vector for each triangle, by the right-hand rule, or zero if it has no area. */
  readonly normals: Float64Array;
  readonly areas: Float64Array;

  constructor(surface: TriangleMesh) {
    this.surface = surface;
    this.count = surface.triangles.length / 3;
    this.corners = new Float64Array(9 * this.count);
    this.normals = new Float64Array(3 * this.count);
    this.areas = new Float64Array(this.count);
    for (let triangle = 0; triangle < this.count; triangle++) this.load(triangle);
  }

  /** Turns a triangle to face the other way, in `surface` too. */
  flip(triangle: number): void {
    this.surface.triangles.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
    this.load(triangle);
  }

  /** How far a point lies in front of a triangle's plane. */
  height(triangle: number, x: number, y: number, z: number): number {
    const { corners: c, normals: n } = this;
    const at = 9 * triangle;
    return (
      n[3 * triangle] * (x - c[at]) + n[3 * triangle + 1] * (y - c[at + 1]) + n[3 * triangle + 2] * (z - c[at + 2])
    );
  }

  /** The squared distance from a point to a triangle. Describes the nearest point in `foot`. */
  project(triangle: number, x: number, y: number, z: number, foot: Foot): number {
    const c = this.corners;
    const nx = this.normals[3 * triangle];
    const ny = this.normals[3 * triangle + 1];
    const nz = this.normals[3 * triangle + 2];
    let least = Infinity;
    for (let i = 0; i < 3; i++) {
      const j = i === 2 ? 0 : i + 1;
      const from = 9 * triangle + 3 * i;
      const to = 9 * triangle + 3 * j;
      const ex = c[to] - c[from];
      const ey = c[to + 1] - c[from + 1];
      const ez = c[to + 2] - c[from + 2];
      const px = x - c[from];
      const py = y - c[from + 1];
      const pz = z - c[from + 2];
      const squaredLength = ex * ex + ey * ey + ez * ez;
      const within = nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px);
      if (within > 0 && within * within > RIM * RIM * squaredLength) continue;

      const along = px * ex + py * ey + pz * ez;
      const t = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
      const dx = px - t * ex;
      const dy = py - t * ey;
      const dz = pz - t * ez;
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= least) continue;
      least = squared;
      foot.dx = dx;
      foot.dy = dy;
      foot.dz = dz;
      foot.feature = t === 0 ? i : t === 1 ? j : 3 + i;
    }
    if (least < Infinity) return least;

    const height = this.height(triangle, x, y, z);
    foot.dx = height * nx;
    foot.dy = height * ny;
    foot.dz = height * nz;
    foot.feature = FACE;
    return height * height;
  }

  private load(triangle: number): void {
    const { positions, triangles } = this.surface;
    const c = this.corners;
    const at = 9 * triangle;
    for (let i = 0; i < 3; i++) {
      for (let axis = 0; axis < 3; axis++) c[at + 3 * i + axis] = positions[3 * triangles[3 * triangle + i] + axis];
    }
    const ux = c[at + 3] - c[at];
    const uy = c[at + 4] - c[at + 1];
    const uz = c[at + 5] - c[at + 2];
    const vx = c[at + 6] - c[at];
    const vy = c[at + 7] - c[at + 1];
    const vz = c[at + 8] - c[at + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const isLine = length <= THINNEST * Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz);
    const divisor = isLine ? Infinity : length;
    this.areas[triangle] = isLine ? 0 : length / 2;
    this.normals[3 * triangle] = nx / divisor;
    this.normals[3 * triangle + 1] = ny / divisor;
    this.normals[3 * triangle + 2] = nz / divisor;
  }
}
