import { sum } from '../../../numerics/scalars.js';
import type { DomainGrid } from '../../domain-grid.js';
import { TINY } from '../../energy.js';
import { MOMENTUM, STEP_SIZE, STEPS_PER_READ } from '../../parameters.js';
import { measurePower, type FieldBatch, type FieldIterate, type FieldIteration } from '../kernels.js';
import { createAtlas } from './atlas.js';
import type { GpuDevice, Texture } from './device.js';

/** A step is five draw calls. Sums, step sizes and restarts stay in textures, so only `read` waits for the GPU. */
export class GpuIteration implements FieldIteration {
  readonly stepsPerRead = STEPS_PER_READ.gpu;

  private readonly domainGrid: DomainGrid;
  private readonly power: number;
  private readonly counts: Record<'entries' | 'cells' | 'segments', number>;
  private readonly tables: Record<'entries' | 'cells' | 'segments', Texture>;
  private state: Texture;
  private control: Texture;
  private integrals: { integrands: Texture; cellSums: Texture };
  /** A kernel cannot read its own output, so `state` and `control` each alternate between two textures. */
  private parity = 0;

  constructor(
    private readonly device: GpuDevice,
    private readonly batch: FieldBatch,
    readonly dispose: () => void,
  ) {
    const { entries, state, cells, segments } = createAtlas(batch);
    this.domainGrid = batch.layouts[0].domainGrid;
    this.power = measurePower(this.domainGrid);
    this.counts = { entries: entries.length / 4, cells: cells.length / 4, segments: segments.length / 4 };
    this.tables = {
      entries: device.upload('entries', entries),
      cells: device.upload('cells', cells),
      segments: device.upload('segments', segments),
    };
    this.state = device.upload('state', state);
    const firstControl = [1 / TINY, STEP_SIZE, MOMENTUM, 0];
    this.control = device.upload(
      'control',
      Float32Array.from({ length: 2 * cells.length }, (_, i) => firstControl[i % 4]),
    );
    this.integrals = this.integrate();
  }

  step(): void {
    const { device, counts, power, parity } = this;
    const { integrands, cellSums } = this.integrals;
    const { objective, couplingWeight, varianceWeight, perimeterCurvature, couplingCurvature } = this.batch.energy;
    const constants = [objective.k, objective.alpha, objective.p, this.domainGrid.volume, power];
    const weights = [couplingWeight, varianceWeight, perimeterCurvature, couplingCurvature, TINY];
    this.control = device.run('control', parity, 2 * counts.cells, this.control, cellSums, ...constants, ...weights);
    const textures = [this.state, this.tables.entries, integrands, this.control];
    this.state = device.run('step', parity, counts.entries, ...textures, power);
    this.parity = 1 - parity;
    this.integrals = this.integrate();
  }

  read(): FieldIterate[] {
    const { device, counts, state } = this;
    const { volume } = this.domainGrid;
    const length = counts.cells + counts.entries / 4;
    const values = device.read(device.run('collect', 0, length, this.integrals.cellSums, state, counts.cells));
    let entry = 4 * counts.cells;
    return this.batch.layouts.map(({ blocks, length: entries }, field) => {
      const sums = (term: number): number[] =>
        blocks.map((_, cell) => values[4 * (field * blocks.length + cell) + term]);
      return {
        perimeters: sums(0),
        measures: sums(1).map((powerSum) => powerSum * volume),
        coupling: sum(sums(2)) * volume,
        densities: values.subarray(entry, (entry += entries)),
      };
    });
  }

  private integrate(): GpuIteration['integrals'] {
    const { device, counts, state } = this;
    const { entries, cells, segments } = this.tables;
    const { stiffness, well, partition } = this.domainGrid;
    const coefficients = [...stiffness, well, Number(partition)];
    const integrands = device.run('integrands', 0, counts.entries, state, entries, cells, ...coefficients);
    const segmentSums = device.run('sumSegments', 0, counts.segments, segments, integrands, state, this.power);
    return { integrands, cellSums: device.run('sumCells', 0, counts.cells, cells, segmentSums) };
  }
}
