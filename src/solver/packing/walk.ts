import { createRandom } from '../random.js';
import type { Balls, Job } from '../run/job.js';
import { Arena } from './arena.js';
import { logUniform } from './chance.js';
import type { Terrain } from './holes.js';
import { sizeOf, valueToBeat, type Layout } from './layout.js';
import { Moves } from './moves.js';
import { scatterProbes } from './probes.js';
import { HARD, Relaxer } from './relaxer.js';
import { latticeStart, randomStart } from './starts.js';

/** Soft balls see the coarse structure of a layout, and hard ones its fine structure. */
const SOFTNESS = { explorer: [2e-3, 2e-2], refiner: [1e-5, 1e-3] };
/** The softness at which a new layout is first relaxed, a bold move, and a gentle one. */
const FIRST_SOFTNESS = { start: [1e-2, 1e-1], bold: [3e-3, 6e-2], gentle: [1e-4, 3e-3] };
/** The share of a refiner's moves that are gentle. */
const GENTLE_SHARE = 0.5;
const LATTICE_SHARE = 0.7;
/** An explorer sets out from the best of this many starts. */
const STARTS = 4;
/** A walker may step down by up to this share of its softness. */
const THRESHOLD = 0.05;
/** Two basins whose levels differ by less than this share of the softness are taken for one. */
const SAME = 5e-4;
/** A walker ends after this many hops for each ball without a new high: fewer, if it is far below the best layout. */
const IDLE_HOPS = { near: 1.5, far: 0.4 };
/** In sizes. */
const NEAR = 3e-3;

/** One chain of basin hopping. Plain data, so that any worker can take it further. */
export interface Walker {
  balls: Balls;
  loads: Float64Array;
  refines: boolean;
  size: number;
  softness: number;
  /** The radius that the soft balls' enthalpy stands for, and the highest that it has been. */
  level: number;
  top: number;
  /** The most that its layouts have promised for hard balls. */
  hope: number;
  /** Hops since `top` rose. */
  idleHops: number;
}

/** Nearly hard balls, and the value that polishing should give them. */
export interface Find {
  balls: Balls;
  value: number;
}

export interface WalkOrder {
  walker?: Walker;
  /** Where the next walker sets out to refine. Those after it explore afresh. */
  origin?: Balls;
  best: Layout;
  /** The keys of the random numbers. */
  keys: number[];
  work: number;
}

export interface WalkReport {
  walker?: Walker;
  /** The order's origin, if no walker has set out from it. */
  origin?: Balls;
  /** Layouts that beat the best, and those near it at which explorers ended. */
  finds: Find[];
  work: number;
}

/** Basin hopping with threshold acceptance, for a given amount of work. */
export async function walk(job: Job, order: WalkOrder): Promise<WalkReport> {
  const arena = new Arena(job);
  const probes = await scatterProbes(arena, order.best.radii.length);
  const leg = new Leg(arena, order, { probes, size: sizeOf(arena, order.best), random: createRandom(...order.keys) });
  await arena.breathe();
  while (arena.work < order.work && !arena.stopped) await leg.advance();
  return { walker: leg.walker, origin: leg.origin, finds: leg.finds, work: arena.work };
}

/** One order's part of a walk. */
class Leg {
  walker?: Walker;
  origin?: Balls;
  readonly finds: Find[] = [];

  private readonly arena: Arena;
  private readonly order: WalkOrder;
  private readonly terrain: Terrain;
  private toBeat: number;
  private relaxer?: Relaxer;
  private moves?: Moves;

  constructor(arena: Arena, order: WalkOrder, terrain: Terrain) {
    this.arena = arena;
    this.order = order;
    this.terrain = terrain;
    this.walker = order.walker;
    this.origin = order.origin;
    this.toBeat = valueToBeat(arena, order.best);
  }

  async advance(): Promise<void> {
    const { walker } = this;
    if (!walker) return this.setOut();
    const nearEnough = this.toBeat - NEAR * walker.size;
    const patience = walker.hope > nearEnough ? IDLE_HOPS.near : IDLE_HOPS.far;
    if (walker.idleHops < patience * walker.loads.length) return this.hop(walker);
    if (!walker.refines && walker.hope > nearEnough) {
      this.relaxerOf(walker).balls = walker.balls;
      await this.report(walker, nearEnough);
    }
    this.walker = this.relaxer = this.moves = undefined;
  }

  private async setOut(): Promise<void> {
    const { arena, terrain, origin } = this;
    const { best, work } = this.order;
    const { size, random } = terrain;
    const k = best.radii.length;
    const walker: Walker = {
      balls: best,
      loads: new Float64Array(k),
      refines: Boolean(origin),
      size,
      softness: logUniform(origin ? SOFTNESS.refiner : SOFTNESS.explorer, random),
      level: -Infinity,
      top: -Infinity,
      hope: -Infinity,
      idleHops: 0,
    };
    this.walker = walker;
    this.origin = undefined;
    if (origin) return this.attempt(walker, origin, walker.softness, -Infinity);
    const radius = arena.equal ? size - arena.gap / 2 : Math.max(best.value, size / 100);
    const start = random() < LATTICE_SHARE ? latticeStart : randomStart;
    for (let n = 0; n < STARTS && arena.work < work && !arena.stopped; n++) {
      const balls = await start(arena, k, radius, terrain);
      await this.attempt(walker, balls, logUniform(FIRST_SOFTNESS.start, random), walker.level);
    }
  }

  private async hop(walker: Walker): Promise<void> {
    const { random } = this.terrain;
    const moves = (this.moves ??= new Moves(this.arena, this.terrain, walker.balls, walker.loads));
    const floor = walker.level - THRESHOLD * walker.softness * walker.size * random();
    const gentle = walker.refines && random() < GENTLE_SHARE;
    walker.idleHops++;
    const balls = gentle ? moves.gentle() : await moves.bold();
    await this.attempt(walker, balls, logUniform(gentle ? FIRST_SOFTNESS.gentle : FIRST_SOFTNESS.bold, random), floor);
  }

  /** Relaxes these balls, and moves the walker there if that is a new basin above the floor. */
  private async attempt(walker: Walker, balls: Balls, softness: number, floor: number): Promise<void> {
    const relaxer = this.relaxerOf(walker);
    const noise = SAME * walker.softness * walker.size;
    relaxer.balls = balls;
    const level = await relaxer.harden(softness, walker.softness, floor);
    if (!(level > floor && Math.abs(level - walker.level) > noise)) return;
    if (level > walker.top + noise) {
      walker.top = level;
      walker.idleHops = 0;
    }
    walker.level = level;
    walker.balls = relaxer.balls;
    walker.loads = relaxer.loads;
    walker.hope = Math.max(walker.hope, relaxer.outlook(0));
    this.moves = undefined;
    if (relaxer.outlook(0) > this.toBeat) await this.report(walker, this.toBeat);
  }

  /** Hardens the relaxer's balls, and reports them if their value stays above the floor. */
  private async report(walker: Walker, floor: number): Promise<void> {
    const relaxer = this.relaxerOf(walker);
    if ((await relaxer.harden(walker.softness / 10, HARD, floor)) < floor) return;
    const value = relaxer.outlook(0);
    if (value > floor) this.finds.push({ balls: relaxer.balls, value });
    this.toBeat = Math.max(this.toBeat, value);
  }

  private relaxerOf(walker: Walker): Relaxer {
    return (this.relaxer ??= new Relaxer(this.arena, walker.loads.length, walker.size));
  }
}
