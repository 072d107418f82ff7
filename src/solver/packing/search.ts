import type { Arena } from './arena.js';
import { valueToBeat, type Layout } from './layout.js';
import { polish } from './polish.js';
import { walk, type Find, type Walker } from './walk.js';

/** The number of walkers is fixed, so that the answer does not depend on how many workers share them. */
const WALKERS = 4;
const REFINERS = 1;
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
  private walkers = new Array<Walker | undefined>(WALKERS).fill(undefined);
  private rounds = 0;

  constructor(arena: Arena, first: Layout) {
    this.arena = arena;
    this.best = first;
  }

  /** Whether no layout can be better. In a convex domain, one ball has only one local optimum. */
  get isOptimal(): boolean {
    const { arena, best } = this;
    const k = best.radii.length;
    return valueToBeat(arena, best) >= arena.radiusBound(k) || (k === 1 && arena.region.convex);
  }

  /** Returns whether `best` improved. Finds that promise less than `worthwhile` are not polished. */
  async round(worthwhile = -Infinity): Promise<boolean> {
    const { arena, best } = this;
    const k = best.radii.length;
    const work = Math.min(MOST_WALK_WORK, searchWork(k) / (WALKERS * LEAST_ROUNDS));
    const orders = this.walkers.map((walker, slot) => {
      return { walker, refines: slot < REFINERS, best, keys: [arena.job.spec.seed, k, this.rounds, slot], work };
    });
    const reports = await arena.job.spread(walk, orders);
    this.rounds++;
    this.walkers = reports.map(({ walker }) => walker);
    let top: Find | undefined;
    for (const { find, work: done } of reports) {
      arena.work += done;
      if (find && find.value > (top?.value ?? worthwhile)) top = find;
    }
    await arena.breathe();
    const polished = top && (await polish(arena, top.balls));
    if (polished && polished.value > valueToBeat(arena, best)) this.best = polished;
    return this.best !== best;
  }
}
