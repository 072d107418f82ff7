// The gpu.js kernels. They are text because a minifier turns a function into one that compiles to wrong results.
// backends/js has the plain version of each. Every vector is a one-dimensional texture.
import { MIN_DENSITY } from '../kernels.js';

/** Terms that one thread adds in each of two reduction passes. The CPU adds the results in float64. */
export const SEGMENT = 32;
/** No grid point lies in more windows than there are cells. */
export const LOOP_LIMIT = 1024;

const kernel = (parameters: string, body: string): string =>
  `function (${parameters}) { const i = this.thread.x; ${body} }`;

/** Adds up four terms over the segment from bounds[i] to bounds[i + 1]. */
const reduction = (parameters: string, terms: string): string =>
  kernel(
    `bounds, ${parameters}`,
    `const first = bounds[i];
    const count = bounds[i + 1] - first;
    const total = [0, 0, 0, 0];
    for (let n = 0; n < ${SEGMENT}; n++) {
      if (n >= count) break;
      const at = first + n;
      ${terms}
    }
    return total;`,
  );

export const SOURCES = {
  copy: kernel('values', 'return values[i];'),

  projectGradient: kernel(
    'gradient, u',
    `const slope = gradient[i];
    if (slope > 0 && u[i] <= 0) return 0;
    if (slope < 0 && u[i] >= 1) return 0;
    return slope;`,
  ),

  projectedStep: kernel(
    'u, gradient, direction, stepLength',
    `const value = u[i];
    if (gradient[i] === 0 && (value <= 0 || value >= 1)) return value;
    const moved = value + stepLength * direction[i];
    if (moved > ${MIN_DENSITY.toFixed(12)}) return Math.min(moved, 1);
    return 0;`,
  ),

  difference: kernel('after, before, next, u', 'if (next[i] === u[i]) return 0; return after[i] - before[i];'),

  combine: kernel(
    'wa, wb, wc, wd, we, wf, a, b, c, d, e, f',
    'return wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i] + we * e[i] + wf * f[i];',
  ),

  /** Fills the ghost entries of windows that span a whole period. */
  fillGhosts: kernel('u, source', 'const at = source[i]; return u[at];'),

  /** An entry's terms of the perimeter and of the coupling, then their gradients. Each is a component of the result. */
  integrands: kernel(
    'u, inside, wall, rows, layers, nextAtPoint, alongX, alongY, alongZ, well, partition',
    `if (inside[i] === 0) return [0, 0, 0, 0];
    const value = u[i];
    const row = rows[i];
    const layer = layers[i];
    const here = i * 1.0;
    let stencil = wall[i] * value + alongX * ((value - u[i - 1]) + (value - u[i + 1]));
    stencil += alongY * ((value - u[here - row]) + (value - u[here + row]));
    stencil += alongZ * ((value - u[here - layer]) + (value - u[here + layer]));
    const mixture = value * (1 - value);
    const perimeter = value * stencil + well * mixture * mixture;
    const slope = 2 * (stencil + well * mixture * (1 - 2 * value));
    let others = 0.0;
    let at = nextAtPoint[i];
    for (let n = 0; n < ${LOOP_LIMIT}; n++) {
      if (at === here) break;
      const other = u[at];
      others += other * other;
      at = nextAtPoint[at];
    }
    others += partition * (value * value - 1);
    return [perimeter, 0.5 * value * value * (others - partition), slope, 2 * value * others];`,
  ),

  differentiate: kernel(
    'integrands, u, inside, cells, weights, couplingWeight, power',
    `const terms = integrands[i];
    const value = u[i];
    const at = 2 * cells[i];
    let lower = value;
    if (power > 2) lower *= value;
    if (power > 3) lower *= value;
    return inside[i] * (weights[at] * terms[2] + weights[at + 1] * lower + couplingWeight * terms[3]);`,
  ),

  sumIntegrals: reduction(
    'integrands, u, power',
    `const terms = integrands[at];
    const value = u[at];
    let powerSum = value * value;
    if (power > 2) powerSum *= value;
    if (power > 3) powerSum *= value;
    total[0] += terms[0];
    total[1] += powerSum;
    total[2] += terms[1];`,
  ),

  sumProducts: reduction(
    'vector, a, b, c',
    `const value = vector[at];
    total[0] += value * a[at];
    total[1] += value * b[at];
    total[2] += value * c[at];`,
  ),

  sumSums: reduction(
    'sums',
    `const terms = sums[at];
    total[0] += terms[0];
    total[1] += terms[1];
    total[2] += terms[2];`,
  ),
};

export type KernelName = keyof typeof SOURCES;
