import type { BlockLayout } from '../../block-layout.js';
import type { FieldIntegrals } from '../../energy.js';
import { measurePower, MIN_DENSITY, type Kernels } from '../kernels.js';
import { reserve, releaseInstance, acquireInstance, type WasmInstance } from './instance.js';

/** The bytes of a float or an integer. */
const WORD = 4;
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
    this.addresses = allocate(layout);
    const { spans, totals, u, previous, wall, end } = this.addresses;
    const buffer = reserve(instance, end);
    new Int32Array(buffer, spans).set(layout.spans);
    new Float32Array(buffer, wall).set(layout.domainGrid.wall);
    new Float32Array(buffer, previous).set(initial);
    this.densities = new Float32Array(buffer, u, layout.length);
    this.densities.set(initial);
    this.totals = new Float32Array(buffer, totals, totals && layout.domainGrid.wall.length);
    this.sums = new Float64Array(buffer, OUT, 3);
  }

  integrate(): FieldIntegrals {
    const { instance, densities, sums } = this;
    const { u, gradient, wall, totals, spans } = this.addresses;
    const { blocks, ghosts, domainGrid } = this.layout;
    const { stiffness, well, volume } = domainGrid;
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    for (let i = 0; i < ghosts.length; i += 2) densities[ghosts[i]] = densities[ghosts[i + 1]];
    this.totals.fill(0);
    for (const { spansStart, spansEnd, strides } of blocks) {
      instance.integrateCell(
        OUT,
        spans + WORD * spansStart,
        spans + WORD * spansEnd,
        u,
        gradient,
        wall,
        totals,
        WORD * strides[1],
        WORD * strides[2],
        stiffness[0],
        stiffness[1],
        stiffness[2],
        well,
        this.power,
      );
      integrals.perimeters.push(sums[0]);
      integrals.measures.push(sums[1] * volume);
      integrals.coupling += sums[2] * volume;
    }
    return integrals;
  }

  step({ perimeters, measures, coupling }: FieldIntegrals, stepSizes: number[], momentum: number): void {
    const { spans, u, previous, gradient, totals } = this.addresses;
    const { blocks, domainGrid } = this.layout;
    for (let cell = 0; cell < blocks.length; cell++) {
      this.instance.stepCell(
        spans + WORD * blocks[cell].spansStart,
        spans + WORD * blocks[cell].spansEnd,
        u,
        previous,
        gradient,
        totals,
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

type ArrayName = 'spans' | 'totals' | 'wall' | 'u' | 'previous' | 'gradient';

/** The address of each array, with a spare cache line for the vectors that pass its end. One set needs no totals. */
function allocate({ length, spans, blocks, domainGrid }: BlockLayout): Record<ArrayName | 'end', number> {
  let top = CACHE_LINE;
  const next = (count: number): number => {
    const address = top;
    top += (Math.ceil((WORD * count) / CACHE_LINE) + 1) * CACHE_LINE;
    return address;
  };
  const points = domainGrid.wall.length;
  return {
    spans: next(spans.length),
    totals: blocks.length > 1 || domainGrid.partition ? next(points) : 0,
    wall: next(points),
    u: next(length),
    previous: next(length),
    gradient: next(length),
    end: top,
  };
}
