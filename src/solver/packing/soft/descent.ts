import type { Objective } from '../../numerics/lbfgs.js';

const SHRINK = 0.3;
const MAX_TRIALS = 12;

/**
 * BFGS that remembers only its last step s and the change y of the gradient over it (Shanno's memoryless method):
 *
 *     direction = −γ g + (γ y·g − 2 s·g) / s·y × s + γ s·g / s·y × y,   γ = s·y / y·y.
 *
 * Contacts open and close so often that a longer memory saves soft balls no steps, and this form takes two passes over
 * the vectors where `Lbfgs` takes longer than the energy does. Any fixed multiple of the gradient will serve.
 */
export class Descent {
  x: Float64Array;
  value = Infinity;

  private readonly evaluate: Objective<Float64Array>;
  private gradient: Float64Array;
  /** The point before `x`, and then the trial after it. */
  private other: Float64Array;
  private otherGradient: Float64Array;
  private remembers = false;
  /** γ, which outlasts the step that measured it. */
  private scale = 0.5;

  constructor(length: number, evaluate: Objective<Float64Array>) {
    const create = (): Float64Array => new Float64Array(length);
    this.evaluate = evaluate;
    this.x = create();
    this.gradient = create();
    this.other = create();
    this.otherGradient = create();
  }

  /** Call it after changing `x` or the objective. `scale` is the first step for a unit gradient. */
  restart(scale: number): void {
    this.value = this.evaluate(this.x, this.gradient);
    this.other.set(this.x);
    this.otherGradient.set(this.gradient);
    this.remembers = false;
    this.scale = scale;
  }

  /** Moves to a lower value. False means that none could be found, even straight downhill: `restart` before going on. */
  step(): boolean {
    this.aim();
    if (this.search()) return true;
    if (!this.remembers) return false;
    this.restart(this.scale);
    return this.step();
  }

  /** Overwrites the last point with the next. */
  private aim(): void {
    const { x, gradient, other, otherGradient } = this;
    let sy = 0;
    let yy = 0;
    let sg = 0;
    let yg = 0;
    for (let i = 0; i < x.length; i++) {
      const g = gradient[i];
      const s = x[i] - other[i];
      const y = g - otherGradient[i];
      sy += s * y;
      yy += y * y;
      sg += s * g;
      yg += y * g;
    }
    // Where the objective bends down, the last step was too timid, and is made again twice as long.
    const curved = sy > 0;
    const scale = curved ? (this.scale = sy / yy) : this.scale;
    const alongS = curved ? (scale * yg - 2 * sg) / sy : 2;
    const alongY = curved ? (scale * sg) / sy : 0;
    for (let i = 0; i < x.length; i++) {
      const g = gradient[i];
      other[i] = x[i] - scale * g + alongS * (x[i] - other[i]) + alongY * (g - otherGradient[i]);
    }
  }

  private search(): boolean {
    const { x, gradient, other, otherGradient } = this;
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      const value = this.evaluate(other, otherGradient);
      if (value < this.value) {
        this.x = other;
        this.other = x;
        this.gradient = otherGradient;
        this.otherGradient = gradient;
        this.value = value;
        return (this.remembers = true);
      }
      for (let i = 0; i < x.length; i++) other[i] = x[i] + SHRINK * (other[i] - x[i]);
    }
    return false;
  }
}
