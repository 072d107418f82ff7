// The holes between balls of any sizes: the local maxima of the clearance, which is the radius of the largest empty ball
// about a point. They are found by steepest ascent from the balls' surfaces and from samples of the domain.
import FlatQueue from 'flatqueue';
import type { WallHit } from '../../core/region.js';
import { completeAxes } from '../../geometry/basis.js';
import type { EmptyBall } from '../../geometry/empty-balls.js';
import { minimumImage } from '../../geometry/periodic.js';
import { plus, type Vec3 } from '../../geometry/vector.js';
import type { PackingProblem } from '../problem.js';
import type { SamplingContext } from '../sampling.js';
import { HOLE_ASCENT, HOLE_SEEDS, WORK_PER_CLEARANCE_TERM, WORK_PER_SCANNED_BALL } from './parameters.js';

/** An ascent goes on until the hole is this much larger than is asked for, so that rounding cannot close it. */
const OVERSIZE = 1.01;
/** Smaller balls are given this much room, in unit lengths. */
const MIN_HOLE_RADIUS = 1e-8;
/** How far an ascent may go from its start, in radii asked for. */
const MAX_TRAVEL = 2;
const GILBERT_ITERATIONS = 4;

export type HoleContext = Pick<SamplingContext, 'samples' | 'random'>;

interface Candidate extends EmptyBall {
  /** The number of balls when `radius` was measured. */
  measuredAt: number;
}

/** A priority queue of holes, largest first. A hole is measured again only when it comes to the front. */
export class HoleQueue {
  /** Four numbers for each ball: its centre, and its radius plus the gap. */
  private readonly balls: number[] = [];
  private readonly queue = new FlatQueue<Candidate>();
  /** During an ascent: the balls in reach, laid out as `balls`. */
  private readonly near: number[] = [];
  /** After `clearance`: four numbers for each obstacle, the unit vector away from it and the distance to it. */
  private readonly terms: number[] = [];
  private termCount = 0;
  private readonly hits: WallHit[] = [];

  /** `margin` includes the part that grows with the common factor. */
  constructor(
    private readonly problem: PackingProblem,
    points: Vec3[],
    radii: ArrayLike<number>,
    private readonly margin: number,
    private readonly context: HoleContext,
  ) {
    const { samples, random } = context;
    const first = Math.floor(random() * samples.length);
    for (let i = 0; i < HOLE_SEEDS; i++) this.enqueue(samples[(first + i) % samples.length].centre, Infinity);
    points.forEach((point, ball) => this.add(point, radii[ball], Infinity));
  }

  /** Removes a hole that holds a ball of this radius, or else the largest. The radii must not grow from call to call. */
  async take(radius: number): Promise<EmptyBall> {
    const { problem, queue, balls } = this;
    const wanted = OVERSIZE * Math.max(radius, MIN_HOLE_RADIUS);
    for (;;) {
      const hole = queue.pop()!;
      if (hole.measuredAt === balls.length) return hole;
      const measured = this.ascend(hole.centre, wanted);
      if (measured.radius >= wanted) return measured;
      queue.push(measured, -measured.radius);
      if (problem.isYieldDue()) await problem.job.yield();
    }
  }

  /** Returns a hole that was taken and not used. */
  putBack({ centre, radius }: EmptyBall): void {
    this.queue.push({ centre, radius, measuredAt: this.balls.length }, -radius);
  }

  /** Adds a ball, and candidates around it whose holes are expected to have this radius. */
  add(centre: Vec3, radius: number, expectedRadius: number): void {
    const { dimension, gap } = this.problem;
    this.balls.push(...centre, radius + gap);
    const distance = Math.max(radius, MIN_HOLE_RADIUS) + gap;
    for (const axis of completeAxes([], dimension, this.context.random)) {
      for (const sign of [1, -1]) this.enqueue(plus(centre, axis, sign * distance), expectedRadius);
    }
  }

  private enqueue(centre: Vec3, radius: number): void {
    this.queue.push({ centre, radius, measuredAt: -1 }, -radius);
  }

