// Greedy placement of discs at touching positions. Unlike a lattice, it follows the walls.
import FlatQueue from 'flatqueue';
import { chunkedLoop } from '../../core/scheduler.js';
import { dot, minus, norm, type Vec3 } from '../../geometry/vector.js';
import { WORK_PER_POSITION } from '../parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { towardsAllowed, type Cover } from './allowed-centres.js';
import { PointGrid } from './point-grid.js';
import { touchingDiscAndWall, touchingTwoDiscs, touchingTwoWalls } from './touching.js';

/**
 * Which free position is taken next. `sweep` is the bottom-left rule: the first along a direction. `front` starts there
 * too, but then takes the position with the shortest path from the start, and so follows a corridor round its bends.
 */
export type GreedyRule = 'sweep' | 'front';

interface Position {
  point: Vec3;
  /** The disc beside which this position was found. */
  parent?: Position;
  /** The grandparent's path length, plus the distance from it. */
  pathLength: number;
}

/** Exceeds any path in the unit box, so that under `front` a new start waits until the front has ended. */
const START_DELAY = 1e6;

export class GreedyPlacement {
  /** The radius and the distance between centres, with room for the result's rounding. */
  private readonly paddedRadius: number;
  private readonly paddedSpacing: number;
  /** Positions at the walls, which need no other disc. */
  private readonly starts: Vec3[] = [];

  private constructor(
    private readonly problem: PackingProblem,
    private readonly radius: number,
  ) {
    const padding = Math.max(0, 2 * problem.region.roundoff - FIT_TOLERANCE / 4);
    this.paddedRadius = radius + padding;
    this.paddedSpacing = 2 * this.paddedRadius + problem.gap;
  }

  static async create(problem: PackingProblem, radius: number, { side, cells }: Cover): Promise<GreedyPlacement> {
    const greedy = new GreedyPlacement(problem, radius);
    const { paddedRadius, starts } = greedy;
    await chunkedLoop(problem.job, cells.length, (i) => {
      const { centre, clearance } = cells[i];
      if (clearance > side / Math.SQRT2 || problem.shouldStop()) return;
      const point = towardsAllowed(problem, centre, paddedRadius);
      starts.push(point, ...touchingTwoWalls(problem, point, paddedRadius, side));
    });
    return greedy;
  }

  /** The `given` centres, and as many more as the rule places. */
  async fill(given: Vec3[], rule: GreedyRule, direction: Vec3): Promise<Vec3[]> {
    const { problem, radius, paddedRadius, paddedSpacing } = this;
    const minDistance = 2 * radius + problem.gap - FIT_TOLERANCE;
    const points: Vec3[] = [];
    const placed = new PointGrid(2, 2 * paddedSpacing);
    const queue = new FlatQueue<Position>();
    const isClear = (point: Vec3): boolean => {
      problem.work += WORK_PER_POSITION;
      return !placed.near(point, minDistance).length;
    };
    const place = (parent: Position): void => {
      const centre = parent.point;
      const touching = [
        ...placed.near(centre, 2 * paddedSpacing).flatMap((other) => touchingTwoDiscs(centre, other, paddedSpacing)),
        ...touchingDiscAndWall(problem, centre, paddedSpacing, paddedRadius),
      ];
      const earlier = parent.parent ?? parent;
      for (const point of touching.filter(isClear)) {
        const pathLength = earlier.pathLength + norm(minus(point, earlier.point));
        queue.push({ point, parent, pathLength }, rule === 'front' ? pathLength : dot(point, direction));
      }
      placed.add(centre);
      points.push(centre);
    };

    const delay = rule === 'front' ? START_DELAY : 0;
    for (const point of this.starts) queue.push({ point, pathLength: 0 }, delay + dot(point, direction));
    for (const point of given) {
      if (problem.shouldStop()) return given;
      place({ point, pathLength: 0 });
      if (problem.isYieldDue()) await problem.job.yield();
    }
    for (let next = queue.pop(); next; next = queue.pop()) {
      const point = next.point.map((coordinate, axis) => (axis < 2 ? problem.job.round(coordinate, axis) : 0)) as Vec3;
      if (isClear(point) && problem.freeRadius(point) >= radius - FIT_TOLERANCE) place({ ...next, point });
      if (!problem.isYieldDue()) continue;
      await problem.job.yield();
      if (problem.shouldStop()) break;
    }
    return points;
  }
}
