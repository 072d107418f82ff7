import type { Balls } from '../../core/job.js';
import type { Vec3 } from '../../geometry/vector.js';
import { lengthScaleOf, roundAndFit, type Packing } from '../feasibility.js';
import { toHardPacking } from '../local.js';
import { POLISH_PRESSURE } from '../parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { SoftBallRelaxation } from '../relax/relaxation.js';

/** The centres of the first balls of a list, and the common factor on their radii. At 1 they are as given. */
export interface Layout {
  points: Vec3[];
  factor: number;
}

/** Balls of given radii. Each prefix of the list is a packing problem of its own. */
export class BallList {
  readonly length: number;
  /** The least factor at which the balls count as fitting. */
  readonly minFactor: number;

  private readonly problems = new Map<number, PackingProblem>();

  /** `base` counts the work. Insertion and the search need the largest radius first. */
  constructor(
    readonly base: PackingProblem,
    readonly radii: readonly number[],
  ) {
    this.length = radii.length;
    this.minFactor = 1 - FIT_TOLERANCE / Math.max(FIT_TOLERANCE, ...radii);
  }

  /** The problem of the first `count` balls. */
  prefix(count = this.length): PackingProblem {
    let problem = this.problems.get(count);
    if (!problem) this.problems.set(count, (problem = this.base.withRadii(this.radii.slice(0, count))));
    return problem;
  }

  /** No layout of the whole list has a larger factor. */
  get factorBound(): number {
    return this.prefix().radiusBound(this.length) / this.prefix().meanSize;
  }

  toPacking({ points, factor }: Layout): Packing {
    const problem = this.prefix(points.length);
    const value = factor * problem.meanSize;
    return { centres: problem.flatten(points), radii: problem.radiiFor(points.length, value), value };
  }

  toLayout({ centres, radii }: Balls): Layout {
    const problem = this.prefix(radii.length);
    return { points: problem.pointsOf(centres), factor: radii[0] / (problem.sizeOf(0) * problem.meanSize) };
  }

  /** The largest factor about these centres. */
  fit(points: Vec3[]): Layout {
    return this.toLayout(roundAndFit(this.prefix(points.length), this.base.flatten(points)));
  }

  /** The soft balls near a layout, at the last of these relative pressures, and the sum of each one's overlaps. */
  async relax(layout: Layout, first: number, last: number): Promise<Layout & { overlaps: Float64Array }> {
    const { length } = layout.points;
    const relaxation = new SoftBallRelaxation(this.prefix(length), length, this.lengthScaleOf(layout));
    relaxation.balls = this.toPacking(layout);
    await relaxation.relax(first, last);
    return { ...this.toLayout(relaxation.balls), overlaps: relaxation.overlaps };
  }

  /** The local optimum of hard balls near a layout. With a `target` factor, only as exact as it takes to compare. */
  async harden(layout: Layout, firstPressure: number, target?: number): Promise<Layout> {
    const soft = await this.relax(layout, firstPressure, POLISH_PRESSURE);
    const fitted = this.fit(soft.points);
    const isDecided = target !== undefined && (fitted.factor >= target || soft.factor < target);
    if (isDecided || this.base.job.spec.preview) return fitted;
    const problem = this.prefix(soft.points.length);
    return this.toLayout(await toHardPacking(problem, this.toPacking(soft), this.lengthScaleOf(soft)));
  }

  private lengthScaleOf(layout: Layout): number {
    return lengthScaleOf(this.prefix(layout.points.length), this.toPacking(layout));
  }
}
