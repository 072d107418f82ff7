import type { Coroutine } from '../../solver/core/scheduler.js';
import type { FieldPicture, Mesh } from '../../solver/core/types.js';
import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';

const FULL_DENSITY = 255;

/** The bounding box of a cell's grid points, and its highest density. */
interface CellExtent {
  low: Vec3;
  high: Vec3;
  peak: number;
}

/** For each cell of the field, the closed surface on which its density is half its peak. */
export function* isosurfaces(field: FieldPicture): Coroutine<Map<number, Mesh>> {
  const meshes = new Map<number, Mesh>();
  for (const [cell, extent] of yield* cellExtents(field)) {
    // One layer of padding closes the surface, also at the boundary of the grid.
    const origin = perAxis((axis) => extent.low[axis] - 1);
    const size = perAxis((axis) => extent.high[axis] - extent.low[axis] + 3);
    const mesh = yield* surfaceNets(yield* levelSetFunction(field, cell, extent, size), size);
    const step = perAxis((axis) => (field.max[axis] - field.min[axis]) / (field.shape[axis] - 1));
    mesh.positions = mesh.positions.map((index, i) => field.min[i % 3] + (origin[i % 3] + index) * step[i % 3]);
    meshes.set(cell, mesh);
  }
  return meshes;
}

function* cellExtents({ shape, owner, density }: FieldPicture): Coroutine<Map<number, CellExtent>> {
  const extents = new Map<number, CellExtent>();
  for (let z = 0, i = 0; z < shape[2]; z++) {
    for (let y = 0; y < shape[1]; y++) {
      for (let x = 0; x < shape[0]; x++, i++) {
        if (density[i] === 0) continue;
        let extent = extents.get(owner[i]);
        if (!extent) extents.set(owner[i], (extent = { low: [x, y, z], high: [x, y, z], peak: 0 }));
        const { low, high } = extent;
        low[0] = Math.min(low[0], x);
        low[1] = Math.min(low[1], y);
        high[0] = Math.max(high[0], x);
        high[1] = Math.max(high[1], y);
        high[2] = z;
        extent.peak = Math.max(extent.peak, density[i]);
      }
    }
    yield;
  }
  return extents;
}

/** The cell's density minus half its peak, on its padded extent. */
function* levelSetFunction(
  field: FieldPicture,
  cell: number,
  { low, high, peak }: CellExtent,
  size: Vec3,
): Coroutine<Float32Array> {
  const { shape, owner, density } = field;
  const level = peak / 2;
  const values = new Float32Array(size[0] * size[1] * size[2]).fill(-level);
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      let from = (z * shape[1] + y) * shape[0] + low[0];
      let to = ((z - low[2] + 1) * size[1] + y - low[1] + 1) * size[0] + 1;
      for (let x = low[0]; x <= high[0]; x++, from++, to++) {
        // Only the largest density d is stored. If it is another cell's, this cell's is at most min(d, 1 − d).
        const value =
          owner[from] === cell ? density[from] : Math.min(density[from], FULL_DENSITY - density[from], level);
        values[to] = value - level;
      }
    }
    yield;
  }
  return values;
}

/**
 * The boundary of {values > 0}, by naive surface nets (Gibson 1998, without the relaxation): a vertex in each cube that
 * the surface passes through, and a quad that joins the four cubes round each grid edge that it crosses.
 */
function* surfaceNets(values: Float32Array, size: Vec3): Coroutine<Mesh> {
  const mesh: Mesh = { positions: [], triangles: [] };
  const strides: Vec3 = [1, size[0], size[0] * size[1]];
  const corners = Array.from({ length: 8 }, (_, c) => (c & 1) + ((c >> 1) & 1) * strides[1] + (c >> 2) * strides[2]);
  const vertexOfCube = new Int32Array(values.length);
  for (let z = 0; z < size[2] - 1; z++) {
    for (let y = 0; y < size[1] - 1; y++) {
      for (let x = 0, cube = z * strides[2] + y * strides[1]; x < size[0] - 1; x++, cube++) {
        let inside = 0;
        for (let c = 0; c < 8; c++) if (values[cube + corners[c]] > 0) inside++;
        if (inside === 0 || inside === 8) continue;
        const [dx, dy, dz] = meanCrossing(values, cube, corners);
        vertexOfCube[cube] = mesh.positions.push(x + dx, y + dy, z + dz) / 3 - 1;
        for (let axis = 0; axis < 3; axis++) {
          const startsInside = values[cube] > 0;
          if (startsInside === values[cube + strides[axis]] > 0) continue;
          const u = strides[(axis + (startsInside ? 1 : 2)) % 3];
          const v = strides[(axis + (startsInside ? 2 : 1)) % 3];
          const [first, opposite] = [vertexOfCube[cube], vertexOfCube[cube - u - v]];
          mesh.triangles.push(first, vertexOfCube[cube - u], opposite, first, opposite, vertexOfCube[cube - v]);
        }
      }
    }
    yield;
  }
  return mesh;
}

/** The mean of the zero crossings on a cube's edges, relative to its first corner. */
function meanCrossing(values: Float32Array, cube: number, corners: number[]): Vec3 {
  const sum: Vec3 = [0, 0, 0];
  let count = 0;
  for (let c = 0; c < 8; c++) {
    for (let axis = 0; axis < 3; axis++) {
      const from = values[cube + corners[c]];
      const to = values[cube + corners[c | (1 << axis)]];
      if (from > 0 === to > 0) continue;
      for (let other = 0; other < 3; other++) sum[other] += (c >> other) & 1;
      sum[axis] += from / (from - to);
      count++;
    }
  }
  return perAxis((axis) => sum[axis] / count);
}
