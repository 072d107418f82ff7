import type { VectorSpace } from '../../../numerics/lbfgs.js';
import { MIN_DENSITY, type Kernels } from '../kernels.js';

type Vector = Float32Array;

/**
 * Float32Arrays between 0 and 1. These loops are not shared with `arraySpace`: a JavaScript engine compiles a loop for the one
 * kind of array that it has seen, and runs it several times slower once it has seen two.
 */
export abstract class DensityVectors
  implements VectorSpace<Vector>, Pick<Kernels<Vector>, 'write' | 'read' | 'dispose'>
{
  constructor(private readonly length: number) {}

  create(): Vector {
    return new Float32Array(this.length);
  }

  write(values: Vector): Vector {
    return values.slice();
  }

  read(vector: Vector): Vector {
    return vector;
  }

  dispose(): void {
    // The garbage collector frees them.
  }

  projectGradient(gradient: Vector, u: Vector): void {
    for (let i = 0; i < u.length; i++) if (u[i] === (gradient[i] > 0 ? 0 : 1)) gradient[i] = 0;
  }

  projectedStep(target: Vector, u: Vector, gradient: Vector, direction: Vector, length: number): void {
    for (let i = 0; i < u.length; i++) {
      const value = u[i];
      const moved = gradient[i] === 0 && (value === 0 || value === 1) ? value : value + length * direction[i];
      target[i] = moved > 1 ? 1 : moved > MIN_DENSITY ? moved : 0;
    }
  }

  curvaturePair(s: Vector, y: Vector, next: Vector, u: Vector, nextGradient: Vector, gradient: Vector): void {
    for (let i = 0; i < u.length; i++) {
      s[i] = next[i] - u[i];
      y[i] = next[i] === u[i] ? 0 : nextGradient[i] - gradient[i];
    }
  }

  dots(vector: Vector, others: Vector[]): number[] {
    return others.map((other) => dot(vector, other));
  }

  combine(target: Vector, weights: number[], vectors: Vector[]): void {
    target.fill(0);
    for (let j = 0; j < vectors.length; j += 2) {
      addTwo(target, weights[j], vectors[j], weights.at(j + 1) ?? 0, vectors.at(j + 1) ?? vectors[j]);
    }
  }
}

/** The length of a block layout is a multiple of four. */
function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i += 4) {
    total += a[i] * b[i] + a[i + 1] * b[i + 1] + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
  }
  return total;
}

function addTwo(target: Vector, weightA: number, a: Vector, weightB: number, b: Vector): void {
  for (let i = 0; i < target.length; i++) target[i] += weightA * a[i] + weightB * b[i];
}
