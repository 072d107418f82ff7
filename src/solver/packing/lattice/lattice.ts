import { dualBasis, linearCombination, STANDARD_BASIS } from '../../geometry/basis.js';
import { dot, minus, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { MAX_LATTICE_ROWS, WORK_PER_LATTICE_ROW } from '../parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';

/** In a nearly reduced basis, the nearest neighbours lie in these rows and layers. */
const NEAR_INDICES = [0, 1, -1, 2, -2];

/** The points origin + i u + j v + l w, for each origin. Rows run along u. In 2D, w is the unit vector along z. */
export interface PointLattice {
  origins: Vec3[];
  basis: Vec3[];
}

/** The sites: those points of the lattice at which a ball of this radius lies in the domain. */
export function latticeSites(problem: PackingProblem, lattice: PointLattice, radius: number): Vec3[] {
  const sites: Vec3[] = [];
  forEachSpan(problem, lattice, radius, (start, from, to) => {
    for (let i = from; i <= to; i++) sites.push(plus(start, lattice.basis[0], i));
  });
  return sites;
}

export function countSites(problem: PackingProblem, lattice: PointLattice | undefined, radius: number): number {
  let count = 0;
  if (lattice) forEachSpan(problem, lattice, radius, (_, from, to) => (count += to - from + 1));
  return count;
}

/** The nearest lattice that is commensurate with the periodic box: each period becomes a lattice vector. */
export function makeCommensurate({ region }: PackingProblem, { origins, basis }: PointLattice): PointLattice {
  const periods = STANDARD_BASIS.map((axis, i) => times(axis, region.size[i] || 1));
  const dual = dualBasis(basis);
  const coordinatesOf = (point: Vec3): number[] => dual.map((row) => dot(row, point));
  const inverse = dualBasis(periods.map((period) => coordinatesOf(period).map(Math.round) as Vec3));
  const inverseColumns = basis.map((_, i) => inverse.map((row) => row[i]));
  const strained = inverseColumns.map((weights) => linearCombination(periods, weights));
  return { origins: origins.map((origin) => linearCombination(strained, coordinatesOf(origin))), basis: strained };
}

/** Whether no two points are nearer than `spacing`. The basis must be nearly reduced. */
export function hasSpacing(
  problem: PackingProblem,
  { origins, basis: [u, v, w] }: PointLattice,
  spacing: number,
): boolean {
  for (const origin of origins) {
    for (const l of problem.dimension === 3 ? NEAR_INDICES : [0]) {
      for (const j of NEAR_INDICES) {
        const start = plus(plus(minus(origin, origins[0]), w, l), v, j);
        // The row's nearest point to the first origin, other than that origin itself.
        const i = origin === origins[0] && j === 0 && l === 0 ? 1 : -Math.round(dot(start, u) / dot(u, u));
        problem.work += WORK_PER_LATTICE_ROW;
        if (!(norm(plus(start, u, i)) >= spacing)) return false;
      }
    }
  }
  return true;
}

/** Is given the consecutive sites start + i u, for i = from … to. */
type SpanVisitor = (start: Vec3, from: number, to: number) => void;

function forEachSpan(
  problem: PackingProblem,
  { origins, basis }: PointLattice,
  radius: number,
  visit: SpanVisitor,
): void {
  const [u, v, w] = basis;
  const [, rowDual, layerDual] = dualBasis(basis);
  for (const origin of origins) {
    const [firstRow, lastRow] = indexRange(problem, rowDual, origin);
    const [firstLayer, lastLayer] = indexRange(problem, layerDual, origin);
    if (!((lastRow - firstRow + 1) * (lastLayer - firstLayer + 1) <= MAX_LATTICE_ROWS)) return;
    for (let layer = firstLayer; layer <= lastLayer; layer++) {
      for (let row = firstRow; row <= lastRow; row++) {
        traceRow(problem, plus(plus(origin, v, row), w, layer), u, radius, visit);
      }
    }
  }
}

/** The range of integers that dual · (point − origin) takes in the bounding box. */
function indexRange({ box: [min, max] }: PackingProblem, dual: Vec3, origin: Vec3): [number, number] {
  const extreme = (pick: typeof Math.min): number =>
    dual.reduce((total, slope, axis) => total + pick(slope * min[axis], slope * max[axis]), -dot(dual, origin));
  return [Math.ceil(extreme(Math.min)), Math.floor(extreme(Math.max))];
}

/** Sphere tracing along a row: one distance query decides all the points within that distance. */
function traceRow(problem: PackingProblem, start: Vec3, step: Vec3, radius: number, visit: SpanVisitor): void {
  const { dimension, periodic } = problem.region;
  const [min, max] = problem.box;
  const inset = periodic ? 0 : radius + problem.margin - FIT_TOLERANCE;
  let from = -Infinity;
  let to = Infinity;
  for (let axis = 0; axis < dimension; axis++) {
    const low = (min[axis] + inset - start[axis]) / step[axis];
    const high = (max[axis] - inset - start[axis]) / step[axis];
    from = Math.max(from, Math.ceil(Math.min(low, high)));
    to = Math.min(to, Math.floor(Math.max(low, high)));
  }
  problem.work += WORK_PER_LATTICE_ROW;
  for (let i = from; i <= to && Number.isFinite(i);) {
    const point = plus(start, step, i);
    const clearance = problem.freeRadius(point) - radius + FIT_TOLERANCE;
    const last = Math.min(to, i + Math.floor(Math.abs(clearance) / norm(step)));
    if (clearance >= 0 && problem.admits(point)) visit(start, i, last);
    i = last + 1;
  }
}
