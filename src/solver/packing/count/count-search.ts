import type { Vec3 } from '../../geometry/vector.js';
import type { Random } from '../../numerics/random.js';
import { clamp } from '../../numerics/scalars.js';
import { MAX_BALLS } from '../../core/limits.js';
import type { Packing } from '../feasibility.js';
import { optimiseLocally } from '../local.js';
import { heuristics } from '../parameters.js';
import { FULL_SEARCH_SHORTFALL, MIN_BUDGET_BALLS } from './parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { adjustCount, samplesFor } from '../sampling.js';
import { searchWork } from '../search/budget.js';
import { PackingSearch } from '../search/search.js';

/**
 * Adds balls of a given radius: maximises the radius of a larger count, and accepts that count once it reaches the
 * given one. Several more balls get one round, and on failure half as many are tried.
 */
export class CountSearch {
  /** The most centres that are known to fit. */
  points: Vec3[] = [];

  private search?: PackingSearch;
  private increment = 1;
  private maxIncrement = heuristics.multipleInsertion ? Infinity : 1;
  /** The work of the rounds since the search last gained much. */
  private stalledWork = 0;

  constructor(
    readonly problem: PackingProblem,
    private readonly radius: number,
    private readonly random: Random,
  ) {}

  /** The least `effort` at which another step is worth its work. It rises the faster, the smaller the balls still are. */
  get requiredEffort(): number {
    const { problem, search, radius } = this;
    const count = this.points.length + 1;
    const maxCount = Math.min(MAX_BALLS, problem.component?.samples.length ?? Infinity);
    if (count > maxCount || problem.radiusBound(count) < radius - FIT_TOLERANCE || search?.isFinished) return Infinity;
    if (!search) return 0;
    const spent = this.stalledWork / searchWork(problem, Math.max(count, MIN_BUDGET_BALLS));
    return (
      spent * Math.max(1, heuristics.shortfallStop ? (this.shortfallOf(search) / FULL_SEARCH_SHORTFALL) ** 1.5 : 0)
    );
  }

  /** Goes on from these centres, if they are more than its own. */
  offer(points: Vec3[]): void {
    if (points.length <= this.points.length) return;
    this.points = points;
    this.search = undefined;
  }

  /** Inserts balls, or runs one round of the search for their largest radius. */
  async step(): Promise<void> {
    const { problem, radius } = this;
    const isRound = Boolean(this.search);
    const search = (this.search ??= await this.insertBalls());
    if (isRound) {
      const [work, shortfall] = [problem.work, this.shortfallOf(search)];
      await search.runRound();
      this.stalledWork = (this.shortfallOf(search) < shortfall / 2 ? 0 : this.stalledWork) + problem.work - work;
    }
    if (search.best.value >= radius - FIT_TOLERANCE) {
      this.offer(problem.pointsOf(search.best.centres));
      this.increment = clamp(Math.floor(spareCapacity(problem, search.best, radius) / 2), 1, this.maxIncrement);
    } else if (this.increment > 1 && (isRound || search.isFinished)) {
      this.increment = this.maxIncrement = Math.floor(this.increment / 2);
      this.search = undefined;
    }
  }

  private async insertBalls(): Promise<PackingSearch> {
    const { problem, points, radius, random } = this;
    const samples = await samplesFor(problem, points.length + this.increment);
    const count = Math.min(points.length + this.increment, MAX_BALLS, samples.length);
    const context = { samples, lengthScale: radius + problem.gap / 2, random };
    const { centres } = await adjustCount(problem, points, count, radius, context);
    this.stalledWork = 0;
    return new PackingSearch(problem, await optimiseLocally(problem, centres, context));
  }

  /** By how much the best radius falls short of the given one, in length scales. */
  private shortfallOf({ best }: PackingSearch): number {
    return (this.radius - best.value) / (this.radius + this.problem.gap / 2);
  }
}

/** How many more balls of this radius would fit at the density of a packing of larger ones. */
export function spareCapacity({ gap, dimension }: PackingProblem, { radii, value }: Packing, radius: number): number {
  return radii.length * (((2 * value + gap) / (2 * radius + gap)) ** dimension - 1);
}
