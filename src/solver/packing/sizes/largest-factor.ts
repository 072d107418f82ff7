// The largest common factor on a list of radii, which also gives the smallest container. The large balls decide it, so
// the search moves only them, and the small ones go into its holes. One that finds no room joins the large ones.
import { valueToBeat } from '../feasibility.js';
import { WorkBudget, searchWork } from '../search/budget.js';
import { PackingSearch } from '../search/search.js';
import type { BallList, Layout } from './ball-list.js';
import type { HoleContext } from './holes.js';
import { addBatch, batchEnd, firstBatch, insertBalls } from './insertion.js';
import { BATCH_PRESSURE, SMALL_BALL_SIZE } from './parameters.js';
import type { SolverState } from '../../core/job.js';

/** A layout of the whole list, and how many of its balls were optimised together. */
interface Completion {
  layout: Layout;
  largeCount: number;
}

/** `given` is a layout to improve on. `toState` describes a layout for the progress frames. */
export async function maximiseFactor(
  list: BallList,
  context: HoleContext,
  given: Layout | undefined,
  toState: (layout: Layout) => SolverState,
): Promise<Layout> {
  const { job } = list.base;
  const minRadius = SMALL_BALL_SIZE * list.prefix().meanSize;
  const minLargeCount = Math.max(1, list.radii.filter((radius) => radius >= minRadius).length);
  const show = (layout: Layout): void => {
    if (layout.factor > 0)
      job.report('refine', 0, () => toState({ ...layout, factor: Math.min(layout.factor, list.factorBound) }));
  };
  let soft = await firstBatch(list, context);
  while (soft.points.length < minLargeCount) {
    show(soft);
    soft = await addBatch(list, soft, Math.min(minLargeCount, batchEnd(list, soft.points.length)), context);
  }
  show(soft);
  let { layout: best, largeCount } = await complete(list, await list.harden(soft, BATCH_PRESSURE), context);
  if (given && given.factor > best.factor) best = given;

  const budget = new WorkBudget(list.base, searchWork(list.prefix(largeCount), largeCount));
  const report = (stage: 'refine' | 'search', force: boolean): void => {
    if (best.factor > 0) budget.report(stage, () => toState(best), force);
  };
  const searchFromBest = (): PackingSearch =>
    new PackingSearch(list.prefix(largeCount), list.toPacking(list.fit(best.points.slice(0, largeCount))));
  report('refine', true);
  for (let search = searchFromBest(); !search.isFinished && budget.remains();) {
    const previous = best;
    if (await search.runRound()) {
      const completion = await complete(list, list.toLayout(search.best), context);
      if (list.toPacking(completion.layout).value > valueToBeat(list.prefix(), list.toPacking(best)))
        best = completion.layout;
      if (completion.largeCount > largeCount) {
        ({ largeCount } = completion);
        search = searchFromBest();
      }
    }
    report('search', best !== previous);
  }
  return best;
}

/** Adds the rest of the list to a hard layout. Where the holes do not hold them, more balls are optimised together. */
async function complete(list: BallList, hard: Layout, context: HoleContext): Promise<Completion> {
  for (let layout = hard, extra = 1; ; extra *= 2) {
    const factor = Math.min(layout.factor, list.factorBound);
    const filled = await insertBalls(list, { ...layout, factor }, list.length, context, factor > 0);
    const placed = filled.points.length;
    if (placed === list.length) return { layout: list.fit(filled.points), largeCount: layout.points.length };
    const count = Math.min(list.length, placed + Math.ceil(extra * Math.max(1, (batchEnd(list, placed) - placed) / 4)));
    layout = await list.harden(await addBatch(list, filled, count, context), BATCH_PRESSURE);
  }
}
