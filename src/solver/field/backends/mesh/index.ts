// The energy by P1 finite elements, on a triangulation that fits the walls.
import { cacheKey } from '../../../core/cache.js';
import type { Job } from '../../../core/job.js';
import type { PlaneRegion } from '../../../core/region.js';
import type { CellBlock, BlockLayout } from '../../block-layout.js';
import type { DomainGrid } from '../../domain-grid.js';
import type { FieldIntegrals } from '../../energy.js';
import { projectedStep } from '../js/step.js';
import type { Kernels } from '../kernels.js';
import { assemble, type P1Matrices } from './matrices.js';
import { triangulate } from './triangulation.js';

/** All starts, and all positions of the windows, on one grid use the same matrices. */
const ASSEMBLED = cacheKey<{ domainGrid: DomainGrid; matrices: P1Matrices }>('P1 matrices');

export async function openMeshKernels(job: Job, layout: BlockLayout, densities: Float32Array): Promise<Kernels> {
  const { domainGrid } = layout;
  let assembled = job.region.cache.get(ASSEMBLED);
  if (assembled?.domainGrid !== domainGrid) {
    const mesh = triangulate(job.region as PlaneRegion, domainGrid);
    await job.yield();
    assembled = job.region.cache.set(ASSEMBLED, { domainGrid, matrices: assemble(mesh, domainGrid) });
  }
  return new MeshKernels(layout, assembled.matrices, densities);
}

/**
 * With K the stiffness and M the mass matrix, w = u(1−u) and φ = u², the perimeter is uᵀKu + (9/ε)wᵀMw, the measure
 * φᵀMφ, and the overlap of two cells φᵢᵀMφⱼ. In a partition the measure is 1ᵀMφ.
 */
class MeshKernels implements Kernels {
  /** The grid point of each entry. */
  private readonly points: Int32Array;
  /** On the grid: one cell's u, and Σφᵢ. */
  private readonly scattered: Float32Array;
  private readonly totals: Float32Array;
  private readonly previous: Float32Array;
  private readonly gradient: Float32Array;
  private readonly measureGradient: Float32Array;
  private readonly couplingGradient: Float32Array;

  constructor(
    private readonly layout: BlockLayout,
    private readonly matrices: P1Matrices,
    readonly densities: Float32Array,
  ) {
    this.points = new Int32Array(layout.length);
    for (let span = 0; span < layout.spans.length; span += 3) {
      const [entry, point, count] = layout.spans.subarray(span, span + 3);
      for (let n = 0; n < count; n++) this.points[entry + n] = point + n;
    }
    this.scattered = new Float32Array(layout.domainGrid.inside.length);
    this.totals = this.scattered.slice();
    this.previous = densities.slice();
    this.gradient = new Float32Array(layout.length);
    this.measureGradient = new Float32Array(layout.length);
    this.couplingGradient = new Float32Array(layout.length);
  }

  integrate(): FieldIntegrals {
    const { densities: u, gradient, points, totals } = this;
    const { blocks } = this.layout;
    totals.fill(0);
    for (let i = 0; i < u.length; i++) totals[points[i]] += u[i] * u[i];
    const integrals: FieldIntegrals = { perimeters: [], measures: [], coupling: 0 };
    for (const block of blocks) this.integrateBlock(block, u, gradient, integrals);
    return integrals;
  }

  step({ perimeters, measures, coupling }: FieldIntegrals, stepSizes: number[], momentum: number): void {
    const { densities, previous, points, gradient, measureGradient, couplingGradient } = this;
    const { blocks, inside } = this.layout;
    const { stepFactors } = this.matrices;
    blocks.forEach(({ offset, length }, cell) => {
      for (let i = offset; i < offset + length; i++) {
        const otherTerms = measures[cell] * measureGradient[i] + coupling * couplingGradient[i];
        const stepSize = inside[i] * stepFactors[points[i]] * stepSizes[cell];
        projectedStep(densities, previous, i, stepSize * (perimeters[cell] * gradient[i] + otherTerms), momentum);
      }
    });
  }

  private integrateBlock(
    { offset, length }: CellBlock,
    u: Float32Array,
    gradient: Float32Array,
    sums: FieldIntegrals,
  ): void {
    const { points, scattered, totals, measureGradient, couplingGradient } = this;
    const { starts, ends, columns, stiffness, mass } = this.matrices;
    const { inside, domainGrid } = this.layout;
    const { partition } = domainGrid;
    const well = 9 / domainGrid.epsilon;
    for (let i = offset; i < offset + length; i++) if (inside[i]) scattered[points[i]] = u[i];
    let perimeter = 0;
    let measure = 0;
    for (let i = offset; i < offset + length; i++) {
      if (!inside[i]) continue;
      // This entry's row of each matrix-vector product.
      let Ku = 0;
      let Mw = 0;
      let Mphi = 0;
      let MphiTotal = 0;
      for (let slot = starts[points[i]], end = ends[points[i]]; slot < end; slot++) {
        const neighbour = scattered[columns[slot]];
        Ku += stiffness[slot] * neighbour;
        Mw += mass[slot] * neighbour * (1 - neighbour);
        Mphi += mass[slot] * (partition ? 1 : neighbour * neighbour);
        MphiTotal += mass[slot] * totals[columns[slot]];
      }
      const value = u[i];
      const others = MphiTotal - Mphi;
      perimeter += value * (Ku + well * (1 - value) * Mw);
      measure += value * value * Mphi;
      sums.coupling += (value * value * (partition ? others - Mphi : others)) / 2;
      gradient[i] = 2 * (Ku + well * (1 - 2 * value) * Mw);
      measureGradient[i] = (partition ? 2 : 4) * value * Mphi;
      couplingGradient[i] = 2 * value * others;
    }
    for (let i = offset; i < offset + length; i++) scattered[points[i]] = 0;
    sums.perimeters.push(perimeter);
    sums.measures.push(measure);
  }
}
