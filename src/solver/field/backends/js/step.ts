import { MIN_DENSITY } from '../kernels.js';

/** One step of accelerated-gradient.ts, in place. `scaledGradient` includes the step sizes. */
export function projectedStep(y: Float32Array, x: Float32Array, scaledGradient: Float32Array, momentum: number): void {
  for (let i = 0; i < y.length; i++) {
    const next = project(y[i] - scaledGradient[i], y[i]);
    const extrapolated = project(next + momentum * (next - x[i]), next);
    x[i] = next;
    y[i] = extrapolated > MIN_DENSITY ? extrapolated : 0;
  }
}

function project(value: number, from: number): number {
  return value > 1 ? 1 : value > from / 2 ? value : from / 2;
}
