// The largest-empty-ball problem, solved over a finite set of candidate centres.
import { distance, type Period } from './periodic.js';
import type { Vec3 } from './vector.js';

/** A ball that meets no obstacle. A negative radius means that the centre lies that far inside one. */
export interface EmptyBall {
  centre: Vec3;
  radius: number;
}

/** Candidate balls that shrink as obstacles are added. Taking the largest in turn is farthest-point sampling. */
export class EmptyBalls {
  readonly balls: EmptyBall[];

  constructor(
    candidates: readonly EmptyBall[],
    private readonly period: Period,
  ) {
    this.balls = candidates.map(({ centre, radius }) => ({ centre, radius }));
  }

  /** Shrinks every candidate until it is clear of this ball, or of this point. */
  exclude(centre: Vec3, radius = 0): void {
    for (const ball of this.balls) {
      ball.radius = Math.min(ball.radius, distance(ball.centre, centre, this.period) - radius);
    }
  }

  largest(): EmptyBall | undefined {
    let best: EmptyBall | undefined;
    for (const ball of this.balls) if (!best || ball.radius > best.radius) best = ball;
    return best && { ...best };
  }
}

/**
 * Non-maximum suppression: up to `count` of the balls, largest first, skipping each one whose centre is nearer than
 * `separation(kept)` to that of a ball already kept. The cost is quadratic, so it yields after each ball that it keeps.
 */
export function* suppressNonMaxima(
  balls: readonly EmptyBall[],
  count: number,
  separation: (kept: EmptyBall) => number,
  period?: Period,
): Generator<EmptyBall> {
  const kept: EmptyBall[] = [];
  for (const ball of [...balls].sort((a, b) => b.radius - a.radius)) {
    if (kept.length === count) return;
    if (kept.some((other) => distance(other.centre, ball.centre, period) < separation(other))) continue;
    kept.push(ball);
    yield ball;
  }
}

/** All that `suppressNonMaxima` keeps, for a small count. */
export function separatedBalls(...parameters: Parameters<typeof suppressNonMaxima>): EmptyBall[] {
  return [...suppressNonMaxima(...parameters)];
}
