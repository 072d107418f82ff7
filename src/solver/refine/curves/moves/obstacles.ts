import { LoopEdges } from '../../../geometry/loop-edges.js';
import { isHole, measureLoop, pointLocator, type CellLoop } from '../../../geometry/loops.js';
import { withoutObstacles } from '../boundary.js';
import { freeRadii } from '../cells.js';
import {
  MAX_OBSTACLE_PERIMETER,
  OBSTACLE_CONTACT_DISTANCE,
  SMALL_OBSTACLE_PERIMETER,
  TRIAL_STEPS,
} from '../parameters.js';
import { holesAroundObstacles } from '../pieces.js';
import type { MoveContext } from './move.js';

/**
 * A growing cell stops at an obstacle, though a hole round it may cost less than the indentation. This relaxes the
 * cells without the obstacle, and then opens the hole.
 *
 *     ──╮ ● ╭──        ─────────
 *       ╰───╯     ⇒       (●)
 */
export async function passObstacles(context: MoveContext): Promise<void> {
  const { boundary, alpha } = context;
  if (boundary.obstacles.length === 0) return;
  const radius = Math.max(...freeRadii(context.loops, boundary.period, alpha));
  const shorterThan = (radii: number): CellLoop[] =>
    boundary.obstacles.filter((obstacle) => measureLoop(obstacle).perimeter < radii * radius);
  const pass = async (obstacles: CellLoop[]): Promise<void> => {
    const relaxed = await context.relaxWithin(withoutObstacles(boundary, obstacles));
    if (relaxed) await context.attempt([...relaxed, ...holesAroundObstacles(relaxed, boundary)], TRIAL_STEPS.obstacle);
  };
  const small = shorterThan(SMALL_OBSTACLE_PERIMETER);
  if (small.length > 1 && blocking(small, context.loops, radius).length > 0) await pass(small);
  for (const obstacle of blocking(shorterThan(MAX_OBSTACLE_PERIMETER), context.loops, radius)) await pass([obstacle]);
}

/** The obstacles that exactly one cell touches from outside. */
function blocking(obstacles: CellLoop[], loops: CellLoop[], radius: number): CellLoop[] {
  const edges = new LoopEdges(loops);
  const holes = loops.filter(isHole).map(({ points }) => pointLocator([points]));
  return obstacles.filter((obstacle) => {
    if (holes.some((locate) => locate(obstacle.points[0], obstacle.points[1]))) return false;
    const walls = new LoopEdges([obstacle]);
    const cells = new Set<number>();
    for (let i = 0; i < walls.count; i++) {
      const found = edges.near(walls, i, OBSTACLE_CONTACT_DISTANCE * radius);
      for (let at = 0; at < found.count; at++) cells.add(edges.cell[found.edge[at]]);
    }
    return cells.size === 1;
  });
}
