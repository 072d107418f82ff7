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
  private readonly couplingGradient: Float32Array;

  constructor(
    private readonly layout: BlockLayout,
    readonly densities: Float32Array,
  ) {
    this.power = measurePower(layout.domainGrid);
    this.previous = densities.slice();
    this.totals = new Float32Array(layout.domainGrid.inside.length);
    this.gradient = new Float32Array(layout.length);
    this.couplingGradient = new Float32Array(layout.length);
  }

  integrate(): FieldIntegrals {
    const { densities: u, gradient } = this;
    const { blocks, ghosts, domainGrid } = this.layout;
    for (let i = 0; i < ghosts.length; i += 2) u[ghosts[i]] = u[ghosts[i + 1]];
    const sums = blocks.map((block) => this.integrateBlock(block, u, gradient));
    for (let i = 0; i < ghosts.length; i += 2) u[ghosts[i]] = 0;
    return {
      perimeters: sums.map(([perimeter]) => perimeter),
      measures: sums.map(([, powerSum]) => powerSum * domainGrid.volume),
      coupling: blocks.length > 1 || domainGrid.partition ? this.integrateCoupling(u) * domainGrid.volume : 0,
    };
  }

  step(partials: FieldIntegrals, stepSizes: number[], momentum: number): void {
    const { densities: u, power, gradient, couplingGradient } = this;
    const { blocks, inside, domainGrid } = this.layout;
    const couplingWeight = partials.coupling * domainGrid.volume;
    for (let cell = 0; cell < blocks.length; cell++) {
      const { offset, length } = blocks[cell];
      const perimeterWeight = partials.perimeters[cell];
      const measureWeight = partials.measures[cell] * domainGrid.volume * power;
      for (let i = offset; i < offset + length; i++) {
        const otherTerms = measureWeight * powerMinusOne(u[i], power) + couplingWeight * couplingGradient[i];
        gradient[i] = inside[i] * stepSizes[cell] * (perimeterWeight * gradient[i] + otherTerms);
      }
    }
    projectedStep(u, this.previous, gradient, momentum);
  }

  /** Leaves the perimeter's gradient in `gradient`. */
  private integrateBlock({ offset, length, strides }: CellBlock, u: Float32Array, gradient: Float32Array): number[] {
    const { power } = this;
    const { inside, wall, domainGrid } = this.layout;
    const { well } = domainGrid;
    const [alongX, alongY, alongZ] = domainGrid.stiffness;
    const [, row, layer] = strides;
    let perimeter = 0;
    let powerSum = 0;
    for (let i = offset; i < offset + length; i++) {
      if (inside[i] === 0) continue;
      const value = u[i];
      const stencil =
        wall[i] * value +
        alongX * (2 * value - u[i - 1] - u[i + 1]) +
        alongY * (2 * value - u[i - row] - u[i + row]) +
        alongZ * (2 * value - u[i - layer] - u[i + layer]);
      const mixture = value * (1 - value);
      perimeter += value * stencil + well * mixture * mixture;
      powerSum += value * powerMinusOne(value, power);
      gradient[i] = 2 * (stencil + well * mixture * (1 - 2 * value));
    }
    return [perimeter, powerSum];
  }

  /** Costs the same for any k, since Σ_{i<j} uᵢ²uⱼ² = Σ uᵢ²(Σuⱼ² − uᵢ²) / 2. */
  private integrateCoupling(u: Float32Array): number {
    const { totals, couplingGradient } = this;
    const { spans } = this.layout;
    const { partition } = this.layout.domainGrid;
    totals.fill(0);
    for (let span = 0; span < spans.length; span += 3) {
      const shift = spans[span + 1] - spans[span];
      for (let i = spans[span], end = i + spans[span + 2]; i < end; i++) totals[i + shift] += u[i] * u[i];
    }
    let coupling = 0;
    for (let span = 0; span < spans.length; span += 3) {
      const shift = spans[span + 1] - spans[span];
      for (let i = spans[span], end = i + spans[span + 2]; i < end; i++) {
        const value = u[i];
        const others = totals[i + shift] - (partition ? 1 : value * value);
        coupling += value * value * (partition ? others - 1 : others);
        couplingGradient[i] = 2 * value * others;
      }
    }
    return coupling / 2;
  }
}

/** value^(power − 1), for a power of 2, 3 or 4. */
function powerMinusOne(value: number, power: number): number {
  return power === 4 ? value * value * value : power === 3 ? value * value : value;
}
