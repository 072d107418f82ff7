import type { Balls } from '../../core/job.js';
import { randomDirection } from '../../geometry/basis.js';
import { dot, minus, norm, normalised, plus, type Vec3 } from '../../geometry/vector.js';
import { logUniform, randomItem, randomKey } from '../../numerics/random.js';
import {
  GLOBAL_PERTURBATION,
  heuristics,
  LOCAL_PERTURBATION,
  MOVE_JITTER,
  MOVE_WEIGHTS,
  ROW_SHIFT,
  SMALL_BALL_BIAS,
  SMALL_PERTURBATION,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { reassignmentOrder, swapOrder } from './size-moves.js';
import { findHoles, type SamplingContext } from '../sampling.js';

type MoveName = keyof (typeof MOVE_WEIGHTS.convex & typeof MOVE_WEIGHTS.givenSizes);

/** The moves of basin hopping from one set of balls. To add one, give it a method, a weight and a switch. */
export class PackingMoves {
  private readonly points: Vec3[];
  /** The balls, most compressed first. */
  private readonly byOverlap: number[];
  private holes?: Vec3[];

  /** Hard balls have no `overlaps`, and are ranked at random. */
  constructor(
    private readonly problem: PackingProblem,
    private readonly context: SamplingContext,
    private readonly balls: Balls,
    private readonly overlaps: Float64Array = balls.radii.map(context.random),
  ) {
    this.points = problem.pointsOf(balls.centres);
    this.byOverlap = [...overlaps.keys()].sort((a, b) => overlaps[b] - overlaps[a]);
  }

  /** Just enough for chains of contacts to buckle another way. */
  smallPerturbation(): Balls {
    const centres = this.jitter(this.balls.centres, logUniform(SMALL_PERTURBATION, this.context.random));
    return { centres, radii: this.balls.radii };
  }

  /** A move by roulette-wheel selection, then a jitter that takes symmetric layouts off their saddle points. */
  async randomMove(): Promise<Balls> {
    const chosen = randomKey<MoveName>(MOVE_WEIGHTS[this.problem.kind], this.context.random, heuristics);
    return { centres: this.jitter(await this[chosen](), MOVE_JITTER), radii: this.balls.radii };
  }

  private swap(): Float64Array {
    return this.permute(swapOrder(this.problem.sizes!, this.context.random));
  }

  private reassignment(): Float64Array {
    return this.permute(reassignmentOrder(this.problem.sizes!, this.overlaps, this.context.random));
  }

  /** A compressed ball, or among unequal ones a small one, goes to a large hole. */
  private async relocation(): Promise<Float64Array> {
    const { problem, context, points } = this;
    this.holes ??= await findHoles(problem, this.balls, context, Math.ceil(2 * Math.sqrt(points.length)));
    const { radii } = this.balls;
    const bySize = (): number[] => [...radii.keys()].sort((a, b) => radii[a] - radii[b]);
    const isUnequal = problem.sizes !== undefined || !problem.equalRadii;
    const ball = isUnequal ? this.pickByRank(bySize(), SMALL_BALL_BIAS) : this.pickByRank(this.byOverlap);
    return problem.flatten(points.with(ball, this.pickByRank(this.holes)));
  }

  /** The balls near the line through two neighbours slide along it. */
  private rowShift(): Float64Array {
    const { problem, points } = this;
    const { lengthScale, random } = this.context;
    const pivot = randomItem(points, random);
    const offsets = points.map((point) => minus(point, pivot));
    const near = offsets.filter((offset) => norm(offset) > 0 && norm(offset) < ROW_SHIFT.neighbourReach * lengthScale);
    const neighbour = randomItem(near, random);
    const along = neighbour ? normalised(neighbour) : randomDirection(problem.dimension, random);
    const width = lengthScale * (ROW_SHIFT.minWidth + ROW_SHIFT.extraWidth * random() ** 2);
    const distance = lengthScale * (ROW_SHIFT.minDistance + ROW_SHIFT.extraDistance * random());
    const isInRow = (offset: Vec3): boolean => norm(plus(offset, along, -dot(offset, along))) < width;
    return problem.flatten(points.map((point, i) => (isInRow(offsets[i]) ? plus(point, along, distance) : point)));
  }

  /** The balls around a compressed one move in random directions. */
  private localPerturbation(): Float64Array {
    const { problem, points } = this;
    const { lengthScale, random } = this.context;
    const pivot = points[this.pickByRank(this.byOverlap)];
    const reach = lengthScale * logUniform(LOCAL_PERTURBATION.reach, random);
    const distance = lengthScale * logUniform(LOCAL_PERTURBATION.distance, random);
    const displace = (point: Vec3): Vec3 => plus(point, randomDirection(problem.dimension, random), distance);
    return problem.flatten(points.map((point) => (norm(minus(point, pivot)) > reach ? point : displace(point))));
  }

  private globalPerturbation(): Float64Array {
    return this.jitter(this.balls.centres, logUniform(GLOBAL_PERTURBATION, this.context.random));
  }

  private permute(order: number[]): Float64Array {
    return this.problem.flatten(order.map((ball) => this.points[ball]));
  }

  /** Adds uniform noise of up to `amplitude` length scales to every coordinate. */
  private jitter(centres: Float64Array, amplitude: number): Float64Array {
    const { lengthScale, random } = this.context;
    return centres.map((coordinate) => coordinate + lengthScale * amplitude * (2 * random() - 1));
  }

  /** A random item, the first being much likelier than the last. */
  private pickByRank<Item>(items: Item[], bias = 2): Item {
    return items[Math.floor(this.context.random() ** bias * items.length)];
  }
}
