// As much of a list of balls as fits, by measure: a knapsack problem whose capacity is the packing itself. Greedy
// insertion, largest first, gives a first selection. Two steps then alternate: a search for a layout that holds one more
// ball, and ruin and recreate (Schrimpf and others, 2000), which removes a few balls and inserts greedily again.
import type { SolverState } from '../../core/job.js';
import type { Vec3 } from '../../geometry/vector.js';
import { randomItem, takeRandomItem } from '../../numerics/random.js';
import { sum, unitBallMeasure } from '../../numerics/scalars.js';
import { searchWork, WorkBudget } from '../search/budget.js';
import { PackingSearch } from '../search/search.js';
import { BallList, type Layout } from './ball-list.js';
import type { HoleContext } from './holes.js';
import { holesOf } from './insertion.js';
import { INSERTION_PRESSURE, SELECTION } from './parameters.js';

/** Some of the list's balls, each with its centre, by their indices. */
export type Selection = ReadonlyMap<number, Vec3>;

/** A selection as a list of its own, with the largest factor found for it. */
interface Trial {
  items: number[];
  list: BallList;
  layout: Layout;
}

export class SelectionSearch {
  /** The first ball that the domain can hold by itself, as far as is known. */
  private first = 0;
  private enlargement?: { trial: Trial; search: PackingSearch };

  constructor(
    private readonly list: BallList,
    private readonly context: HoleContext,
    private readonly toState: (selection: Selection) => SolverState,
  ) {}

  /** The best selection within the effort. `given` is one to improve on. */
  async run(given?: Selection): Promise<Selection> {
    const { list, toState } = this;
    const { base } = list;
    let best = await this.insertGreedily(new Map(), [], true);
    if (given && this.measureOf(given) > this.measureOf(best)) best = given;
    const budget = new WorkBudget(base, searchWork(list.prefix(), Math.max(1, best.size)));
    budget.report('refine', () => toState(best), true);
    // The two steps get the same work, until the search for one more ball has nothing left to do.
    for (let balance = 0; best.size && best.size < list.length - this.first && budget.remains();) {
      const { work } = base;
      const enlarges = balance <= 0;
      const found = enlarges ? await this.searchEnlargement(best) : await this.exchange(best);
      balance += enlarges ? base.work - work || Infinity : work - base.work - 1;
      const gain = found ? this.measureOf(found) - this.measureOf(best) : -1;
      if (gain > 0) [this.enlargement, balance] = [undefined, 0];
      if (gain >= 0) best = found!;
      budget.report('search', () => toState(best), gain > 0);
    }
    return best;
  }

  /** Removes the most compressed of these balls until the rest fit, and then inserts others. */
  async repair(start: Selection): Promise<Selection> {
    const selection = new Map(start);
    for (let step = 1; selection.size; step *= 2) {
      const { items, list, layout } = this.asTrial(selection);
      if (list.fit(layout.points).factor >= list.minFactor) break;
      const soft = await list.relax(layout, INSERTION_PRESSURE, INSERTION_PRESSURE / 10);
      const hard = await list.harden(soft, INSERTION_PRESSURE / 10, list.minFactor);
      items.forEach((item, i) => selection.set(item, hard.points[i]));
      if (hard.factor >= list.minFactor) break;
      const load = (i: number): number => soft.overlaps[i] / list.radii[i];
      const byLoad = [...items.keys()].sort((a, b) => load(b) - load(a));
      for (const i of byLoad.slice(0, Math.min(step, Math.ceil(items.length / 4)))) selection.delete(items[i]);
    }
    return this.insertGreedily(selection, []);
  }

  /** Inserts the other balls, largest first. Those without a hole get room by relaxation, several at a time. */
  private async insertGreedily(start: Selection, excluded: number[], reports = false): Promise<Selection> {
    const { radii, base } = this.list;
    let selection = start;
    let waiting = [...radii.keys()].filter(
      (item) => item >= this.first && !start.has(item) && !excluded.includes(item),
    );
    let [spare, maxCount, maxRadius] = [0, Infinity, Infinity];
    while (waiting.length) {
      const relaxes = !base.shouldStop();
      selection = await this.fillHoles(selection, waiting, relaxes ? maxRadius : 0);
      waiting = waiting.filter((item) => !selection.has(item) && relaxes && radii[item] <= maxRadius);
      if (reports) base.job.report('refine', 0, () => this.toState(selection));
      if (!waiting.length) break;

      let count = 1;
      for (let total = this.measureOf([waiting[0]]); count < Math.min(maxCount, waiting.length); count++) {
        if ((total += this.measureOf([waiting[count]])) > SELECTION.spareFraction * spare) break;
      }
      const { items, list, layout } = await this.tryAdding(selection, waiting.slice(0, count));
      if (layout.factor >= list.minFactor) {
        selection = toSelection(items, layout);
        spare = this.measureOf(selection) * (layout.factor ** base.dimension - 1);
        waiting = waiting.slice(count);
      } else if (count > 1) {
        maxCount = Math.floor(count / 2);
      } else {
        [maxCount, maxRadius] = [Infinity, SELECTION.retryRatio * radii[waiting[0]]];
        if (!selection.size && reports) this.first = radii.findLastIndex((radius) => radius === radii[waiting[0]]) + 1;
      }
    }
    return selection;
  }

