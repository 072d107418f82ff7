import type { VectorSpace } from './lbfgs.js';

/** Float64Arrays of one length. The bounds are read at each use, so they may be changed before a `restart`. */
export function arraySpace(length: number, lower?: Float64Array, upper?: Float64Array): VectorSpace<Float64Array> {
  const create = (): Float64Array => new Float64Array(length);
  if (!lower && !upper)
    return { create, projectGradient: () => undefined, projectedStep: unboundedStep, curvaturePair, dots, combine };
  const low = lower ?? create().fill(-Infinity);
  const high = upper ?? create().fill(Infinity);
  return {
    create,
    projectGradient: (gradient, x) => projectGradient(gradient, x, low, high),
    projectedStep: (target, x, gradient, direction, step) =>
      projectedStep(target, x, gradient, direction, step, low, high),
    curvaturePair,
    dots,
    combine,
  };
}

type Vector = Float64Array;

function projectGradient(gradient: Vector, x: Vector, low: Vector, high: Vector): void {
  for (let i = 0; i < x.length; i++) if (gradient[i] > 0 ? x[i] <= low[i] : x[i] >= high[i]) gradient[i] = 0;
}

function unboundedStep(target: Vector, x: Vector, _gradient: Vector, direction: Vector, length: number): void {
  for (let i = 0; i < x.length; i++) target[i] = x[i] + length * direction[i];
}

function projectedStep(
  target: Vector,
  x: Vector,
  gradient: Vector,
  direction: Vector,
  length: number,
  low: Vector,
  high: Vector,
): void {
  for (let i = 0; i < x.length; i++) {
    const active = gradient[i] === 0 && (x[i] <= low[i] || x[i] >= high[i]);
    const moved = active ? x[i] : x[i] + length * direction[i];
    target[i] = moved < low[i] ? low[i] : moved > high[i] ? high[i] : moved;
  }
}

function curvaturePair(s: Vector, y: Vector, next: Vector, x: Vector, nextGradient: Vector, gradient: Vector): void {
  for (let i = 0; i < x.length; i++) {
    const step = next[i] - x[i];
    s[i] = step;
    y[i] = step === 0 ? 0 : nextGradient[i] - gradient[i];
  }
}

// `dots` and `combine` take three vectors a pass, since memory loads and the latency of additions limit their speed.

function dots(vector: Vector, others: Vector[]): number[] {
  const products: number[] = [];
  for (let j = 0; j < others.length; j += 3) {
    const a = others[j];
    const b = j + 1 < others.length ? others[j + 1] : a;
    const c = j + 2 < others.length ? others[j + 2] : a;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    for (let i = 0; i < vector.length; i++) {
      const value = vector[i];
      sumA += value * a[i];
      sumB += value * b[i];
      sumC += value * c[i];
    }
    products.push(sumA);
    if (j + 1 < others.length) products.push(sumB);
    if (j + 2 < others.length) products.push(sumC);
  }
  return products;
}

function combine(target: Vector, weights: number[], vectors: Vector[]): void {
  target.fill(0);
  for (let j = 0; j < vectors.length; j += 3) {
    const a = vectors[j];
    const b = j + 1 < vectors.length ? vectors[j + 1] : a;
    const c = j + 2 < vectors.length ? vectors[j + 2] : a;
    const weightA = weights[j];
    const weightB = j + 1 < vectors.length ? weights[j + 1] : 0;
    const weightC = j + 2 < vectors.length ? weights[j + 2] : 0;
    for (let i = 0; i < target.length; i++) target[i] += weightA * a[i] + weightB * b[i] + weightC * c[i];
  }
}
