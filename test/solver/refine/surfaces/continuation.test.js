import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { measureShape } from '../../../../src/solver/core/measure.ts';
import { continueShapes } from '../../../../src/solver/refine/surfaces/continuation.ts';
import { prepareRun } from '../../../../src/solver/run/solve.ts';
import { boxMesh } from '../../domain/solid/meshes.js';
import { assertFeasible } from './feasibility.js';
import { ball, blocks, everywhere, refineCells } from './fields.js';

const HALVES = [0, 0.5, 1];
const L_PRISM = blocks(HALVES, HALVES, [0, 1], (i, j) => !(i && j));

/** One frame of a drag, whose shapes are checked. The domains all have the unit cube as their box, or nearly so. */
async function preview(shapes, { domain, k, alpha = 1, objective = 'sum' }) {
  const { run } = await prepareRun('cheeger-cluster', { domain, k, alpha, objective }, { preview: true });
  const continued = await continueShapes(run.job, { shapes }, { alpha, objective });
  assert.equal(continued.shapes.length, k);
  assertFeasible(run.job.region, continued.shapes);
  return continued;
}

function solidOf({ positions, triangles }) {
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles), cutArea: 0 };
}

test('along random paths of options and domains the shapes stay feasible', async () => {
  const step = fc.record({
    domain: fc.constantFrom('cube', 'box(1 0.9 1)', 'ball', 'periodic(1 1 1)', L_PRISM),
    k: fc.integer({ min: 2, max: 3 }),
    alpha: fc.constantFrom(0.7, 1, 1.1, 2),
    objective: fc.constantFrom('sum', 'max'),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 4 }), async (path) => {
      let shapes = [solidOf(boxMesh([0.1, 0.1, 0.1], [0.9, 0.9, 0.9]))];
      for (const options of path) ({ shapes } = await preview(shapes, options));
    }),
    { seed: 3, numRuns: 2, endOnFailure: true },
  );
});

test('a drag there and back ends at the value of a fresh solve', async () => {
  const fresh = await refineCells('cube', [everywhere]);
  let continued = fresh;
  for (const alpha of [0.9, 0.8, 0.7, 0.8, 1, 1.5, 2, 1.5, 1.1, 1])
    continued = await preview(continued.shapes, { domain: 'cube', k: 1, alpha });
  assert(Math.abs(continued.logValue - fresh.logValue) < 2e-3, `${continued.logValue} against ${fresh.logValue}`);
});

test('a new cell fills the empty half, and when the smallest is removed the others keep their order', async () => {
  const xsOf = ({ shapes }) => shapes.map((shape) => measureShape(shape).centre[0]);
  const cells = [ball([0.85, 0.16, 0.16], 0.15), ball([0.5, 0.16, 0.16], 0.15)];
  const domain = 'box(3 1 1)';
  const box = (from, to) => solidOf(boxMesh([from, 0.01, 0.01], [to, 0.32, 0.32]));
  const [right, middle, left] = xsOf(await preview([box(0.68, 0.99), box(0.34, 0.66)], { domain, k: 3 }));
  assert(left < 1 / 3 && middle > 1 / 3 && middle < 2 / 3 && right > 2 / 3, `${[right, middle, left]}`);

  const { shapes } = await refineCells(domain, [cells[0], cells[1]]);
  const [first, second] = xsOf(await preview([shapes[0], box(0.01, 0.02), shapes[1]], { domain, k: 2 }));
  assert(first > 0.5 && second < 0.5, `${[first, second]}`);
});

test('degenerate meshes still give cells of a fair size', async () => {
  const box = solidOf(boxMesh([0.1, 0.1, 0.1], [0.9, 0.9, 0.9]));
  const damaged = [
    { ...box, triangles: new Uint32Array() },
    { ...box, triangles: box.triangles.slice(3) },
    { ...box, triangles: box.triangles.toReversed() },
    { ...box, positions: box.positions.map(() => 0.5) },
    { ...box, positions: box.positions.map((value) => 1e200 * value) },
    box,
  ];
  for (const solid of damaged) {
    const { shapes } = await preview([solid, box], { domain: 'cube', k: 2 });
    for (const shape of shapes) assert(measureShape(shape).measure > 0.1);
  }
});
