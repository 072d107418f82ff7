import { MIN_DENSITY } from '../kernels.js';

/** One step of accelerated-gradient.ts for entry i, in place. `scaledGradient` includes the step size. */
export function projectedStep(
  y: Float32Array,
  x: Float32Array,
  i: number,
  scaledGradient: number,
  momentum: number,
): void {
  const next = project(y[i] - scaledGradient, y[i]);
  const extrapolated = project(next + momentum * (next - x[i]), next);
  x[i] = next;
  y[i] = extrapolated > MIN_DENSITY ? extrapolated : 0;
}

function project(value: number, from: number): number {
  return value > 1 ? 1 : value > from / 2 ? value : from / 2;
}