  /** Puts balls into holes. It skips one that has no room if its radius is above `maxRadius`, and otherwise ends. */
  private async fillHoles(start: Selection, waiting: number[], maxRadius: number): Promise<Selection> {
    const { radii, base } = this.list;
    const { list, layout } = this.asTrial(start);
    const holes = holesOf(start.size ? list : this.list, layout, this.context);
    const selection = new Map(start);
    let largestHole = Infinity;
    for (const item of waiting) {
      const hole = radii[item] <= largestHole ? await holes.take(radii[item]) : undefined;
      if (hole && hole.radius >= radii[item] + 2 * base.region.roundoff) {
        holes.add(hole.centre, radii[item], hole.radius / 2);
        selection.set(item, hole.centre);
        continue;
      }
      if (radii[item] <= maxRadius) break;
      if (hole) holes.putBack(hole);
      largestHole = hole?.radius ?? largestHole;
    }
    return selection;
  }

  /** The local optimum with these balls in the largest holes. */
  private async tryAdding(start: Selection, added: number[]): Promise<Trial> {
    const { radii } = this.list;
    const before = this.asTrial(start);
    const holes = holesOf(start.size ? before.list : this.list, before.layout, this.context);
    const selection = new Map(start);
    for (const item of added) {
      const hole = await holes.take(Math.min(1, radii[item]));
      holes.add(hole.centre, radii[item], hole.radius / 2);
      selection.set(item, hole.centre);
    }
    const trial = this.asTrial(selection);
    const { list, layout } = trial;
    if (list.factorBound < list.minFactor) return { ...trial, layout: { ...layout, factor: 0 } };
    return { ...trial, layout: await list.harden(layout, INSERTION_PRESSURE, list.minFactor) };
  }

  /** One round of the search for a layout with the smallest ball that is left over. */
  private async searchEnlargement(selection: Selection): Promise<Selection | undefined> {
    if (!this.enlargement) {
      const smallest = this.list.radii.findLastIndex((_, item) => !selection.has(item));
      const trial = await this.tryAdding(selection, [smallest]);
      const packing = trial.list.toPacking(trial.layout);
      this.enlargement = { trial, search: new PackingSearch(trial.list.prefix(), packing) };
    }
    const { trial, search } = this.enlargement;
    const fits = (): boolean => trial.list.toLayout(search.best).factor >= trial.list.minFactor;
    if (!fits() && !search.isFinished && trial.layout.factor > 1 - SELECTION.maxShortfall) await search.runRound();
    return fits() ? this.insertGreedily(toSelection(trial.items, trial.list.toLayout(search.best)), []) : undefined;
  }

  /** Removes a few balls, and inserts the others before them. */
  private async exchange(start: Selection): Promise<Selection> {
    const { random } = this.context;
    const items = [...start.keys()];
    const count = Math.min(items.length, 1 + Math.floor(random() * SELECTION.maxRemoved));
    const removed = Array.from({ length: count }, () => takeRandomItem(items, random));
    // Another ball of the same size would only take the place of one of them.
    const { radii } = this.list;
    const radius = radii[randomItem(removed, random)];
    const excluded = [...radii.keys()].filter((item) => removed.includes(item) || radii[item] === radius);
    const kept = new Map(items.map((item) => [item, start.get(item)!]));
    return this.insertGreedily(await this.insertGreedily(kept, excluded), []);
  }

  private asTrial(selection: Selection): Trial {
    const items = [...selection.keys()].sort((a, b) => a - b);
    const list = new BallList(
      this.list.base,
      items.map((item) => this.list.radii[item]),
    );
    return { items, list, layout: { points: items.map((item) => selection.get(item)!), factor: 1 } };
  }

  private measureOf(balls: Selection | number[]): number {
    const { radii, base } = this.list;
    const items = Array.isArray(balls) ? balls : [...balls.keys()].sort((a, b) => a - b);
    return unitBallMeasure(base.dimension) * sum(items.map((item) => radii[item] ** base.dimension));
  }
}

function toSelection(items: number[], { points }: Layout): Selection {
  return new Map(items.map((item, i) => [item, points[i]]));
}
