// Measures the set {f > 0}, where f is the piecewise linear interpolant of values on a grid. Each grid cell is split
// into simplices by Kuhn's triangulation, so this is marching triangles in 2D and marching tetrahedra in 3D.

/** `side` points along each axis of the unit square or cube, x running fastest. */
export interface UnitGrid {
  dimension: 2 | 3;
  side: number;
  size: number;
}

export interface LevelSetMeasures {
  perimeter: number;
  measure: number;
}

/** Each simplex is a path from a grid cell's lowest corner to its highest, one axis at a time. */
const AXIS_ORDERS = {
  2: [
    [0, 1],
    [1, 0],
  ],
  3: [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
  ],
};

/** The values must be negative on the boundary of the grid, so that the level set is closed. */
export function measureLevelSet({ dimension, side, size }: UnitGrid, values: Float64Array): LevelSetMeasures {
  const step = 1 / (side - 1);
  const strides = [1, side, side * side].slice(0, dimension);
  const orders = AXIS_ORDERS[dimension];
  const total = { perimeter: 0, measure: 0 };
  for (let corner = 0; corner < size; corner++) {
    if (strides.some((stride) => Math.floor(corner / stride) % side === side - 1)) continue;
    for (const order of orders) {
      let point = corner;
      const f = [values[corner], ...order.map((axis) => values[(point += strides[axis])])];
      if (f.every((value) => value <= 0)) continue;
      const slope = Math.hypot(...order.map((_, i) => f[i + 1] - f[i])) / step;
      addSimplex(total, f, step ** dimension / orders.length, slope);
    }
  }
  return total;
}

/** Adds the positive part of a simplex, given f at its vertices, its volume V and the slope |∇f|. */
function addSimplex(total: LevelSetMeasures, f: number[], volume: number, slope: number): void {
  const above = f.findIndex((value) => value > 0);
  const below = f.findIndex((value) => value < 0);
  if (above < 0) return;
  if (below >= 0) {
    // Splits an edge at its zero, which splits the simplex in two.
    const fraction = f[above] / (f[above] - f[below]);
    addSimplex(total, f.with(below, 0), fraction * volume, slope);
    addSimplex(total, f.with(above, 0), (1 - fraction) * volume, slope);
    return;
  }
  total.measure += volume;
  // If f vanishes on a whole facet, that facet has the area N V / height, and the height is f / |∇f|.
  const dimension = f.length - 1;
  if (f.filter((value) => value === 0).length === dimension) total.perimeter += (dimension * volume * slope) / f[above];
}
