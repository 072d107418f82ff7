import type { Balls } from '../../core/job.js';
import type { Arena } from '../arena.js';
import { logUniform } from '../chance.js';
import { LatticeDraw } from '../lattice/lattice-draw.js';
import { valueToBeat } from '../layout.js';
import { FIRM, Relaxer } from '../soft/relaxer.js';
import type { Terrain } from '../terrain.js';
import { Moves } from './moves.js';
import { latticeStart, randomStart } from './starts.js';
import type { Find, WalkOrder } from './walk.js';

/** The softness of a walker, and that at which each kind of start, and a move, is first relaxed. */
const SOFTNESS = { walker: [3e-3, 2e-2], lattice: [1e-2, 1e-1], random: [3e-2, 0.3], move: [6e-3, 6e-2] };
/** With this many balls, a walker sets out from a lattice as often as from random centres; with more, more often. */
const EVEN_ODDS_BALLS = 25;
/** A walker sets out from the best of this many starts. */
const STARTS = { lattice: 8, random: 14 };
/** A walker may step down by up to this share of its softness. */
const THRESHOLD = 0.05;
/** Two basins whose levels differ by less than this share of the softness are taken for one. */
const SAME = 5e-4;
/** A walker ends after this many hops without headway: fewer, if it is far below the best layout. */
const IDLE_HOPS = { near: 22, far: 7 };
/** A new high is headway if it closes this share of the distance to the best layout. */
const HEADWAY = 0.05;
/** In sizes. */
const NEAR = 3e-3;

/** One chain of basin hopping. */
export interface Walker {
  balls: Balls;
  loads: Float64Array;
  size: number;
  softness: number;
  /** The radius that the soft balls' enthalpy stands for, and what it was at the last headway. */
  level: number;
  top: number;
  /** The most that its layouts have promised for hard balls. */
  hope: number;
  idleHops: number;
}

/**
 * Basin hopping among soft balls, with threshold acceptance, from one start after another. It finds the layouts that
 * may beat the best, and those near it at which walkers end.
 */
export async function explore(
  arena: Arena,
  order: WalkOrder,
  terrain: Terrain,
): Promise<{ walker?: Walker; finds: Find[] }> {
  const explorer = new Explorer(arena, order, terrain);
  while (arena.work < order.work && !arena.stopped) await explorer.advance();
  return { walker: explorer.walker, finds: explorer.finds };
}

class Explorer {
  walker?: Walker;
  readonly finds: Find[] = [];

  private readonly arena: Arena;
  private readonly order: WalkOrder;
  private readonly terrain: Terrain;
  private readonly lattices: LatticeDraw;
  private readonly toBeat: number;
  private relaxer?: Relaxer;
  private moves?: Moves;

  constructor(arena: Arena, order: WalkOrder, terrain: Terrain) {
    this.arena = arena;
    this.order = order;
    this.terrain = terrain;
    this.lattices = new LatticeDraw(arena, terrain);
    this.walker = order.walker;
    this.toBeat = valueToBeat(arena, order.best);
  }

  async advance(): Promise<void> {
    const { walker } = this;
    if (!walker) return this.setOut();
    const nearEnough = this.toBeat - NEAR * walker.size;
    const isNear = walker.hope > nearEnough;
    if (walker.idleHops < (isNear ? IDLE_HOPS.near : IDLE_HOPS.far)) return this.hop(walker);
    if (isNear && walker.hope <= this.toBeat) {
      this.relaxerOf(walker).balls = walker.balls;
      await this.report(walker, nearEnough);
    }
    this.walker = this.relaxer = this.moves = undefined;
  }

  private async setOut(): Promise<void> {
    const { arena, terrain } = this;
    const { best, fromBest, work } = this.order;
    const { size, random } = terrain;
    const k = best.radii.length;
    const walker: Walker = {
      balls: best,
      loads: new Float64Array(k),
      size,
      softness: logUniform(SOFTNESS.walker, random),
      level: -Infinity,
      top: -Infinity,
      hope: -Infinity,
      idleHops: 0,
    };
    this.walker = walker;
    if (fromBest) return this.attempt(walker, best, walker.softness, -Infinity);
    const radius = arena.equal ? size - arena.gap / 2 : Math.max(best.value, size / 100);
    const kind = random() < k / (k + EVEN_ODDS_BALLS) ? 'lattice' : 'random';
    for (let n = 0; n < STARTS[kind] && arena.work < 2 * work && !arena.stopped; n++) {
      const balls =
        kind === 'lattice'
          ? await latticeStart(arena, k, radius, terrain, this.lattices)
          : randomStart(arena, k, radius, terrain);
      await this.attempt(walker, balls, logUniform(SOFTNESS[kind], random), walker.level);
    }
  }

  private async hop(walker: Walker): Promise<void> {
    const { random } = this.terrain;
    const moves = (this.moves ??= new Moves(this.arena, this.terrain, walker.balls, walker.loads));
    const floor = walker.level - THRESHOLD * walker.softness * walker.size * random();
    walker.idleHops++;
    await this.attempt(walker, await moves.bold(), logUniform(SOFTNESS.move, random), floor);
  }

  /** Relaxes these balls, and moves the walker there if that is a new basin above the floor. */
  private async attempt(walker: Walker, balls: Balls, softness: number, floor: number): Promise<void> {
    const relaxer = this.relaxerOf(walker);
    const noise = SAME * walker.softness * walker.size;
    relaxer.balls = balls;
    const level = await relaxer.harden(softness, walker.softness, floor);
    if (!(level > floor && Math.abs(level - walker.level) > noise)) return;
    const hope = relaxer.outlook(0);
    if (level > walker.top + Math.max(noise, HEADWAY * (this.toBeat - hope))) {
      walker.top = level;
      walker.idleHops = 0;
    }
    walker.level = level;
    walker.balls = relaxer.balls;
    walker.loads = relaxer.loads;
    walker.hope = Math.max(walker.hope, hope);
    this.moves = undefined;
    if (hope > this.toBeat) await this.report(walker, this.toBeat - walker.size * FIRM);
  }

  /** Firms up the relaxer's balls, and reports them if their promise stays above the floor. */
  private async report(walker: Walker, floor: number): Promise<void> {
    const relaxer = this.relaxerOf(walker);
    const level = await relaxer.harden(walker.softness / 4, FIRM, floor);
    if (level > floor && relaxer.outlook(0) > floor)
      this.finds.push({ balls: relaxer.balls, promise: relaxer.outlook(0) });
  }

  private relaxerOf(walker: Walker): Relaxer {
    return (this.relaxer ??= new Relaxer(this.arena, walker.loads.length, walker.size));
  }
}
