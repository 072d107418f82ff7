// The gpu.js kernels. They are text because a minifier turns a function into one that compiles to wrong results.
// Every texture is a list of texels of four numbers; atlas.ts describes the tables. The plain versions of these kernels
// are backends/js, energy.ts and accelerated-gradient.ts.
import { MOMENTUM, RESTART_TOLERANCE, STEP_CONTRACTION, STEP_EXPANSION, STEP_SIZE } from '../../parameters.js';
import { MIN_DENSITY } from '../kernels.js';

/** The square root of the most entries, which also exceeds the most cells. */
export const LOOP_LIMIT = 4096;

/** Threads past `count` only fill the texture's spare capacity. */
const kernel = (parameters: string, body: string): string =>
  `function (${parameters}, count) { const i = this.thread.x * 1.0; if (i >= count) return [0, 0, 0, 0]; ${body} }`;

/** A loop over `length` values of `at`. GLSL wants a constant bound. */
const loop = (first: string, length: string, body: string): string =>
  `for (let n = 0; n < ${LOOP_LIMIT}; n++) { if (n >= ${length}) break; const at = ${first} + n; ${body} }`;

/** gpu.js does not read exponents. */
const decimal = (value: number): string => value.toFixed(12);

/** Sets `lower` to value^(power − 1), for a power of 2, 3 or 4. */
const POWER_MINUS_ONE = 'let lower = value; if (power > 2) lower *= value; if (power > 3) lower *= value;';

/** Sets `logMeasure` and `logRatio` of the cell `at`. */
const CELL_LOGS = `const sums = cellSums[at];
  const logMeasure = Math.log(sums[1] * volume + tiny);
  const logRatio = Math.log(sums[0] + tiny) - alpha * logMeasure;`;

