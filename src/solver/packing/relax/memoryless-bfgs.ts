const BACKTRACKING_FACTOR = 0.3;
const MAX_BACKTRACKS = 12;

/**
 * Shanno's memoryless BFGS method, which uses only the last step s and the change y of the gradient g over it:
 *
 *     direction = −γ g + (γ y·g − 2 s·g) / s·y × s + γ s·g / s·y × y,   γ = s·y / y·y.
 *
 * It is used in place of `Lbfgs` because the enthalpy is cheaper than that class's vector operations, and contacts
 * open and close too often for a longer memory to make up for them. Any fixed multiple of the gradient will do.
 */
export class MemorylessBfgs {
  x: Float64Array;
  value = Infinity;

  private gradient: Float64Array;
  /** The previous iterate, which the next trial point overwrites. */
  private other: Float64Array;
  private otherGradient: Float64Array;
  private hasPreviousStep = false;
  private gamma = 0.5;

  constructor(
    length: number,
    private readonly objective: { evaluate(x: Float64Array, gradient: Float64Array): number },
  ) {
    this.x = new Float64Array(length);
    this.gradient = this.x.slice();
    this.other = this.x.slice();
    this.otherGradient = this.x.slice();
  }

  /** Call it after changing `x` or the objective. The first step is −γ g. */
  restart(gamma: number): void {
    this.value = this.objective.evaluate(this.x, this.gradient);
    this.other.set(this.x);
    this.otherGradient.set(this.gradient);
    this.hasPreviousStep = false;
    this.gamma = gamma;
  }

  /** Takes this many steps. False means that even steepest descent found no lower value: `restart` before going on. */
  descend(steps: number): boolean {
    while (steps > 0) {
      this.setTrialPoint();
      if (this.lineSearch()) steps--;
      else if (this.hasPreviousStep) this.restart(this.gamma);
      else return false;
    }
    return true;
  }

  private setTrialPoint(): void {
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
    // Where the curvature is not positive, the last step is repeated at twice its length.
    const isConvex = sy > 0;
    const gamma = isConvex ? (this.gamma = sy / yy) : this.gamma;
    const alongS = isConvex ? (gamma * yg - 2 * sg) / sy : 2;
    const alongY = isConvex ? (gamma * sg) / sy : 0;
    for (let i = 0; i < x.length; i++) {
      const g = gradient[i];
      other[i] = x[i] - gamma * g + alongS * (x[i] - other[i]) + alongY * (g - otherGradient[i]);
    }
  }

  /** Backtracks from the trial point, and accepts any decrease. */
  private lineSearch(): boolean {
    const { x, gradient, other, otherGradient } = this;
    for (let trial = 0; trial < MAX_BACKTRACKS; trial++) {
      const value = this.objective.evaluate(other, otherGradient);
      if (value < this.value) {
        this.x = other;
        this.other = x;
        this.gradient = otherGradient;
        this.otherGradient = gradient;
        this.value = value;
        this.hasPreviousStep = true;
        return true;
      }
      for (let i = 0; i < x.length; i++) other[i] = x[i] + BACKTRACKING_FACTOR * (other[i] - x[i]);
    }
    return false;
  }
}
