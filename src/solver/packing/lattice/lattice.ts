import { dot, norm, plus, type Vec3 } from '../../geometry/vector.js';
import type { Arena } from '../arena.js';
import { AXES, blend, dualBasis } from '../vectors.js';

/** By how much a ball may overlap and still count as an exact fit, in unit lengths. */
export const EXACT_FIT = 1e-12;
/** A lattice with more rows than this across the bounding box is passed over. */
const MAX_ROWS = 50_000;
const WORK_PER_ROW = 2;
const NEAR_STEPS = [0, 1, -1, 2, -2];

/** The points origin + i u + j v + l w. In 2D, w is the unit vector along z. */
export interface Lattice {
  origins: Vec3[];
  basis: Vec3[];
}

/** The points of the lattice at which a ball of this radius lies in the domain. */
export function sitesOf(arena: Arena, lattice: Lattice, radius: number): Vec3[] {
  const sites: Vec3[] = [];
  forEachRun(arena, lattice, radius, (start, from, to) => {
    for (let i = from; i <= to; i++) sites.push(plus(start, lattice.basis[0], i));
  });
  return sites;
}

export function countSites(arena: Arena, lattice: Lattice | undefined, radius: number): number {
  let count = 0;
  if (lattice) forEachRun(arena, lattice, radius, (_, from, to) => (count += to - from + 1));
  return count;
}

/** The lattice nearest to this one that repeats with the periodic box: each period becomes a whole lattice vector. */
export function closeUp(arena: Arena, { origins, basis }: Lattice): Lattice {
  const periods = AXES.map((axis, i) => plus([0, 0, 0], axis, arena.region.size[i] || 1));
  const dual = dualBasis(basis);
  const steps = periods.map((period) => dual.map((row) => Math.round(dot(row, period))) as Vec3);
  const inverse = dualBasis(steps);
  const closed = basis.map((_, i) =>
    blend(
      periods,
      inverse.map((row) => row[i]),
    ),
  );
  const follow = (origin: Vec3): Vec3 =>
    blend(
      closed,
      dual.map((row) => dot(row, origin)),
    );
  return { origins: origins.map(follow), basis: closed };
}

/** Whether no two points are closer than `spacing`, in a lattice whose basis is not far from square. */
export function keepsApart(arena: Arena, { origins, basis: [u, v, w] }: Lattice, spacing: number): boolean {
  for (const origin of origins) {
    const shift = plus(origin, origins[0], -1);
    for (const l of arena.dimension === 3 ? NEAR_STEPS : [0]) {
      for (const j of NEAR_STEPS) {
        const start = plus(plus(shift, w, l), v, j);
        // The nearest point of each row, or the next one where that is the first origin itself.
        const i = origin === origins[0] && j === 0 && l === 0 ? 1 : -Math.round(dot(start, u) / dot(u, u));
        arena.work += WORK_PER_ROW;
        if (!(norm(plus(start, u, i)) >= spacing)) return false;
      }
    }
  }
  return true;
}

type RunVisitor = (start: Vec3, from: number, to: number) => void;

/** Visits the sites as runs start + i u, for i = from … to. */
function forEachRun(arena: Arena, { origins, basis }: Lattice, radius: number, visit: RunVisitor): void {
  const [u, v, w] = basis;
  const [, acrossRows, acrossLayers] = dualBasis(basis);
  for (const origin of origins) {
    const [firstRow, lastRow] = indexRange(acrossRows, origin, arena);
    const [firstLayer, lastLayer] = indexRange(acrossLayers, origin, arena);
    if (!((lastRow - firstRow + 1) * (lastLayer - firstLayer + 1) <= MAX_ROWS)) return;
    for (let layer = firstLayer; layer <= lastLayer; layer++) {
      for (let row = firstRow; row <= lastRow; row++) {
        walkRow(arena, plus(plus(origin, v, row), w, layer), u, radius, visit);
      }
    }
  }
}

/** The whole values that across · (point − origin) takes in the bounding box. */
function indexRange(across: Vec3, origin: Vec3, { box: [min, max] }: Arena): [number, number] {
  const end = (pick: typeof Math.min): number =>
    across.reduce((total, slope, axis) => total + pick(slope * min[axis], slope * max[axis]), -dot(across, origin));
  return [Math.ceil(end(Math.min)), Math.floor(end(Math.max))];
}

function walkRow(arena: Arena, start: Vec3, step: Vec3, radius: number, visit: RunVisitor): void {
  const { dimension, periodic } = arena.region;
  const [min, max] = arena.box;
  const inset = periodic ? 0 : radius + arena.margin - EXACT_FIT;
  let from = -Infinity;
  let to = Infinity;
  for (let axis = 0; axis < dimension; axis++) {
    const low = (min[axis] + inset - start[axis]) / step[axis];
    const high = (max[axis] - inset - start[axis]) / step[axis];
    from = Math.max(from, Math.ceil(Math.min(low, high)));
    to = Math.min(to, Math.floor(Math.max(low, high)));
  }
  arena.work += WORK_PER_ROW;
  // Room changes no faster than the site moves, so one question settles many sites.
  for (let i = from; i <= to && Number.isFinite(i);) {
    const spare = arena.roomAt(plus(start, step, i)) - radius + EXACT_FIT;
    const last = Math.min(to, i + Math.floor(Math.abs(spare) / norm(step)));
    if (spare >= 0) visit(start, i, last);
    i = last + 1;
  }
}
