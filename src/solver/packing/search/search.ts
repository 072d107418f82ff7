import { sum } from '../../numerics/scalars.js';
import type { Arena } from '../arena.js';
import { sizeOf, valueToBeat, type Layout } from '../layout.js';
import { MAX_NIMBLE_BALLS } from '../polish/polish.js';
import { finish } from '../settle.js';
import { walk, type Find, type WalkOrder, type WalkReport } from './walk.js';

/** The number of walks in a round is fixed, so that the answer does not depend on how many workers share them. */
const WALKS = 4;
/** A search at effort 1 does this much work for 30 balls, by dimension: in the plane, under a second. */
const WORK_AT_30 = { 2: 1.2e7, 3: 3e7 };
/** Even one ball may have many rooms to choose from. */
const MIN_WORK = 2e6;
const MIN_ROUNDS = 8;
/** Some ten milliseconds, unless that is too little for a few hops. */
const WALK_WORK = { most: 3e5, leastPerBall: 2e3 };
/** Polishing a round's finds stops once it has taken this share of the round's work. */
const POLISH_SHARE = 0.1;
/** Every so many rounds, the second walk's new walkers set out from the best layout. */
const RETURN_ROUNDS = 8;
const ELITE = 6;
/** Layouts whose values differ by less than this many sizes are taken for one. */
const SAME = 1e-9;

/** The work of a search at effort 1. Few balls have few layouts; with many, the lattices do most of the work. */
export function searchWork({ dimension }: Arena, k: number): number {
  return Math.max(MIN_WORK, WORK_AT_30[dimension] * (k / 30) ** (k < 30 ? 1.5 : 1 / dimension));
}

/**
 * Looks for better layouts of one number of balls. In each round one walk refines a good layout, and the others
 * explore. No round depends on how many will follow, so more of them are never worse.
 */
export class Search {
  best: Layout;

  private readonly arena: Arena;
  /** The best different layouts so far, best first. */
  private readonly elite: { layout: Layout; visits: number }[] = [];
  private reports: WalkReport[] = [];
  private rounds = 0;

  constructor(arena: Arena, first: Layout) {
    this.arena = arena;
    this.best = first;
    this.remember(first);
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
    const orders = Array.from({ length: WALKS }, (_, slot) => this.order(slot));
    this.reports = await arena.job.parallelMap(walk, orders);
    this.rounds++;
    const work = sum(this.reports.map((report) => report.work));
    arena.work += work;
    await arena.breathe();
    await this.polishFinds(
      this.reports.flatMap(({ finds }) => finds),
      arena.work + POLISH_SHARE * work,
    );
    return this.best !== best;
  }

  private order(slot: number): WalkOrder {
    const { arena, best } = this;
    const k = best.radii.length;
    const isNimble = k <= MAX_NIMBLE_BALLS;
    return {
      best,
      elite: slot === 0 && isNimble ? this.nextElite() : undefined,
      walker: this.reports.at(slot)?.walker,
      fromBest: best.value > 0 && (slot === 0 || (slot === 1 && this.rounds % RETURN_ROUNDS === 0)),
      keys: [arena.job.spec.seed, k, this.rounds, slot],
      work: Math.min(Math.max(WALK_WORK.most, WALK_WORK.leastPerBall * k), searchWork(arena, k) / (WALKS * MIN_ROUNDS)),
    };
  }

  /** The layout of rank n is refined an nth as often as the best. */
  private nextElite(): Layout | undefined {
    const turns = this.elite.map(({ visits }, rank) => (visits + 1) * (rank + 1));
    const next = this.elite.at(turns.indexOf(Math.min(...turns)));
    if (next) next.visits++;
    return next?.layout;
  }

  private async polishFinds(finds: Find[], lastWork: number): Promise<void> {
    const { arena } = this;
    for (const { balls, promise } of finds.sort((a, b) => b.promise - a.promise)) {
      const floor = balls.radii.length > MAX_NIMBLE_BALLS ? this.best : this.elite.at(ELITE - 1)?.layout;
      if (arena.work > lastWork || (floor && promise <= floor.value)) return;
      const layout = await finish(arena, balls, sizeOf(arena, this.best));
      if (layout.value > valueToBeat(arena, this.best)) this.best = layout;
      this.remember(layout);
    }
  }

  private remember(layout: Layout): void {
    const same = SAME * sizeOf(this.arena, this.best);
    if (!(layout.value > 0) || this.elite.some((known) => Math.abs(known.layout.value - layout.value) < same)) return;
    this.elite.push({ layout, visits: 0 });
    this.elite.sort((a, b) => b.layout.value - a.layout.value).splice(ELITE);
  }
}
