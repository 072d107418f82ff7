import type { BlockLayout } from '../../block-layout.js';
import { measurePower, MIN_DENSITY, type FieldIntegrals, type Kernels } from '../kernels.js';
import { reserve, releaseInstance, acquireInstance, type WasmInstance } from './instance.js';

const FLOAT = 4;
const CACHE_LINE = 64;
/** Where the routines write their sums. */
const OUT = 0;
/** The optimiser's history and scratch, and the tables. */
const EXPECTED_VECTORS = 22;

export async function openWasmKernels(layout: BlockLayout): Promise<Kernels<number>> {
  return new WasmKernels(await acquireInstance(), layout);
}

/** The energy and the vector operations in WebAssembly SIMD. A vector is an address. */
class WasmKernels implements Kernels<number> {
  private readonly bytes: number;
  private readonly power: number;
  private readonly inside: number;
  private readonly wall: number;
  private readonly spans: number;
  private readonly totals: number;
  private readonly couplingGradient: number;
  /** The stencil reads this far past either end of a vector, into values that it then ignores. */
  private readonly padding: number;
  /** The first free address. */
  private top: number;
  private floats = new Float32Array();
  private doubles = new Float64Array();

  constructor(
    private readonly instance: WasmInstance,
    private readonly layout: BlockLayout,
  ) {
    this.bytes = FLOAT * layout.length;
    this.power = measurePower(layout.domainGrid);
    this.padding = FLOAT * Math.max(...layout.blocks.flatMap((block) => block.strides));
    this.top = CACHE_LINE;
    this.spans = this.allocate(layout.spans.byteLength);
    new Int32Array(instance.memory.buffer).set(layout.spans, this.spans / FLOAT);
    this.allocate(this.padding);
    this.inside = this.write(layout.inside);
    this.wall = this.write(layout.wall);
    this.totals = this.allocate(this.coupled ? layout.domainGrid.inside.byteLength : 0);
    this.couplingGradient = this.create();
  }

  create(): number {
    return this.allocate(this.bytes);
  }

  write(values: Float32Array): number {
    const vector = this.create();
    this.floats.set(values, vector / FLOAT);
    return vector;
  }

  read(vector: number): Float32Array {
    return this.floats.subarray(vector / FLOAT, (vector + this.bytes) / FLOAT);
  }

  dispose(): void {
    releaseInstance(this.instance);
  }

  projectGradient(gradient: number, u: number): void {
    this.instance.projectGradient(gradient, u, this.bytes);
  }

  projectedStep(target: number, u: number, gradient: number, direction: number, length: number): void {
    this.instance.projectedStep(target, u, gradient, direction, length, MIN_DENSITY, this.bytes);
  }

  curvaturePair(s: number, y: number, next: number, u: number, nextGradient: number, gradient: number): void {
    this.instance.curvaturePair(s, y, next, u, nextGradient, gradient, this.bytes);
  }

  dots(vector: number, others: number[]): number[] {
    const products: number[] = [];
    for (let j = 0; j < others.length; j += 3) {
      this.instance.dotThree(
        OUT,
        vector,
        others[j],
        others.at(j + 1) ?? vector,
        others.at(j + 2) ?? vector,
        this.bytes,
      );
      products.push(this.doubles[0], this.doubles[1], this.doubles[2]);
    }
    return products.slice(0, others.length);
  }

  combine(target: number, weights: number[], vectors: number[]): void {
    for (let j = 0; j < vectors.length; j += 3) {
      const second = Math.min(j + 1, vectors.length - 1);
      const third = Math.min(j + 2, vectors.length - 1);
      this.instance.addThree(
        target,
        j ? target : 0,
        weights[j],
        vectors[j],
        second > j ? weights[second] : 0,
        vectors[second],
        third > second ? weights[third] : 0,
        vectors[third],
        this.bytes,
      );
    }
  }

  integrate(u: number, gradient: number): FieldIntegrals {
    const { blocks, ghosts, domainGrid } = this.layout;
    const [alongX, alongY, alongZ] = domainGrid.stiffness;
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    const values = this.read(u);
    for (let i = 0; i < ghosts.length; i += 2) values[ghosts[i]] = values[ghosts[i + 1]];
    for (const { offset, length, strides } of blocks) {
      const at = FLOAT * offset;
      this.instance.integrateBlock(
        OUT,
        u + at,
        gradient + at,
        this.inside + at,
        this.wall + at,
        FLOAT * length,
        FLOAT * strides[1],
        FLOAT * strides[2],
        alongX,
        alongY,
        alongZ,
        domainGrid.well,
        this.power,
      );
      integrals.perimeters.push(this.doubles[0]);
      integrals.measures.push(this.doubles[1] * domainGrid.volume);
    }
    for (let i = 0; i < ghosts.length; i += 2) values[ghosts[i]] = 0;
    if (this.coupled) integrals.coupling = this.integrateCoupling(u) * domainGrid.volume;
    return integrals;
  }

  differentiate(u: number, gradient: number, { perimeters, measures, coupling }: FieldIntegrals): void {
    const { volume } = this.layout.domainGrid;
    this.layout.blocks.forEach(({ offset, length }, cell) => {
      const at = FLOAT * offset;
      this.instance.differentiateBlock(
        u + at,
        gradient + at,
        this.couplingGradient + at,
        this.inside + at,
        FLOAT * length,
        perimeters[cell],
        measures[cell] * volume * this.power,
        coupling * volume,
        this.power,
      );
    });
  }

  private get coupled(): boolean {
    return this.layout.blocks.length > 1 || this.layout.domainGrid.partition;
  }

  private integrateCoupling(u: number): number {
    const { spans, domainGrid } = this.layout;
    this.floats.fill(0, this.totals / FLOAT, this.totals / FLOAT + domainGrid.inside.length);
    const spansEnd = this.spans + spans.byteLength;
    return this.instance.integrateCoupling(
      u,
      this.couplingGradient,
      this.totals,
      this.spans,
      spansEnd,
      Number(domainGrid.partition),
    );
  }

  /** Zeroed, and with a spare line for the SIMD stores that pass the end. */
  private allocate(bytes: number): number {
    const address = this.top;
    this.top += (Math.ceil(bytes / CACHE_LINE) + 1) * CACHE_LINE;
    reserve(this.instance, this.top + this.padding, this.top + EXPECTED_VECTORS * this.bytes);
    const { buffer } = this.instance.memory;
    this.floats = new Float32Array(buffer).fill(0, address / FLOAT, (this.top + this.padding) / FLOAT);
    this.doubles = new Float64Array(buffer, OUT, 3);
    return address;
  }
}