export const SOURCES = {
  copy: kernel('values', 'return [values[4 * i], values[4 * i + 1], values[4 * i + 2], values[4 * i + 3]];'),

  /** An entry's terms of the perimeter and of the coupling, then their gradients. */
  integrands: kernel(
    'state, entries, cells, alongX, alongY, alongZ, well, partition',
    `const entry = entries[i];
    if (entry[0] < 0) return [0, 0, 0, 0];
    const cellIndex = entry[0];
    const cell = cells[cellIndex];
    const row = cell[0];
    const layer = cell[1];
    const own = state[i];
    const value = own[0];
    const left = state[i - 1]; const right = state[i + 1];
    const below = state[i - row]; const above = state[i + row];
    const back = state[i - layer]; const front = state[i + layer];
    let stencil = entry[1] * value + alongX * ((value - left[0]) + (value - right[0]));
    stencil += alongY * ((value - below[0]) + (value - above[0]));
    stencil += alongZ * ((value - back[0]) + (value - front[0]));
    const mixture = value * (1 - value);
    let others = partition * (value * value - 1);
    let at = entry[2];
    for (let n = 0; n < ${LOOP_LIMIT}; n++) {
      if (at === i) break;
      const other = state[at];
      const link = entries[at];
      others += other[0] * other[0];
      at = link[2];
    }
    const perimeter = value * stencil + well * mixture * mixture;
    const slope = 2 * (stencil + well * mixture * (1 - 2 * value));
    return [perimeter, 0.5 * value * value * (others - partition), slope, 2 * value * others];`,
  ),

  /** The first pass of a parallel reduction: the perimeter, Σu^power and the coupling of a segment. */
  sumSegments: kernel(
    'segments, integrands, state, power',
    `const segment = segments[i];
    const first = segment[0];
    const terms = segment[1];
    const total = [0, 0, 0, 0];
    ${loop(
      'first',
      'terms',
      `const integrand = integrands[at];
      const own = state[at];
      const value = own[0] * own[2];
      ${POWER_MINUS_ONE}
      total[0] += integrand[0]; total[1] += lower * value; total[2] += integrand[1];`,
    )}
    return total;`,
  ),

  /** The second pass: the same for a cell. */
  sumCells: kernel(
    'cells, segmentSums',
    `const cell = cells[i];
    const first = cell[2];
    const terms = cell[3];
    const total = [0, 0, 0, 0];
    ${loop('first', 'terms', 'const sums = segmentSums[at]; total[0] += sums[0]; total[1] += sums[1]; total[2] += sums[2];')}
    return total;`,
  ),

  /**
   * The step control, in two texels for each cell: its field's energy, step size and momentum, then the weights of the
   * three gradients and the momentum. The cells of one field all compute the same first texel.
   */
  control: kernel(
    'last, cellSums, k, alpha, p, volume, power, couplingWeight, varianceWeight, perimeterCurvature, couplingCurvature, tiny',
    `const cell = Math.floor((i + 0.5) * 0.5);
    const first = k * Math.floor((cell + 0.5) / k);
    let top = -1000000.0;
    let meanLogRatio = 0.0;
    let meanLogMeasure = 0.0;
    let energy = 0.0;
    ${loop(
      'first',
      'k',
      `${CELL_LOGS}
      top = Math.max(top, logRatio);
      meanLogRatio += logRatio / k;
      meanLogMeasure += logMeasure / k;
      energy += couplingWeight * volume * sums[2];`,
    )}
    let total = 0.0;
    ${loop(
      'first',
      'k',
      `${CELL_LOGS}
      total += Math.exp(p * (logRatio - top));
      energy += 0.5 * varianceWeight * (logMeasure - meanLogMeasure) * (logMeasure - meanLogMeasure);`,
    )}
    if (p > 0) meanLogRatio = top + Math.log(total / k) / p;
    energy += meanLogRatio;

    const before = last[2 * cell];
    let stepSize = Math.min(${STEP_SIZE}, ${STEP_EXPANSION} * before[1]);
    let momentum = ${MOMENTUM};
    if (energy - before[0] > ${decimal(RESTART_TOLERANCE)} * (1 + Math.abs(energy))) {
      stepSize = before[1];
      if (before[2] === 0) stepSize *= ${STEP_CONTRACTION};
      momentum = 0;
    }
    if (i === 2 * cell) return [energy, stepSize, momentum, 0];

    const at = cell;
    ${CELL_LOGS}
    const weight = Math.exp(p * (logRatio - top)) / total;
    const ofPerimeter = weight / (sums[0] + tiny);
    const ofMeasure = (varianceWeight * (logMeasure - meanLogMeasure) - alpha * weight) / (sums[1] * volume + tiny);
    stepSize /= ofPerimeter * perimeterCurvature + couplingCurvature;
    return [stepSize * ofPerimeter, stepSize * ofMeasure * volume * power, stepSize * couplingWeight * volume, momentum];`,
  ),

  /** The next state. A ghost entry repeats the step of the entry that it copies. */
  step: kernel(
    'state, entries, integrands, control, power',
    `const link = entries[i];
    const at = link[3];
    const entry = entries[at];
    if (entry[0] < 0) return [0, 0, 0, 0];
    const cell = entry[0];
    const weights = control[2 * cell + 1];
    const integrand = integrands[at];
    const own = state[at];
    const value = own[0];
    ${POWER_MINUS_ONE}
    const moved = value - (weights[0] * integrand[2] + weights[1] * lower + weights[2] * integrand[3]);
    const next = Math.min(1, Math.max(0.5 * value, moved));
    let extrapolated = Math.min(1, Math.max(0.5 * next, next + weights[3] * (next - own[1])));
    if (extrapolated <= ${decimal(MIN_DENSITY)}) extrapolated = 0;
    if (at === i) return [extrapolated, next, 1, 0];
    return [extrapolated, next, 0, 0];`,
  ),

  /** All that a read-back needs, in one texture: the cells' sums, then the densities, four to a texel. */
  collect: kernel(
    'cellSums, state, cellCount',
    `if (i < cellCount) { const sums = cellSums[i]; return [sums[0], sums[1], sums[2], 0]; }
    const at = 4 * (i - cellCount);
    const a = state[at]; const b = state[at + 1]; const c = state[at + 2]; const d = state[at + 3];
    return [a[0], b[0], c[0], d[0]];`,
  ),
};

export type KernelName = keyof typeof SOURCES;
