import type { CellBlock, BlockLayout } from '../../block-layout.js';
import type { FieldIntegrals } from '../../energy.js';
import { measurePower, type Kernels } from '../kernels.js';
import { projectedStep } from './step.js';

/** The energy in plain JavaScript: the fallback that always works, and the reference for the other back ends. */
export class JsKernels implements Kernels {
  private readonly power: number;
  /** The last point before extrapolation. */
  private readonly previous: Float32Array;
  /** At each grid point Σuᵢ². */
  private readonly totals: Float32Array;
  private readonly gradient: Float32Array;

  constructor(
    private readonly layout: BlockLayout,
    readonly densities: Float32Array,
  ) {
    this.power = measurePower(layout.domainGrid);
    this.previous = densities.slice();
    this.totals = new Float32Array(layout.domainGrid.inside.length);
    this.gradient = new Float32Array(layout.length);
  }

  integrate(): FieldIntegrals {
    const { densities: u } = this;
    const { blocks, ghosts } = this.layout;
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    for (let i = 0; i < ghosts.length; i += 2) u[ghosts[i]] = u[ghosts[i + 1]];
    this.totals.fill(0);
    for (const block of blocks) this.integrateCell(block, integrals);
    return integrals;
  }

  step(partials: FieldIntegrals, stepSizes: number[], momentum: number): void {
    const { densities: u, previous, power, gradient, totals } = this;
    const { blocks, spans, domainGrid } = this.layout;
    const { volume, partition } = domainGrid;
    for (let cell = 0; cell < blocks.length; cell++) {
      const perimeterWeight = stepSizes[cell] * partials.perimeters[cell];
      const measureWeight = stepSizes[cell] * partials.measures[cell] * volume * power;
      const couplingWeight = stepSizes[cell] * partials.coupling * volume * 2;
      for (let span = blocks[cell].spansStart; span < blocks[cell].spansEnd; span += 3) {
        for (let i = spans[span], point = spans[span + 1], end = i + spans[span + 2]; i < end; i++, point++) {
          const value = u[i];
          const others = totals[point] - (partition ? 1 : value * value);
          const otherTerms = measureWeight * powerMinusOne(value, power) + couplingWeight * value * others;
          projectedStep(u, previous, i, perimeterWeight * gradient[i] + otherTerms, momentum);
        }
      }
    }
  }

  /**
   * Leaves the perimeter's gradient in `gradient`, and adds u² to `totals`. The coupling costs the same for any k,
   * since Σ_{i<j} uᵢ²uⱼ² pairs each cell with the total of those before it.
   */
  private integrateCell({ spansStart, spansEnd, strides }: CellBlock, integrals: FieldIntegrals): void {
    const { densities: u, gradient, totals, power } = this;
    const { spans, domainGrid } = this.layout;
    const { wall, well, volume, partition } = domainGrid;
    const [alongX, alongY, alongZ] = domainGrid.stiffness;
    const [, row, layer] = strides;
    let perimeter = 0;
    let powerSum = 0;
    let coupling = 0;
    for (let span = spansStart; span < spansEnd; span += 3) {
      for (let i = spans[span], point = spans[span + 1], end = i + spans[span + 2]; i < end; i++, point++) {
        const value = u[i];
        const stencil =
          wall[point] * value +
          alongX * (2 * value - u[i - 1] - u[i + 1]) +
          alongY * (2 * value - u[i - row] - u[i + row]) +
          alongZ * (2 * value - u[i - layer] - u[i + layer]);
        const square = value * value;
        const mixture = value - square;
        perimeter += value * stencil + well * mixture * mixture;
        gradient[i] = 2 * (stencil + well * mixture * (1 - 2 * value));
        powerSum += value * powerMinusOne(value, power);
        coupling += square * (partition ? totals[point] + square / 2 - 1 : totals[point]);
        totals[point] += square;
      }
    }
    integrals.perimeters.push(perimeter);
    integrals.measures.push(powerSum * volume);
    integrals.coupling += coupling * volume;
  }
}

/** value^(power − 1), for a power of 2, 3 or 4. */
function powerMinusOne(value: number, power: number): number {
  return power === 4 ? value * value * value : power === 3 ? value * value : value;
}
