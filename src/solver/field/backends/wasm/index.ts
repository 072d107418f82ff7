import type { BlockLayout } from '../../block-layout.js';
import type { FieldIntegrals } from '../../energy.js';
import { measurePower, MIN_DENSITY, type Kernels } from '../kernels.js';
import { reserve, releaseInstance, acquireInstance, type WasmInstance } from './instance.js';

const FLOAT = 4;
const CACHE_LINE = 64;
/** Where the routines write their sums. */
const OUT = 0;

export async function openWasmKernels(layout: BlockLayout, densities: Float32Array): Promise<Kernels> {
  return new WasmKernels(await acquireInstance(), layout, densities);
}

/** The kernels in WebAssembly SIMD. */
class WasmKernels implements Kernels {
  readonly densities: Float32Array;

  private readonly power: number;
  private readonly addresses: ReturnType<typeof allocate>;
  private readonly totals: Float32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly instance: WasmInstance,
    private readonly layout: BlockLayout,
    initial: Float32Array,
  ) {
    this.power = measurePower(layout.domainGrid);
    const isCoupled = layout.blocks.length > 1 || layout.domainGrid.partition;
    const points = isCoupled ? layout.domainGrid.inside.length : 0;
    this.addresses = allocate(layout, points);
    const { spans, totals, u, previous, inside, wall, end } = this.addresses;
    const buffer = reserve(instance, end);
    new Int32Array(buffer, spans).set(layout.spans);
    new Float32Array(buffer, inside).set(layout.inside);
    new Float32Array(buffer, wall).set(layout.wall);
    new Float32Array(buffer, previous).set(initial);
    this.densities = new Float32Array(buffer, u, layout.length);
    this.densities.set(initial);
    this.totals = new Float32Array(buffer, totals, points);
    this.sums = new Float64Array(buffer, OUT, 2);
  }

  integrate(): FieldIntegrals {
    const { instance, densities, sums } = this;
    const { u, gradient, couplingGradient, inside, wall, totals, spans } = this.addresses;
    const { blocks, ghosts, domainGrid } = this.layout;
    const { stiffness, well, volume, partition } = domainGrid;
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    for (let i = 0; i < ghosts.length; i += 2) densities[ghosts[i]] = densities[ghosts[i + 1]];
    for (const { offset, length, strides } of blocks) {
      const at = FLOAT * offset;
      instance.integrateBlock(
        OUT,
        u + at,
        gradient + at,
        inside + at,
        wall + at,
        FLOAT * length,
        FLOAT * strides[1],
        FLOAT * strides[2],
        stiffness[0],
        stiffness[1],
        stiffness[2],
        well,
        this.power,
      );
      integrals.perimeters.push(sums[0]);
      integrals.measures.push(sums[1] * volume);
    }
    for (let i = 0; i < ghosts.length; i += 2) densities[ghosts[i]] = 0;
    if (this.totals.length) {
      this.totals.fill(0);
      const spansEnd = spans + this.layout.spans.byteLength;
      integrals.coupling =
        volume * instance.integrateCoupling(u, couplingGradient, totals, spans, spansEnd, Number(partition));
    }
    return integrals;
  }

  step({ perimeters, measures, coupling }: FieldIntegrals, stepSizes: number[], momentum: number): void {
    const { u, previous, gradient, couplingGradient, inside } = this.addresses;
    const { blocks, domainGrid } = this.layout;
    for (let cell = 0; cell < blocks.length; cell++) {
      const at = FLOAT * blocks[cell].offset;
      this.instance.stepBlock(
        u + at,
        previous + at,
        gradient + at,
        couplingGradient + at,
        inside + at,
        FLOAT * blocks[cell].length,
        stepSizes[cell] * perimeters[cell],
        stepSizes[cell] * measures[cell] * domainGrid.volume * this.power,
        stepSizes[cell] * coupling * domainGrid.volume,
        this.power,
        momentum,
        MIN_DENSITY,
      );
    }
  }

  dispose(): void {
    releaseInstance(this.instance);
  }
}

type ArrayName = 'spans' | 'totals' | 'inside' | 'wall' | 'u' | 'previous' | 'gradient' | 'couplingGradient';

/**
 * The address of each array, with a spare cache line for the SIMD stores that pass its end. The stencil reads up to one
 * stride past either end of `u`, into the arrays on both sides, and ignores what it finds there.
 */
function allocate({ length, spans }: BlockLayout, points: number): Record<ArrayName | 'end', number> {
  let top = CACHE_LINE;
  const next = (count: number): number => {
    const address = top;
    top += (Math.ceil((FLOAT * count) / CACHE_LINE) + 1) * CACHE_LINE;
    return address;
  };
  return {
    spans: next(spans.length),
    totals: next(points),
    inside: next(length),
    u: next(length),
    previous: next(length),
    wall: next(length),
    gradient: next(length),
    couplingGradient: next(length),
    end: top,
  };
}
