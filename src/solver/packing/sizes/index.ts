// Balls of given sizes. The stages see the list sorted, largest first; the result has it in the user's order.
import type { Balls, SolverState, WarmStart } from '../../core/job.js';
import type { Vec3 } from '../../geometry/vector.js';
import { createRandom } from '../../numerics/random.js';
import { intoBoundingBox } from '../initial.js';
import { CONTINUATION } from '../parameters.js';
import type { PackingProblem, PackingState } from '../problem.js';
import { samplesFor } from '../sampling.js';
import { BallList, type Layout } from './ball-list.js';
import type { HoleContext } from './holes.js';
import { holesOf } from './insertion.js';
import { maximiseFactor } from './largest-factor.js';
import { SelectionSearch, type Selection } from './largest-selection.js';

export class ListPacker {
  /** For each ball of the sorted list, its index in the user's. */
  private readonly order: number[];
  private readonly list: BallList;
  private readonly selects: boolean;

  private constructor(
    private readonly problem: PackingProblem,
    private readonly context: HoleContext,
  ) {
    const { radii = [], objective } = problem.job.spec;
    this.order = [...radii.keys()].sort((a, b) => radii[b] - radii[a]);
    this.list = new BallList(
      problem,
      this.order.map((index) => radii[index]),
    );
    this.selects = objective === 'area';
  }

  static async create(problem: PackingProblem): Promise<ListPacker> {
    const { k, seed } = problem.job.spec;
    return new ListPacker(problem, { samples: await samplesFor(problem, k), random: createRandom(seed) });
  }

  /** Gives nothing if the gap and the margin leave no room. */
  async solve(): Promise<PackingState | undefined> {
    const { problem, list, context } = this;
    const { start } = problem.job.spec;
    const given = start && this.matchCentres(start.flat());
    if (this.selects) {
      const search = this.selectionSearch();
      return this.toState(await search.run(given && (await search.repair(given))), 1);
    }
    if (list.factorBound <= 0) return undefined;
    const best = await maximiseFactor(list, context, given && (await this.adapt(given)), (layout) =>
      this.layoutState(layout),
    );
    return best.factor > 0 ? this.layoutState(best) : undefined;
  }

  /** Each ball starts where the one with its index was. */
  async continueFrom({ balls, placed }: WarmStart): Promise<PackingState | undefined> {
    const earlier = this.matchCentres(balls.centres, placed);
    if (this.selects) return this.toState(await this.selectionSearch().repair(earlier), 1);
    const layout = earlier.size && this.list.factorBound > 0 ? await this.adapt(earlier) : undefined;
    return layout && layout.factor > 0 ? this.layoutState(layout) : undefined;
  }

  private selectionSearch(): SelectionSearch {
    return new SelectionSearch(this.list, this.context, (selection) => this.toState(selection, 1));
  }

  /** `placed` has the user's index of each centre, unless that is its own. */
  private matchCentres(coordinates: Iterable<number>, placed?: number[]): Selection {
    const points = this.problem.pointsOf(intoBoundingBox(this.problem, coordinates));
    const byIndex = new Map(points.map((point, i) => [placed?.[i] ?? i, point]));
    return new Map(this.order.flatMap((index, item) => (byIndex.has(index) ? [[item, byIndex.get(index)!]] : [])));
  }

  /** The local optimum near these centres, with the other balls in holes, or the centres as they are if that is better. */
  private async adapt(earlier: Selection): Promise<Layout> {
    const { problem, list, context } = this;
    const factor = CONTINUATION.factorFraction * list.factorBound;
    const { radii } = list.toPacking({ points: list.radii.map((): Vec3 => [0, 0, 0]), factor });
    const kept = new BallList(
      problem,
      [...earlier.keys()].map((item) => list.radii[item]),
    );
    const holes = holesOf(kept, { points: [...earlier.values()], factor }, context);
    const points: Vec3[] = [];
    for (const [item, radius] of radii.entries()) {
      points.push(earlier.get(item) ?? (await holes.take(radius)).centre);
      if (!earlier.has(item)) holes.add(points[item], radius, radius);
    }
    const unmoved = list.fit(points);
    // A jitter separates centres that coincide.
    const jittered = points.map(
      (point) => point.map((at, axis) => at + (axis < problem.dimension ? 1e-9 * context.random() : 0)) as Vec3,
    );
    const moved = await list.harden(
      { points: jittered, factor: Math.max(factor, unmoved.factor) },
      CONTINUATION.pressure,
    );
    return unmoved.factor > moved.factor ? unmoved : moved;
  }

  private layoutState({ points, factor }: Layout): PackingState & SolverState {
    return this.toState(new Map(points.entries()), factor);
  }

  private toState(selection: Selection, factor: number): PackingState {
    const { problem, order, list } = this;
    const items = [...selection.keys()].sort((a, b) => order[a] - order[b]);
    const balls: Balls = {
      centres: problem.flatten(items.map((item) => selection.get(item)!)),
      radii: Float64Array.from(items, (item) => factor * list.radii[item]),
    };
    return this.selects || items.length < list.length ? { balls, placed: items.map((item) => order[item]) } : { balls };
  }
}
