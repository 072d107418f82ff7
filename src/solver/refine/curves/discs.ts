// New discs in the largest empty balls that the cells leave.
import { EmptyBalls, type EmptyBall } from '../../geometry/empty-balls.js';
import { closedLoop, pointLocator, type CellLoop } from '../../geometry/loops.js';
import type { InnerBoundary } from './boundary.js';
import { toOutlines } from './cells.js';

const DISC_VERTICES = 12;

/** The candidate balls, shrunk until they are clear of the cells. */
export function ballsOutsideCells(
  candidates: readonly EmptyBall[],
  loops: CellLoop[],
  { period }: InnerBoundary,
): EmptyBalls {
  const locators = toOutlines(loops, period).flatMap(({ pieces }) =>
    pieces.map((rings) => pointLocator(rings, period)),
  );
  // On a torus a ball must also be clear of its own periodic images.
  const maxRadius = period ? Math.min(period[0], period[1]) / 2 : Infinity;
  const outside = candidates
    .filter(({ centre: [x, y] }) => !locators.some((locate) => locate(x, y)))
    .map(({ centre, radius }) => ({ centre, radius: Math.min(radius, maxRadius) }));
  const balls = new EmptyBalls(outside, period);
  for (const { points } of loops)
    for (let i = 0; i < points.length; i += 2) balls.exclude([points[i], points[i + 1], 0]);
  return balls;
}

/** Places a disc of `fill` times the radius of the largest ball, unless that radius is at most `minRadius`. */
export function placeDisc(
  balls: EmptyBalls,
  cell: number,
  fill: number,
  minRadius: number,
  vertices = DISC_VERTICES,
): CellLoop | undefined {
  const ball = balls.largest();
  if (!ball || ball.radius <= minRadius) return;
  const [x, y] = ball.centre;
  const radius = fill * ball.radius;
  balls.exclude(ball.centre, radius);
  const angles = Array.from({ length: vertices }, (_, i) => (2 * Math.PI * i) / vertices);
  return closedLoop(
    cell,
    angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
  );
}
