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
const SOFTNESS = { explorer: [3e-3, 3e-2], refiner: [1e-5, 3e-3] };
/** A move is first relaxed at a softness from this range. */
const MOVE_SOFTNESS = [3e-3, 1e-1];
const LATTICE_SHARE = 0.7;
/** A walker may step down by up to this share of its softness. */
const THRESHOLD = 0.02;
/** Two basins whose depths differ by less than this share of the softness are taken for one. */
const SAME = 1e-4;
/** A walker ends after this many hops without a new high. */
const PATIENCE_NEAR = 100;
const PATIENCE_FAR = 15;
const NEAR = 3e-3;
const FRESH_STARTS = 4;

/** One chain of basin hopping. Plain data, so that any worker can take it further. */
export interface Walker {
  balls: Balls;
  loads: Float64Array;
  size: number;
  softness: number;
  /** The radius that the soft balls' enthalpy stands for, and the highest that it has been. */
  level: number;
  top: number;
  /** The largest hard radius that it has hoped for. */
  hope: number;
  /** Hops since `top` rose. */
  idleHops: number;
}

export interface WalkOrder {
  walker?: Walker;
  /** Whether a new walker sets out from the best layout, rather than afresh. */
  refines: boolean;
  best: Layout;
  /** The keys of the random numbers. */
  keys: number[];
  work: number;
}

/** Nearly hard balls, and the value that polishing should give them. */
export interface Find {
  balls: Balls;
  value: number;
}

export interface WalkReport {
  walker?: Walker;
  find?: Find;
  work: number;
}

/** Basin hopping with threshold acceptance, for a given amount of work. */
export async function walk(job: Job, order: WalkOrder): Promise<WalkReport> {
  const arena = new Arena(job);
  const probes = await scatterProbes(arena, order.best.radii.length);
  const stretch = new Stretch(arena, order, {
    probes,
    size: sizeOf(arena, order.best),
    random: createRandom(...order.keys),
  });
  await arena.breathe();
  while (arena.work < order.work && !arena.stopped) await stretch.advance();
  return { walker: stretch.walker, find: stretch.find, work: arena.work };
}

class Stretch {
  walker?: Walker;
  find?: Find;

  private readonly arena: Arena;
  private readonly order: WalkOrder;
  private readonly terrain: Terrain;
  private relaxer?: Relaxer;
  private moves?: Moves;

  constructor(arena: Arena, order: WalkOrder, terrain: Terrain) {
    this.arena = arena;
    this.order = order;
    this.terrain = terrain;
    this.walker = order.walker;
  }

  advance(): Promise<void> {
    const { walker } = this;
    if (!walker) return this.setOut();
    const isNear = walker.hope > this.order.best.value - NEAR * walker.size;
    return walker.idleHops < (isNear ? PATIENCE_NEAR : PATIENCE_FAR) ? this.hop(walker) : this.setOut();
  }

  private async setOut(): Promise<void> {
    const { arena, terrain } = this;
    const { best, refines } = this.order;
    const { size, random } = terrain;
    const softness = logUniform(refines ? SOFTNESS.refiner : SOFTNESS.explorer, random);
    const walker = {
      balls: best,
      loads: best.radii,
      size,
      softness,
      level: -Infinity,
      top: -Infinity,
      hope: -Infinity,
      idleHops: 0,
    };
    this.walker = walker;
    this.relaxer = undefined;
    const k = best.radii.length;
    const radius = arena.equal ? size - arena.gap / 2 : Math.max(best.value, size / 100);
    if (refines && best.value > 0) return this.attempt(walker, best, softness, -Infinity);
    const start = random() < LATTICE_SHARE ? latticeStart : randomStart;
    for (let n = 0; n < FRESH_STARTS && (n === 0 || arena.work < this.order.work); n++) {
      await this.attempt(walker, await start(arena, k, radius, terrain), MOVE_SOFTNESS[1], walker.level);
    }
  }

  private async hop(walker: Walker): Promise<void> {
    const { random } = this.terrain;
    const moves = (this.moves ??= new Moves(this.arena, this.terrain, walker.balls, walker.loads));
    const floor = walker.level - THRESHOLD * walker.softness * walker.size * random();
    walker.idleHops++;
    await this.attempt(walker, await moves.next(), logUniform(MOVE_SOFTNESS, random), floor);
  }

  /** Relaxes these balls, and moves the walker there if that is a new basin above the floor. */
  private async attempt(walker: Walker, balls: Balls, softness: number, floor: number): Promise<void> {
    const relaxer = (this.relaxer ??= new Relaxer(this.arena, balls, walker.size));
    const noise = SAME * walker.softness * walker.size;
    relaxer.balls = balls;
    const level = await relaxer.harden(softness, walker.softness, floor);
    if (!(level > floor && Math.abs(level - walker.level) > noise)) return;
    if (level > walker.top + noise) Object.assign(walker, { top: level, idleHops: 0 });
    Object.assign(walker, {
      balls: relaxer.balls,
      loads: relaxer.loads,
      level,
      hope: Math.max(walker.hope, relaxer.outlook(0)),
    });
    this.moves = undefined;

    const toBeat = this.find?.value ?? valueToBeat(this.arena, this.order.best);
    if (relaxer.outlook(0) <= toBeat || (await relaxer.harden(walker.softness / 10, HARD, toBeat)) < toBeat) return;
    if (relaxer.outlook(0) > toBeat) this.find = { balls: relaxer.balls, value: relaxer.outlook(0) };
  }
}
