import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureCells } from '../../../../../src/solver/geometry/loops.ts';
import { createRandom } from '../../../../../src/solver/numerics/random.ts';
import { ArcModel } from '../../../../../src/solver/refine/partition/local/model.ts';
import { NewtonSystem } from '../../../../../src/solver/refine/partition/local/newton-system.ts';
import { toLoop } from '../../../../../src/solver/refine/partition/network/cycles.ts';
import { repairNetwork } from '../../../../../src/solver/refine/partition/network/repair.ts';
import { partitionProblem } from '../../../../../src/solver/refine/partition/problem.ts';
import { stripNetwork } from '../../../../../src/solver/refine/partition/starts/strips.ts';
import { openJob } from '../../../../support/job.js';

const STEP = 1e-6;
const CASES = [
  ['junctions, and ends on walls with corners', { domain: 'l-shape', k: 7, objective: 'sum' }],
  ['a hole in the domain', { domain: 'path("M0 0H3V2H0Z M1.2 0.4h0.7v0.9h-0.7Z")', weights: [1, 2, 3, 4] }],
  ['cells across the sides of a periodic box', { domain: 'periodic', k: 9 }],
  ['bands round a periodic box', { domain: 'periodic(3 1)', k: 3 }],
];

/** The model of a strip partition, at random unknowns. Small amplitudes reach the series for nearly straight arcs. */
async function perturbedModel(options, amplitude) {
  const job = await openJob('partition', options);
  const problem = partitionProblem(job);
  const network = repairNetwork(await stripNetwork(job, problem), problem, 0);
  const model = new ArcModel(network, problem);
  const random = createRandom(job.spec.k);
  model.x.forEach((_, i) => (model.x[i] += amplitude * (random() - 0.5)));
  model.measure();
  return { job, problem, network, model, multipliers: Float64Array.from(problem.areas, random) };
}

for (const [name, options] of CASES) {
  test(`the gradient of the Lagrangian agrees with central differences: ${name}`, async () => {
    for (const amplitude of [1e-4, 0.01]) {
      const { job, model, multipliers } = await perturbedModel(options, amplitude);
      const system = await NewtonSystem.create(job, model);
      system.assemble(multipliers);
      const lagrangianAt = (i, value) => {
        model.x[i] = value;
        model.measure();
        return model.areas.reduce((total, area, cell) => total + multipliers[cell] * area, system.objective());
      };
      model.x.slice().forEach((value, i) => {
        const difference = (lagrangianAt(i, value + STEP) - lagrangianAt(i, value - STEP)) / (2 * STEP);
        model.x[i] = value;
        assert(Math.abs(system.gradient[i] - difference) < 1e-6, `${i}: ${system.gradient[i]}, not ${difference}`);
      });
    }
  });

  test(`the perimeters and areas are those of the polygons: ${name}`, async () => {
    const { problem, network, model } = await perturbedModel(options, 0.01);
    const { cycles } = repairNetwork({ ...network, borders: model.toBorders(1e-3) }, problem, 0);
    const loops = cycles.map((cycle) => toLoop(cycle, problem.walls));
    const polygons = measureCells(loops, problem.walls.period);
    assert.equal(polygons.length, problem.areas.length);
    polygons.forEach(({ perimeter, area }, cell) => {
      assert(Math.abs(perimeter / model.perimeters[cell] - 1) < 1e-6, `${perimeter}, not ${model.perimeters[cell]}`);
      assert(Math.abs(area / model.areas[cell] - 1) < 1e-8, `${area}, not ${model.areas[cell]}`);
    });
  });
}
