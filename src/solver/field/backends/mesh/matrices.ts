import { sum } from '../../../numerics/scalars.js';
import type { DomainGrid } from '../../domain-grid.js';
import type { FittedMesh } from './triangulation.js';

/** The P1 matrices, by rows, with one row for each grid point. Both have the same sparsity pattern. */
export interface P1Matrices {
  /** Row p runs from starts[p] to ends[p]. */
  starts: Int32Array;
  ends: Int32Array;
  columns: Int32Array;
  /** ε∫∇φₚ·∇φq, plus, in a partition, the lumped Robin term ∮φₚ on the diagonal. */
  stiffness: Float64Array;
  /** ∫φₚφq. */
  mass: Float64Array;
  /** A Jacobi preconditioner: below 1 where thin triangles make a row stiffer than the grid's. */
  stepFactors: Float32Array;
}

/** On a triangle of area T whose sides opposite to p and q are eₚ and eq: ∫∇φₚ·∇φq = eₚ·eq / 4T, and ∫φₚφq = (1 + δ) T / 12. */
export function assemble(
  { coordinates, triangles, points, wallLengths }: FittedMesh,
  domainGrid: DomainGrid,
): P1Matrices {
  const starts = new Int32Array(domainGrid.inside.length + 1);
  // A triangle brings at most two new columns to each of its nodes, besides the diagonal.
  for (const node of triangles) if (points[node] >= 0) starts[points[node] + 1] += starts[points[node] + 1] ? 2 : 3;
  for (let point = 1; point < starts.length; point++) starts[point] += starts[point - 1];
  const capacity = starts[starts.length - 1];
  const ends = starts.slice();
  const columns = new Int32Array(capacity);
  const stiffness = new Float64Array(capacity);
  const mass = new Float64Array(capacity);
  const slotOf = (row: number, column: number): number => {
    let slot = starts[row];
    while (slot < ends[row] && columns[slot] !== column) slot++;
    if (slot === ends[row]) columns[ends[row]++] = column;
    return slot;
  };

  const sides = new Float64Array(6);
  for (let first = 0; first < triangles.length; first += 3) {
    for (let i = 0; i < 6; i++) {
      const [from, to] = [triangles[first + (((i >> 1) + 1) % 3)], triangles[first + (((i >> 1) + 2) % 3)]];
      sides[i] = coordinates[2 * to + (i & 1)] - coordinates[2 * from + (i & 1)];
    }
    const area = Math.abs(sides[0] * sides[3] - sides[1] * sides[2]) / 2;
    for (let p = 0; p < 3; p++) {
      for (let q = 0; q < 3; q++) {
        const row = points[triangles[first + p]];
        const column = points[triangles[first + q]];
        if (row < 0 || column < 0 || area === 0) continue;
        const slot = slotOf(row, column);
        stiffness[slot] +=
          (domainGrid.epsilon * (sides[2 * p] * sides[2 * q] + sides[2 * p + 1] * sides[2 * q + 1])) / (4 * area);
        mass[slot] += ((p === q ? 2 : 1) * area) / 12;
      }
    }
  }
  wallLengths.forEach((length, node) => {
    if (length && points[node] >= 0) stiffness[slotOf(points[node], points[node])] += length;
  });
  const gridDiagonal = 2 * sum(domainGrid.stiffness);
  const stepFactors = domainGrid.inside.map((_, row) =>
    ends[row] > starts[row] ? Math.min(1, gridDiagonal / stiffness[slotOf(row, row)]) : 1,
  );
  return { starts, ends, columns, stiffness, mass, stepFactors };
}
