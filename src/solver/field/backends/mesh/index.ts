import type { Job } from '../../../core/job.js';
import type { PlaneRegion } from '../../../core/region.js';
import type { CellBlock, BlockLayout } from '../../block-layout.js';
import type { DomainGrid } from '../../domain-grid.js';
import { DensityVectors } from '../js/vectors.js';
import type { FieldIntegrals, Kernels, IntegralWeights } from '../kernels.js';
import { assemble, type P1Matrices } from './matrices.js';
import { triangulate } from './triangulation.js';

const assembled = new WeakMap<DomainGrid, P1Matrices>();

export async function openMeshKernels(job: Job, layout: BlockLayout): Promise<Kernels<Float32Array>> {
  const { domainGrid } = layout;
  let matrices = assembled.get(domainGrid);
  if (!matrices) {
    const triangulation = triangulate(job.region as PlaneRegion, domainGrid);
    await job.yield();
    matrices = assemble(triangulation, domainGrid);
    assembled.set(domainGrid, matrices);
  }
  return new MeshKernels(layout, matrices);
}

/**
 * The energy by P1 finite elements. With K the stiffness and M the mass matrix, w = u(1−u) and φ = u², the perimeter
 * is uᵀKu + (9/ε)wᵀMw, the measure φᵀMφ, and the overlap of two cells φᵢᵀMφⱼ. A partition cell measures 1ᵀMφ.
 */
class MeshKernels extends DensityVectors implements Kernels<Float32Array> {
  private readonly layout: BlockLayout;
  private readonly matrices: P1Matrices;
  /** The domainGrid point of each entry. */
  private readonly points: Int32Array;
  /** On the domainGrid: one cell's u, and Σφᵢ. */
  private readonly spread: Float32Array;
  private readonly totals: Float32Array;
  private readonly measureGradient: Float32Array;
  private readonly couplingGradient: Float32Array;

  constructor(layout: BlockLayout, matrices: P1Matrices) {
    super(layout.length);
    this.layout = layout;
    this.matrices = matrices;
    this.points = new Int32Array(layout.length);
    for (let span = 0; span < layout.spans.length; span += 3) {
      const [entry, point, count] = layout.spans.subarray(span, span + 3);
      for (let n = 0; n < count; n++) this.points[entry + n] = point + n;
    }
    this.spread = new Float32Array(layout.domainGrid.inside.length);
    this.totals = this.spread.slice();
    this.measureGradient = this.create();
    this.couplingGradient = this.create();
  }

  integrate(u: Float32Array, gradient: Float32Array): FieldIntegrals {
    const { points, totals } = this;
    const { blocks } = this.layout;
    totals.fill(0);
    for (let i = 0; i < u.length; i++) totals[points[i]] += u[i] * u[i];
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    for (const block of blocks) this.integrateBlock(block, u, gradient, integrals);
    return integrals;
  }

  differentiate(_u: Float32Array, gradient: Float32Array, { perimeters, measures, coupling }: IntegralWeights): void {
    const { measureGradient, couplingGradient } = this;
    const { blocks, inside } = this.layout;
    blocks.forEach(({ offset, length }, cell) => {
      for (let i = offset; i < offset + length; i++) {
        const slope = measures[cell] * measureGradient[i] + coupling * couplingGradient[i];
        gradient[i] = inside[i] * (perimeters[cell] * gradient[i] + slope);
      }
    });
  }

  private integrateBlock(
    { offset, length }: CellBlock,
    u: Float32Array,
    gradient: Float32Array,
    sums: FieldIntegrals,
  ): void {
    const { points, spread, totals, measureGradient, couplingGradient } = this;
    const { starts, ends, columns, stiffness, mass } = this.matrices;
    const { inside, domainGrid } = this.layout;
    const { partition } = domainGrid;
    const well = 9 / domainGrid.epsilon;
    for (let i = offset; i < offset + length; i++) if (inside[i]) spread[points[i]] = u[i];
    let perimeter = 0;
    let measure = 0;
    for (let i = offset; i < offset + length; i++) {
      if (!inside[i]) continue;
      let stiff = 0;
      let mixed = 0;
      let own = 0;
      let all = 0;
      for (let slot = starts[points[i]], end = ends[points[i]]; slot < end; slot++) {
        const neighbour = spread[columns[slot]];
        stiff += stiffness[slot] * neighbour;
        mixed += mass[slot] * neighbour * (1 - neighbour);
        own += mass[slot] * (partition ? 1 : neighbour * neighbour);
        all += mass[slot] * totals[columns[slot]];
      }
      const value = u[i];
      const others = all - own;
      perimeter += value * (stiff + well * (1 - value) * mixed);
      measure += value * value * own;
      sums.coupling += (value * value * (partition ? others - own : others)) / 2;
      gradient[i] = 2 * (stiff + well * (1 - 2 * value) * mixed);
      measureGradient[i] = (partition ? 2 : 4) * value * own;
      couplingGradient[i] = 2 * value * others;
    }
    for (let i = offset; i < offset + length; i++) spread[points[i]] = 0;
    sums.perimeters.push(perimeter);
    sums.measures.push(measure);
  }
}
