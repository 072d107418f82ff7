import type { Block, Layout } from '../../layout.js';
import { measurePower, type Integrals, type Kernels, type Weights } from '../kernels.js';
import { DensityVectors } from './vectors.js';

/** The energy in plain JavaScript: the fallback that always works, and the yardstick for the others. */
export class JsKernels extends DensityVectors implements Kernels<Float32Array> {
  private readonly layout: Layout;
  private readonly power: number;
  /** At each grid point Σuᵢ². */
  private readonly totals: Float32Array;
  private readonly couplingGradient: Float32Array;

  constructor(layout: Layout) {
    super(layout.length);
    this.layout = layout;
    this.power = measurePower(layout.lattice);
    this.totals = new Float32Array(layout.lattice.inside.length);
    this.couplingGradient = this.create();
  }

  integrate(u: Float32Array, gradient: Float32Array): Integrals {
    const { blocks, ghosts, lattice } = this.layout;
    for (let i = 0; i < ghosts.length; i += 2) u[ghosts[i]] = u[ghosts[i + 1]];
    const sums = blocks.map((block) => this.integrateBlock(block, u, gradient));
    for (let i = 0; i < ghosts.length; i += 2) u[ghosts[i]] = 0;
    return {
      perimeters: sums.map(([perimeter]) => perimeter),
      measures: sums.map(([, mass]) => mass * lattice.volume),
      coupling: blocks.length > 1 || lattice.filling ? this.couple(u) * lattice.volume : 0,
    };
  }

  differentiate(u: Float32Array, gradient: Float32Array, weights: Weights): void {
    const { power, couplingGradient } = this;
    const { blocks, inside, lattice } = this.layout;
    const couplingWeight = weights.coupling * lattice.volume;
    for (let cell = 0; cell < blocks.length; cell++) {
      const { offset, length } = blocks[cell];
      const perimeterWeight = weights.perimeters[cell];
      const measureWeight = weights.measures[cell] * lattice.volume * power;
      for (let i = offset; i < offset + length; i++) {
        const slope = measureWeight * lowerPower(u[i], power) + couplingWeight * couplingGradient[i];
        gradient[i] = inside[i] * (perimeterWeight * gradient[i] + slope);
      }
    }
  }

  /** Leaves the perimeter's gradient in `gradient`. */
  private integrateBlock({ offset, length, strides }: Block, u: Float32Array, gradient: Float32Array): number[] {
    const { power } = this;
    const { inside, wall, lattice } = this.layout;
    const { well } = lattice;
    const [alongX, alongY, alongZ] = lattice.stiffness;
    const [, row, layer] = strides;
    let perimeter = 0;
    let mass = 0;
    for (let i = offset; i < offset + length; i++) {
      if (inside[i] === 0) continue;
      const value = u[i];
      const stencil =
        wall[i] * value +
        alongX * (2 * value - u[i - 1] - u[i + 1]) +
        alongY * (2 * value - u[i - row] - u[i + row]) +
        alongZ * (2 * value - u[i - layer] - u[i + layer]);
      const mixed = value * (1 - value);
      perimeter += value * stencil + well * mixed * mixed;
      mass += value * lowerPower(value, power);
      gradient[i] = 2 * (stencil + well * mixed * (1 - 2 * value));
    }
    return [perimeter, mass];
  }

  /** Costs the same for any k, since Σ_{i<j} uᵢ²uⱼ² = Σ uᵢ²(Σuⱼ² − uᵢ²) / 2. */
  private couple(u: Float32Array): number {
    const { totals, couplingGradient } = this;
    const { runs } = this.layout;
    const { filling } = this.layout.lattice;
    totals.fill(0);
    for (let run = 0; run < runs.length; run += 3) {
      const shift = runs[run + 1] - runs[run];
      for (let i = runs[run], end = i + runs[run + 2]; i < end; i++) totals[i + shift] += u[i] * u[i];
    }
    let coupling = 0;
    for (let run = 0; run < runs.length; run += 3) {
      const shift = runs[run + 1] - runs[run];
      for (let i = runs[run], end = i + runs[run + 2]; i < end; i++) {
        const value = u[i];
        const others = totals[i + shift] - (filling ? 1 : value * value);
        coupling += value * value * (filling ? others - 1 : others);
        couplingGradient[i] = 2 * value * others;
      }
    }
    return coupling / 2;
  }
}

/** value^(power − 1), for a power of 2, 3 or 4. */
function lowerPower(value: number, power: number): number {
  return power === 4 ? value * value * value : power === 3 ? value * value : value;
}
