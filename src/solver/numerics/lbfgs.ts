/** What the optimiser needs of its vectors, wherever they live. The bounds belong to the space. */
export interface VectorSpace<V> {
  create(): V;
  /** Zeroes each entry of `gradient` whose bound is active: `x` lies on it, and descent would cross it. */
  projectGradient(gradient: V, x: V): void;
  /** target = x + length × direction, projected on the bounds. An entry whose bound is active stays on it. */
  projectedStep(target: V, x: V, gradient: V, direction: V, length: number): void;
  /** s = next − x, and y = nextGradient − gradient where s is not zero. */
  curvaturePair(s: V, y: V, next: V, x: V, nextGradient: V, gradient: V): void;
  /** The dot product of `vector` with each of `others`. */
  dots(vector: V, others: V[]): number[];
  /** target = Σ weights[i] × vectors[i]. `target` is none of them. */
  combine(target: V, weights: number[], vectors: V[]): void;
}

/** Returns the value at `x` and fills `gradient`. A value that is infinite or NaN rejects the point. */
export type Objective<V> = (x: V, gradient: V) => number;

export interface LbfgsOptions<V> {
  /** How many curvature pairs are kept. */
  memory?: number;
  /** target = H × vector, for a symmetric positive H that resembles the inverse Hessian. */
  precondition?: (target: V, vector: V) => void;
  /** The length of the first trial step, before any curvature is known. With a preconditioner it is H's own step. */
  firstStep?: number;
}

interface CurvaturePair<V> {
  s: V;
  y: V;
  /** The dot products of this pair's y with its own s, then with the s of each older pair, newest first. */
  products: number[];
}

// Nocedal and Wright, Numerical Optimization, sections 3.1 and 3.5.
/** The constant c₁ of the Armijo condition. */
const SUFFICIENT_DECREASE = 1e-4;
/** The limits on the factor by which one trial shortens the step. */
const MIN_CONTRACTION = 0.1;
const MAX_CONTRACTION = 0.5;
const MAX_TRIALS = 12;

/**
 * Projected L-BFGS (Liu and Nocedal, 1989) with a backtracking line search. The two-loop recursion works on dot
 * products alone, so a step needs a few large vector operations, and only scalars back from them.
 */
export class Lbfgs<V> {
  /** The best point so far. The vector given at the start is reused as scratch space. */
  x: V;
  value: number;
  /** The projected gradient at `x`. */
  gradient: V;

  private next: V;
  private nextGradient: V;
  private readonly direction: V;
  /** Newest first. */
  private readonly pairs: CurvaturePair<V>[] = [];
  private readonly spare: CurvaturePair<V>[] = [];
  /** The scale of the initial inverse Hessian; 0 until a step has measured it. */
  private scale = 0;

  constructor(
    private readonly space: VectorSpace<V>,
    private readonly evaluate: Objective<V>,
    x: V,
    private readonly options: LbfgsOptions<V> = {},
  ) {
    this.x = x;
    this.gradient = space.create();
    this.next = space.create();
    this.nextGradient = space.create();
    this.direction = space.create();
    this.value = this.restart();
  }

  /** Discards the curvature pairs and evaluates again. Call it after changing `x` or the objective. */
  restart(): number {
    this.spare.push(...this.pairs.splice(0));
    this.scale = 0;
    this.value = this.evaluate(this.x, this.gradient);
    this.space.projectGradient(this.gradient, this.x);
    return this.value;
  }

  /** Moves to a lower value. False means that none could be found, even by steepest descent. */
  step(): boolean {
    if (this.lineSearch(this.searchDirection())) return true;
    if (!this.pairs.length) return false;
    this.spare.push(...this.pairs.splice(0));
    return this.lineSearch(this.searchDirection());
  }

  /** The two-loop recursion: sets `direction` to −H × gradient, and returns the directional derivative along it. */
  private searchDirection(): number {
    const { space, pairs, gradient } = this;
    const { precondition, firstStep = 1 } = this.options;
    const steps = pairs.map((pair) => pair.s);
    const gradientChanges = [...pairs.map((pair) => pair.y), gradient];
    const count = pairs.length;

    const stepSlopes = count ? space.dots(gradient, steps) : [];
    const weights: number[] = [];
    for (let i = 0; i < count; i++) {
      let sum = stepSlopes[i];
      for (let j = 0; j < i; j++) sum += weights[j] * pairs[j].products[i - j];
      weights.push(-sum / pairs[i].products[0]);
    }
    let q = this.next;
    space.combine(q, [...weights, 1], gradientChanges);
    if (precondition) {
      precondition(this.nextGradient, q);
      q = this.nextGradient;
    }

    const products = space.dots(q, gradientChanges);
    const scale = this.scale || (precondition ? 1 : firstStep / Math.sqrt(products[count]));
    let slope = -scale * products[count];
    for (let i = count - 1; i >= 0; i--) {
      let sum = scale * products[i];
      for (let j = i + 1; j < count; j++) sum -= weights[j] * pairs[i].products[j - i];
      weights[i] += sum / pairs[i].products[0];
      slope += weights[i] * stepSlopes[i];
    }
    space.combine(this.direction, [...weights, -scale], [...steps, q]);
    return slope;
  }

  /** Backtracks along `direction` by safeguarded quadratic interpolation, until the Armijo condition holds. */
  private lineSearch(slope: number): boolean {
    for (let trial = 0, length = 1; slope < 0 && trial < MAX_TRIALS; trial++) {
      this.space.projectedStep(this.next, this.x, this.gradient, this.direction, length);
      const value = this.evaluate(this.next, this.nextGradient);
      const change = value - this.value;
      if (change < 0 && change <= SUFFICIENT_DECREASE * length * slope && Number.isFinite(value)) {
        this.accept(value);
        return true;
      }
      const minimiser = (-slope * length) / (2 * (change - slope * length));
      length *= minimiser > MIN_CONTRACTION ? Math.min(minimiser, MAX_CONTRACTION) : MIN_CONTRACTION;
    }
    return false;
  }

  private accept(value: number): void {
    const { space, pairs, x, gradient, next, nextGradient } = this;
    const { memory = 5, precondition } = this.options;
    space.projectGradient(nextGradient, next);
    const reused = pairs.length < memory ? this.spare.pop() : pairs.pop();
    const pair = reused ?? { s: space.create(), y: space.create(), products: [] };
    space.curvaturePair(pair.s, pair.y, next, x, nextGradient, gradient);
    precondition?.(this.direction, pair.y);
    pair.products = space.dots(pair.y, [pair.s, ...pairs.map(({ s }) => s), precondition ? this.direction : pair.y]);
    const scale = pair.products[0] / pair.products[pairs.length + 1];
    if (scale > 0 && scale < Infinity) {
      pairs.unshift(pair);
      this.scale = scale;
    } else {
      // The curvature condition sᵀy > 0 fails: skip the update, and try a longer step.
      this.spare.push(pair);
      this.scale *= 2;
    }
    this.x = next;
    this.next = x;
    this.gradient = nextGradient;
    this.nextGradient = gradient;
    this.value = value;
  }
}
