import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureCells } from '../../../../src/solver/geometry/loops.ts';
import { createRandom } from '../../../../src/solver/numerics/random.ts';
import { traceCycles } from '../../../../src/solver/refine/partition/cycles.ts';
import { ArcModel } from '../../../../src/solver/refine/partition/model.ts';
import { stripPartition } from '../../../../src/solver/refine/partition/strips.ts';
import { PartitionWalls } from '../../../../src/solver/refine/partition/walls.ts';
import { openJob } from '../../../support/job.js';

const STEP = 1e-6;
const CASES = [
  ['junctions, and ends on walls with corners', 'l-shape', 7],
  ['a hole in the domain', 'path("M0 0H3V2H0Z M1.2 0.4h0.7v0.9h-0.7Z")', 4],
  ['cells across the seams of a periodic box', 'periodic', 9],
  ['bands round a periodic box', 'periodic(3 1)', 3],
];

/** The model of a strip partition, at random unknowns. Small amplitudes reach the series for nearly straight arcs. */
async function perturbedModel(domain, k, amplitude) {
  const random = createRandom(k);
  const walls = new PartitionWalls((await openJob('partition', { domain, k })).region);
  const network = stripPartition(walls, k);
  const model = new ArcModel(network.borders, traceCycles(network, walls), walls, k);
  const x = model.x.map((value, i) =>
    Math.min(model.upper[i] / 2, Math.max(model.lower[i] / 2, value + amplitude * (random() - 0.5))),
  );
  const weights = { perimeters: Array.from({ length: k }, random), areas: Array.from({ length: k }, random) };
  const evaluate = (at) => {
    const result = { gradient: new Float64Array(at.length), value: 0 };
    model.evaluate(at, result.gradient, (cells) => {
      result.cells = cells;
      for (const name of ['perimeters', 'areas'])
        cells[name].forEach((own, cell) => (result.value += weights[name][cell] * own));
      return weights;
    });
    return result;
  };
  return { x, evaluate, walls, cycles: traceCycles({ ...network, borders: model.bordersAt(x) }, walls) };
}

for (const [name, domain, k] of CASES) {
  test(`the gradient agrees with central differences: ${name}`, async () => {
    for (const amplitude of [1e-4, 0.03]) {
      const { x, evaluate } = await perturbedModel(domain, k, amplitude);
      evaluate(x).gradient.forEach((derivative, i) => {
        const difference =
          (evaluate(x.with(i, x[i] + STEP)).value - evaluate(x.with(i, x[i] - STEP)).value) / (2 * STEP);
        assert(Math.abs(derivative - difference) < 1e-7, `unknown ${i}: ${derivative}, not ${difference}`);
      });
    }
  });

  test(`the perimeters and areas are those of the polygons: ${name}`, async () => {
    const { x, evaluate, walls, cycles } = await perturbedModel(domain, k, 0.03);
    const { perimeters, areas } = evaluate(x).cells;
    const polygons = measureCells(cycles, walls.period);
    assert.equal(polygons.length, k);
    polygons.forEach(({ perimeter, area }, cell) => {
      assert(Math.abs(perimeter / perimeters[cell] - 1) < 1e-6, `${perimeter}, not ${perimeters[cell]}`);
      assert(Math.abs(area / areas[cell] - 1) < 1e-10, `${area}, not ${areas[cell]}`);
    });
  });
}
