import type { TriangleMesh } from '../half-edges.js';

/** A point whose projection lies nearer than this to an edge is closest to that edge, not to the face. */
const EDGE_TOLERANCE = 1e-14;
/** A triangle with a smaller ratio of height to length is degenerate, and has no normal. */
const MIN_ASPECT_RATIO = 1e-13;

/** The `feature` of a closest point in the interior of its triangle. */
export const IN_FACE = -1;

/** The point of a triangle that is closest to a query point. */
export class ClosestPoint {
  /** From the closest point to the query point. */
  dx = 0.0;
  dy = 0.0;
  dz = 0.0;
  /** `IN_FACE`; 0, 1 or 2 for a vertex; 3, 4 or 5 for the edge that starts at that vertex. */
  feature = IN_FACE;
}

/** A surface's triangles, laid out for distance queries. */
export class PackedTriangles {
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

  /** Reverses a triangle's orientation, in `surface` too. */
  flip(triangle: number): void {
    this.surface.triangles.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
    this.load(triangle);
  }

  /** The signed distance from a triangle's plane to a point, positive in front. */
  height(triangle: number, x: number, y: number, z: number): number {
    const { corners: c, normals: n } = this;
    const offset = 9 * triangle;
    return (
      n[3 * triangle] * (x - c[offset]) +
      n[3 * triangle + 1] * (y - c[offset + 1]) +
      n[3 * triangle + 2] * (z - c[offset + 2])
    );
  }

  /** The squared distance from a point to a triangle. Describes the closest point in `closest`. */
  squaredDistance(triangle: number, x: number, y: number, z: number, closest: ClosestPoint): number {
    const c = this.corners;
    const nx = this.normals[3 * triangle];
    const ny = this.normals[3 * triangle + 1];
    const nz = this.normals[3 * triangle + 2];
    let minSquared = Infinity;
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
      const inward = nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px);
      if (inward > 0 && inward * inward > EDGE_TOLERANCE * EDGE_TOLERANCE * squaredLength) continue;

      const along = px * ex + py * ey + pz * ez;
      const t = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
      const dx = px - t * ex;
      const dy = py - t * ey;
      const dz = pz - t * ez;
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= minSquared) continue;
      minSquared = squared;
      closest.dx = dx;
      closest.dy = dy;
      closest.dz = dz;
      closest.feature = t === 0 ? i : t === 1 ? j : 3 + i;
    }
    if (minSquared < Infinity) return minSquared;

    const height = this.height(triangle, x, y, z);
    closest.dx = height * nx;
    closest.dy = height * ny;
    closest.dz = height * nz;
    closest.feature = IN_FACE;
    return height * height;
  }

  private load(triangle: number): void {
    const { positions, triangles } = this.surface;
    const c = this.corners;
    const offset = 9 * triangle;
    for (let i = 0; i < 3; i++) {
      for (let axis = 0; axis < 3; axis++) c[offset + 3 * i + axis] = positions[3 * triangles[3 * triangle + i] + axis];
    }
    const ux = c[offset + 3] - c[offset];
    const uy = c[offset + 4] - c[offset + 1];
    const uz = c[offset + 5] - c[offset + 2];
    const vx = c[offset + 6] - c[offset];
    const vy = c[offset + 7] - c[offset + 1];
    const vz = c[offset + 8] - c[offset + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const isDegenerate =
      length <= MIN_ASPECT_RATIO * Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz);
    const divisor = isDegenerate ? Infinity : length;
    this.areas[triangle] = isDegenerate ? 0 : length / 2;
    this.normals[3 * triangle] = nx / divisor;
    this.normals[3 * triangle + 1] = ny / divisor;
    this.normals[3 * triangle + 2] = nz / divisor;
  }
}
