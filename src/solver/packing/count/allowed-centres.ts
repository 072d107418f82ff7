// The set of allowed centres: the points at which a ball of the given radius keeps the margin from the walls.
import { createWallHit } from '../../core/region.js';
import { chunkedLoop } from '../../core/scheduler.js';
import type { EmptyBall } from '../../geometry/empty-balls.js';
import { perAxis, plus, type Vec3 } from '../../geometry/vector.js';
import { takeRandomItem, type Random } from '../../numerics/random.js';
import { cellKey, MAX_GRID_SIZE, neighbourOffsets } from '../cell-keys.js';
import { COVER, MIN_COMPONENT_SAMPLES, PROJECTION_STEPS } from './parameters.js';
import { FIT_TOLERANCE, type Component, type PackingProblem } from '../problem.js';

/** Cells of one grid that hold every allowed centre. */
export interface Cover {
  side: number;
  cells: CoverCell[];
}

interface CoverCell {
  centre: Vec3;
  /** The free radius at the centre less the given one; a lower bound on that if the whole cell is allowed. */
  clearance: number;
}

/** Branch and bound on a quadtree or an octree, since the free radius is 1-Lipschitz. A deadline leaves it coarser. */
export async function coverAllowedCentres(problem: PackingProblem, radius: number): Promise<Cover> {
  const { dimension, gap, job } = problem;
  const finalSide = Math.max(COVER.side[dimension] * (radius + gap / 2), 1 / MAX_GRID_SIZE[dimension]);
  const diagonals = Array.from({ length: 2 ** dimension }, (_, corner) =>
    perAxis((axis) => (axis < dimension ? ((corner >> axis) & 1) - 0.5 : 0)),
  );
  let side = finalSide * 2 ** Math.ceil(Math.log2(1 / finalSide));
  let cells: CoverCell[] = [{ centre: plus([0, 0, 0], diagonals[diagonals.length - 1], side), clearance: 0 }];
  while (side > finalSide && cells.length <= COVER.maxDivided && !problem.shouldStop()) {
    side /= 2;
    const halfDiagonal = (side * Math.sqrt(dimension)) / 2;
    const children: CoverCell[] = [];
    await chunkedLoop(job, cells.length, (i) => {
      for (const diagonal of diagonals) {
        const centre = plus(cells[i].centre, diagonal, side);
        const bound = cells[i].clearance - halfDiagonal;
        const clearance = bound > halfDiagonal ? bound : problem.freeRadius(centre) - radius;
        if (clearance > -halfDiagonal - FIT_TOLERANCE) children.push({ centre, clearance });
      }
    });
    cells = children;
  }
  return { side, cells };
}

/** The connected parts of a cover, by breadth-first search. Components nearer than a cell or two stay together. */
export async function splitCover({ job, dimension }: PackingProblem, { side, cells }: Cover): Promise<Cover[]> {
  const offsets = neighbourOffsets(dimension, side);
  const unvisited = new Map(cells.map((cell) => [cellKey(cell.centre, side), cell]));
  const parts: Cover[] = [];
  for (const first of unvisited.keys()) {
    const part: CoverCell[] = [];
    for (let front = [first]; front.length; await job.yield()) {
      const next: number[] = [];
      for (const key of front) {
        for (const offset of offsets) {
          const cell = unvisited.get(key + offset);
          if (!cell) continue;
          unvisited.delete(key + offset);
          part.push(cell);
          next.push(key + offset);
        }
      }
      front = next;
    }
    parts.push({ side, cells: part });
  }
  return parts;
}

export async function toComponent(
  problem: PackingProblem,
  { side, cells }: Cover,
  radius: number,
  random: Random,
): Promise<Component> {
  const { dimension, job, margin, region } = problem;
  const offsets = neighbourOffsets(dimension, side);
  const keys = new Set<number>();
  const samples: EmptyBall[] = [];
  await chunkedLoop(job, Math.max(cells.length, MIN_COMPONENT_SAMPLES), (i) => {
    const { centre } = cells[i % cells.length];
    const key = cellKey(centre, side);
    for (const offset of offsets) keys.add(key + offset);
    const inCell = perAxis((axis) => (axis < dimension ? centre[axis] + side * (random() - 0.5) : 0));
    const point = towardsAllowed(problem, inCell, radius);
    samples.push({ centre: point, radius: problem.signedDistance(...point) });
  });
  const usable = samples.filter((sample) => sample.radius > 0 && keys.has(cellKey(sample.centre, side)));
  const extreme = (pick: typeof Math.min, axis: number): number =>
    cells.reduce((end, { centre }) => pick(end, centre[axis]), cells[0].centre[axis]);
  const reach = side / 2 + radius + margin;
  return {
    box: [
      perAxis((axis) => Math.max(0, extreme(Math.min, axis) - reach)),
      perAxis((axis) => Math.min(region.size[axis], extreme(Math.max, axis) + reach)),
    ],
    cellSide: side,
    cells: keys,
    // The search takes runs of consecutive samples, so their order is random.
    samples: Array.from({ length: usable.length }, () => takeRandomItem(usable, random)),
  };
}

/** Alternating projections away from the nearest wall. In a narrow place the point may still not be allowed. */
export function towardsAllowed(problem: PackingProblem, start: Vec3, radius: number): Vec3 {
  const hit = createWallHit();
  let point = start;
  for (let step = 0; step < PROJECTION_STEPS; step++) {
    const overlap = radius - problem.freeRadius(point, hit);
    if (overlap < FIT_TOLERANCE / 2) break;
    point = plus(point, [hit.nx, hit.ny, hit.nz], overlap);
  }
  return point;
}
