import type { KernelVariable } from 'gpu.js';
import { sum } from '../../../numerics/scalars.js';
import type { BlockLayout } from '../../block-layout.js';
import { BackendFailure, measurePower, type FieldIntegrals, type Kernels } from '../kernels.js';
import type { GpuDevice, Texture } from './device.js';
import type { KernelName } from './sources.js';
import { entryTables, roundSize, segmentsOf, type EntryTables, type ReductionSegments } from './tables.js';

/** A kernel cannot write in place, so a vector is a holder of its latest texture. */
interface GpuVector {
  texture: Texture;
}

/** Entries are numbered in float32. */
const MAX_ENTRIES = 2 ** 24;
const COMBINED_AT_ONCE = 6;

/** The withGhosts iteration on the GPU: field, gradient and history stay in textures, and only sums come back. */
export class GpuKernels implements Kernels<GpuVector> {
  private readonly size: number;
  private readonly power: number;
  private readonly vectors: GpuVector[] = [];
  private readonly zero: GpuVector;
  private readonly integrands: GpuVector;
  private readonly tables: Record<keyof EntryTables, Texture>;
  /** The two passes of a parallel reduction. */
  private readonly passes: (ReductionSegments & { texture: Texture })[];

  constructor(
    private readonly device: GpuDevice,
    private readonly layout: BlockLayout,
    private readonly onDispose?: () => void,
  ) {
    if (layout.length > MAX_ENTRIES) throw new BackendFailure('the field is too large for a texture');
    this.size = roundSize(layout.length);
    this.power = measurePower(layout.domainGrid);
    this.zero = this.write(new Float32Array());
    this.integrands = this.create();
    const uploaded = Object.entries(entryTables(layout)).map(([name, values]) => [name, this.write(values).texture]);
    this.tables = Object.fromEntries(uploaded) as Record<keyof EntryTables, Texture>;
    const first = segmentsOf(layout.blocks.map((block) => block.length));
    this.passes = [first, segmentsOf(first.counts)].map((segments) => ({
      ...segments,
      texture: this.write(segments.bounds, segments.bounds.length).texture,
    }));
  }

  create(): GpuVector {
    return this.keep(this.zero.texture.clone());
  }

  write(values: Float32Array, size = this.size): GpuVector {
    const padded = new Float32Array(size);
    padded.set(values);
    return this.keep(this.device.run('copy', size, padded));
  }

  read({ texture }: GpuVector): Float32Array {
    return this.device.read<Float32Array>(texture).subarray(0, this.layout.length);
  }

  dispose(): void {
    for (const { texture } of this.vectors) texture.delete();
    this.onDispose?.();
  }

  projectGradient(gradient: GpuVector, u: GpuVector): void {
    this.assign(gradient, 'projectGradient', gradient.texture, u.texture);
  }

  projectedStep(target: GpuVector, u: GpuVector, gradient: GpuVector, direction: GpuVector, length: number): void {
    this.assign(target, 'projectedStep', u.texture, gradient.texture, direction.texture, length);
  }

  curvaturePair(
    s: GpuVector,
    y: GpuVector,
    next: GpuVector,
    u: GpuVector,
    nextGradient: GpuVector,
    gradient: GpuVector,
  ): void {
    this.assign(s, 'difference', next.texture, u.texture, next.texture, u.texture);
    this.assign(y, 'difference', nextGradient.texture, gradient.texture, next.texture, u.texture);
  }

  dots(vector: GpuVector, others: GpuVector[]): number[] {
    // Every sum is queued before the first is read back.
    const pending: Texture[] = [];
    for (let j = 0; j < others.length; j += 3) {
      const [a, b = a, c = a] = others.slice(j).map((other) => other.texture);
      pending.push(this.startSum('sumProducts', vector.texture, a, b, c));
    }
    return pending.flatMap((texture) => this.endSum(texture).map(sum)).slice(0, others.length);
  }

  combine(target: GpuVector, weights: number[], vectors: GpuVector[]): void {
    const slots = Array.from({ length: COMBINED_AT_ONCE }, (_, j) => j);
    const textures = slots.map((j) => (vectors.at(j) ?? this.zero).texture);
    this.assign(target, 'combine', ...slots.map((j) => weights.at(j) ?? 0), ...textures);
    if (vectors.length <= COMBINED_AT_ONCE) return;
    this.combine(target, [1, ...weights.slice(COMBINED_AT_ONCE)], [target, ...vectors.slice(COMBINED_AT_ONCE)]);
  }

  integrate(u: GpuVector): FieldIntegrals {
    const { inside, wall, rows, layers, nextAtPoint, source } = this.tables;
    const { stiffness, well, partition, volume } = this.layout.domainGrid;
    const withGhosts = this.layout.ghosts.length
      ? this.device.run('fillGhosts', this.size, u.texture, source)
      : u.texture.clone();
    this.assign(
      this.integrands,
      'integrands',
      withGhosts,
      inside,
      wall,
      rows,
      layers,
      nextAtPoint,
      ...stiffness,
      well,
      Number(partition),
    );
    withGhosts.delete();
    const sums = this.startSum('sumIntegrals', this.integrands.texture, u.texture, this.power);
    const [perimeters, powerSums, couplings] = this.endSum(sums);
    return { perimeters, measures: powerSums.map((powerSum) => powerSum * volume), coupling: sum(couplings) * volume };
  }

  differentiate(u: GpuVector, gradient: GpuVector, { perimeters, measures, coupling }: FieldIntegrals): void {
    const { inside, cells } = this.tables;
    const { volume } = this.layout.domainGrid;
    const weights = Float32Array.from(
      perimeters.flatMap((weight, cell) => [weight, measures[cell] * volume * this.power]),
    );
    this.assign(
      gradient,
      'differentiate',
      this.integrands.texture,
      u.texture,
      inside,
      cells,
      weights,
      coupling * volume,
      this.power,
    );
  }

  private keep(texture: Texture): GpuVector {
    const vector = { texture };
    this.vectors.push(vector);
    return vector;
  }

  private assign(target: GpuVector, name: KernelName, ...values: KernelVariable[]): void {
    const texture = this.device.run(name, this.size, ...values);
    target.texture.delete();
    target.texture = texture;
  }

  private startSum(name: KernelName, ...values: KernelVariable[]): Texture {
    const [first, second] = this.passes;
    const partial = this.device.run(name, first.bounds.length - 1, first.texture, ...values);
    const sums = this.device.run('sumSums', second.bounds.length - 1, second.texture, partial);
    partial.delete();
    return sums;
  }

  /** For each of the three terms, its sum over each cell. */
  private endSum(texture: Texture): number[][] {
    const partials = this.device.read<Float32Array[]>(texture);
    texture.delete();
    let end = 0;
    const byCell = this.passes[1].counts.map((count) => partials.slice(end, (end += count)));
    return [0, 1, 2].map((term) => byCell.map((own) => sum(own.map((partial) => partial[term]))));
  }
}
