import { sum } from '../numbers.js';
import type { Balls } from '../run/job.js';
import type { Arena } from './arena.js';
import { sizeOf, valueToBeat, type Layout } from './layout.js';
import { polish } from './polish.js';
import { walk, type Find, type WalkReport } from './walk.js';

/** The number of walkers is fixed, so that the answer does not depend on how many workers share them. */
const WALKERS = 4;
const REFINERS = 1;
const ELITE = 6;
/** Layouts whose values differ by less than this many sizes are taken for one. */
const SAME_ELITE = 1e-7;
/** A search at effort 1 does this much work for 30 balls: about a second. */
const WORK_AT_30 = 1.2e7;
const LEAST_ROUNDS = 8;
const MOST_WALK_WORK = 3e5;

/** The work of a search at effort 1. Few balls have few layouts; with many, the lattices do most of the work. */
export function searchWork(k: number): number {
  return WORK_AT_30 * (k / 30) ** (k < 30 ? 1.5 : 0.5);
}

/** Looks for better layouts of one number of balls, round by round. No round depends on how many will follow. */
export class Search {
  best: Layout;

  private readonly arena: Arena;
  /** The best different layouts so far, best first. */
  private readonly elite: (Find & { visits: number })[] = [];
  private slots: Pick<WalkReport, 'walker' | 'origin'>[] = Array.from({ length: WALKERS }, () => ({}));
  private rounds = 0;

  constructor(arena: Arena, first: Layout) {
    this.arena = arena;
    this.best = first;
    if (arena.equal || first.value > 0) this.remember({ balls: first, value: first.value });
  }

  /** Whether no layout can be better. In a convex domain, one ball has only one local optimum. */
  get isOptimal(): boolean {
    const { arena, best } = this;
    const k = best.radii.length;
    return valueToBeat(arena, best) >= arena.radiusBound(k) || (k === 1 && arena.region.convex);
  }

  /** Returns whether `best` improved. */
  async round(): Promise<boolean> {
    const { arena, best } = this;
    const k = best.radii.length;
    const work = Math.min(MOST_WALK_WORK, searchWork(k) / (WALKERS * LEAST_ROUNDS));
    const orders = this.slots.map(({ walker, origin }, slot) => ({
      walker,
      origin: slot < REFINERS ? (origin ?? this.nextOrigin()) : undefined,
      best,
      keys: [arena.job.spec.seed, k, this.rounds, slot],
      work,
    }));
    const reports = await arena.job.spread(walk, orders);
    this.rounds++;
    this.slots = reports;
    arena.work += sum(reports.map((report) => report.work));
    await arena.breathe();

    const finds = reports.flatMap((report) => report.finds).sort((a, b) => b.value - a.value);
    for (const find of finds) this.remember(find);
    if (!finds.length || finds[0].value <= valueToBeat(arena, best)) return false;
    const polished = await polish(arena, finds[0].balls);
    if (polished.value <= valueToBeat(arena, best)) return false;
    this.best = polished;
    return true;
  }

  private remember(find: Find): void {
    const same = SAME_ELITE * sizeOf(this.arena, this.best);
    if (this.elite.some(({ value }) => Math.abs(value - find.value) < same)) return;
    this.elite.push({ ...find, visits: 0 });
    this.elite.sort((a, b) => b.value - a.value).splice(ELITE);
  }

  /** The layout of rank n is refined an nth as often as the best. */
  private nextOrigin(): Balls | undefined {
    const turns = this.elite.map(({ visits }, rank) => (visits + 1) * (rank + 1));
    const next = this.elite.at(turns.indexOf(Math.min(...turns)));
    if (next) next.visits++;
    return next?.balls;
  }
}