  /** Steepest ascent of the clearance, until it reaches `wanted` or stalls. */
  private ascend(start: Vec3, wanted: number): Candidate {
    const { first, growth, shrinkage, tolerance, maxSteps } = HOLE_ASCENT;
    const depth = this.findNearBalls(start, (MAX_TRAVEL + 1) * wanted);
    let centre = start;
    let step = first * wanted;
    let radius = depth < -MAX_TRAVEL * wanted ? depth : this.clearance(centre, wanted);
    let direction = radius > -MAX_TRAVEL * wanted ? this.ascentDirection(radius + step) : undefined;
    for (let n = 0, travel = 0; direction && n < maxSteps && radius < wanted; n++) {
      step = Math.min(step, MAX_TRAVEL * wanted - travel);
      if (step < tolerance * Math.max(Math.abs(radius), tolerance * wanted)) break;
      const trial = plus(centre, direction, step);
      const clearance = this.clearance(trial, wanted);
      if (clearance > radius) {
        travel += step;
        centre = trial;
        radius = clearance;
        step *= growth;
      } else {
        step *= shrinkage;
        this.clearance(centre, wanted);
      }
      direction = this.ascentDirection(radius + step);
    }
    return { centre, radius, measuredAt: this.balls.length };
  }

  /** Fills `near`, and returns the clearance from the balls, up to `reach`. */
  private findNearBalls([x, y, z]: Vec3, reach: number): number {
    const { balls, near, problem } = this;
    const { periodic, size } = problem.region;
    let least = reach;
    near.length = 0;
    for (let at = 0; at < balls.length; at += 4) {
      const limit = balls[at + 3] + reach;
      const dx = periodic ? minimumImage(balls[at] - x, size[0]) : balls[at] - x;
      const dy = periodic ? minimumImage(balls[at + 1] - y, size[1]) : balls[at + 1] - y;
      const dz = periodic ? minimumImage(balls[at + 2] - z, size[2]) : balls[at + 2] - z;
      const square = dx * dx + dy * dy + dz * dz;
      if (square > limit * limit) continue;
      near.push(balls[at], balls[at + 1], balls[at + 2], balls[at + 3]);
      least = Math.min(least, Math.sqrt(square) - balls[at + 3]);
    }
    problem.work += (WORK_PER_SCANNED_BALL * balls.length) / 4;
    return least;
  }

  /** The clearance at a point, up to `limit`. Fills `terms`. */
  private clearance([x, y, z]: Vec3, limit: number): number {
    const { problem, near, hits, margin } = this;
    const { periodic, size } = problem.region;
    let least = limit;
    this.termCount = 0;
    for (let at = 0; at < near.length; at += 4) {
      const dx = periodic ? minimumImage(x - near[at], size[0]) : x - near[at];
      const dy = periodic ? minimumImage(y - near[at + 1], size[1]) : y - near[at + 1];
      const dz = periodic ? minimumImage(z - near[at + 2], size[2]) : z - near[at + 2];
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz) || Number.MIN_VALUE;
      least = Math.min(least, this.addTerm(dx / distance, dy / distance, dz / distance, distance - near[at + 3]));
    }
    for (let n = periodic ? -1 : problem.nearWalls(x, y, z, Math.max(0, limit + margin), hits) - 1; n >= 0; n--) {
      const { nx, ny, nz, signedDistance } = hits[n];
      least = Math.min(least, this.addTerm(nx, ny, nz, signedDistance - margin));
    }
    problem.work += WORK_PER_CLEARANCE_TERM * this.termCount;
    return least;
  }

  private addTerm(nx: number, ny: number, nz: number, distance: number): number {
    const at = 4 * this.termCount++;
    this.terms[at] = nx;
    this.terms[at + 1] = ny;
    this.terms[at + 2] = nz;
    return (this.terms[at + 3] = distance);
  }

  /** The unit vector toward the least-norm point in the convex hull of the nearer terms' normals (Gilbert's algorithm). */
  private ascentDirection(maxDistance: number): Vec3 | undefined {
    const { terms, termCount } = this;
    let [x, y, z] = [0, 0, 0];
    for (let iteration = 0; iteration < GILBERT_ITERATIONS; iteration++) {
      let support = -1;
      let least = Infinity;
      for (let at = 0; at < 4 * termCount; at += 4) {
        const key = iteration ? x * terms[at] + y * terms[at + 1] + z * terms[at + 2] : terms[at + 3];
        if (terms[at + 3] > maxDistance || key >= least) continue;
        support = at;
        least = key;
      }
      if (support < 0) return undefined;
      const dx = terms[support] - x;
      const dy = terms[support + 1] - y;
      const dz = terms[support + 2] - z;
      const t = iteration ? Math.min(1, -(x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz)) : 1;
      if (!(t > 0)) break;
      x += t * dx;
      y += t * dy;
      z += t * dz;
    }
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > 0 ? [x / length, y / length, z / length] : undefined;
  }
}
