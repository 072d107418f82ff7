import type { Balls } from '../../core/job.js';
import type { Arena } from '../arena.js';
import { Descent } from './descent.js';
import { SoftBalls } from './soft-balls.js';

/** Progress is judged after this many steps at a time. */
const STRIDE = 8;
const MAX_STRIDES = 250;
/** How far a ball among its neighbours gives way to a unit force. */
const COMPLIANCE = 1 / 4;
/** Each stage is this many times as hard as the last. */
const HARDENING = 10;
/** A stage ends when a stride gains less than this share of the pressure. */
const PASSING_TOLERANCE = 2e-4;
const FINAL_TOLERANCE = 1e-5;
/** A relaxation is given up if this many more strides like its last would not reach the floor. */
const PATIENCE = 12;
/** The softness below which relaxing gets slower than polishing, and that at which balls are as good as hard. */
export const FIRM = 3e-4;
export const HARD = 1e-7;

/**
 * Lets soft balls come to rest. Softness is the pressure in sizes: about the share of its radius by which a ball
 * overlaps its neighbours.
 */
export class Relaxer {
  private readonly arena: Arena;
  private readonly size: number;
  private readonly soft: SoftBalls;
  private readonly descent: Descent;

  /** `size` is a typical radius, with half the gap. */
  constructor(arena: Arena, k: number, size: number) {
    const soft = new SoftBalls(arena, k, size);
    this.arena = arena;
    this.size = size;
    this.soft = soft;
    this.descent = new Descent(soft.length, (x, gradient) => soft.evaluate(x, gradient));
  }

  get balls(): Balls {
    return this.soft.decode(this.descent.x);
  }

  set balls(balls: Balls) {
    this.soft.encode(balls, this.descent.x);
  }

  /** The sum of each ball's overlaps. */
  get loads(): Float64Array {
    return this.soft.loads.slice();
  }

  /**
   * Relaxes at a softness that falls in stages, and returns the radius that the last enthalpy stands for. Gives up,
   * with −∞, as soon as that is unlikely to be above `floor`.
   */
  async harden(from: number, to: number, floor = -Infinity): Promise<number> {
    for (let softness = Math.max(from, to); ; softness = Math.max(softness / HARDENING, to)) {
      const radius = await this.relax(softness, to, floor);
      if (radius < floor) return -Infinity;
      if (softness === to || this.arena.stopped) return radius;
    }
  }

  /**
   * The radius to expect at another softness. While the same balls touch, H is linear in the pressure, with the slope
   * −strain / P; contacts that open only make the radius smaller than this.
   */
  outlook(softness: number): number {
    const { soft } = this;
    return soft.radiusOf(this.descent.value + soft.strain * (1 - (softness * this.size) / soft.pressure));
  }

  private async relax(softness: number, goal: number, floor: number): Promise<number> {
    const { arena, soft, descent } = this;
    soft.pressure = softness * this.size;
    descent.restart(COMPLIANCE);
    for (let stride = 0; stride < MAX_STRIDES && !arena.stopped; stride++) {
      const before = descent.value;
      let steps = 0;
      for (; steps < STRIDE && descent.step(); steps++) if (arena.needsBreath) await arena.breathe();
      const gain = before - descent.value;
      if (steps < STRIDE || gain < (softness === goal ? FINAL_TOLERANCE : PASSING_TOLERANCE) * soft.pressure) break;
      if (soft.radiusOf(descent.value - PATIENCE * gain) < floor) return -Infinity;
    }
    return this.outlook(goal);
  }
}
