import Delaunator from 'delaunator';
import type { PlaneRegion } from '../../../core/region.js';
import type { DomainGrid } from '../../domain-grid.js';
import { pointPosition } from '../../grid.js';

/**
 * A Delaunay triangulation of the grid's interior points and of nodes on the walls. A field on it is therefore stored,
 * windowed and interpolated just as one on the grid is.
 */
export interface FittedMesh {
  /** x, y, x, y… */
  coordinates: Float64Array;
  triangles: Uint32Array;
  /** For each node the grid point whose value it takes, or -1 for the Dirichlet condition. */
  points: Int32Array;
  /** For each node the length of wall that is nearest to it. */
  wallLengths: Float64Array;
}

/** In grid steps. No interior point is near enough to an edge this short to keep it out of the Delaunay triangulation. */
const MAX_WALL_EDGE = 0.8;
const WALL_TOLERANCE = 0.02;

export function triangulate(region: PlaneRegion, domainGrid: DomainGrid): FittedMesh {
  return region.periodic ? triangulatePeriodicBox(domainGrid) : triangulateWithWalls(region, domainGrid);
}

function triangulateWithWalls(region: PlaneRegion, { grid, inside, partition }: DomainGrid): FittedMesh {
  const coordinates: number[] = [];
  const interior: number[] = [];
  inside.forEach((isInside, point) => {
    if (!isInside) return;
    interior.push(point);
    coordinates.push(...pointPosition(grid, point).slice(0, 2));
  });

  const step = Math.max(grid.step[0], grid.step[1]);
  const wallLengths = interior.map(() => 0);
  for (const ring of region.innerPolygons(WALL_TOLERANCE * step)) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [dx, dy] = [ring[i] - ring[j], ring[i + 1] - ring[j + 1]];
      const parts = Math.ceil(Math.hypot(dx, dy) / (MAX_WALL_EDGE * step));
      for (let part = 0; part < parts; part++) {
        coordinates.push(ring[j] + (dx * part) / parts, ring[j + 1] + (dy * part) / parts);
        wallLengths.push(Math.hypot(dx, dy) / parts);
      }
    }
  }

  const points = new Int32Array(wallLengths.length).fill(-1);
  points.set(interior);
  const all = new Delaunator(coordinates).triangles;
  const triangles: number[] = [];
  for (let i = 0; i < all.length; i += 3) {
    const nodes = all.subarray(i, i + 3);
    const inner = nodes.find((node) => node < interior.length);
    if (inner === undefined) continue;
    triangles.push(...nodes);
    // In a partition a wall node takes the value of an interior neighbour, in place of zero.
    if (partition) for (const node of nodes) if (points[node] < 0) points[node] = points[inner];
  }
  return {
    coordinates: Float64Array.from(coordinates),
    triangles: Uint32Array.from(triangles),
    points,
    wallLengths: Float64Array.from(wallLengths),
  };
}

/** The box with a last row and column of nodes that repeat the first. */
function triangulatePeriodicBox({ grid: { shape, step } }: DomainGrid): FittedMesh {
  const [nx, ny] = shape;
  const points = new Int32Array((nx + 1) * (ny + 1));
  const coordinates = new Float64Array(2 * points.length);
  const triangles: number[] = [];
  for (let j = 0, node = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++, node++) {
      points[node] = (i % nx) + nx * (j % ny);
      coordinates.set([i * step[0], j * step[1]], 2 * node);
      if (i < nx && j < ny) triangles.push(node, node + 1, node + nx + 2, node, node + nx + 2, node + nx + 1);
    }
  }
  return { coordinates, triangles: Uint32Array.from(triangles), points, wallLengths: new Float64Array(points.length) };
}
