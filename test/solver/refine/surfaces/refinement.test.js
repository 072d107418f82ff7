import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureShape } from '../../../../src/solver/core/measure.ts';
import { assertFeasible } from './feasibility.js';
import { ball, blocks, everywhere, refineCells } from './fields.js';

const HALVES = [0, 0.5, 1];
const L_PRISM = blocks(HALVES, HALVES, [0, 1], (i, j) => !(i && j));
const PAIR = [ball([0.25, 0.6, 0.5], 0.35), ball([0.6, 0.25, 0.5], 0.35)];

/** A job that, with all its sub-jobs, has these members in place of its own. */
function derive(job, members) {
  return { ...job, ...members, subJob: (options) => derive(job.subJob(options), members) };
}

/** A job whose time is up once it has been polled this often. */
function stopAfter(polls) {
  let left = polls;
  return (job) => derive(job, { shouldStop: () => left-- <= 0 });
}

test('whenever the time runs out, the shapes are feasible and the fine refinement makes them no worse', async () => {
  for (const domain of [L_PRISM, 'periodic(1 1 1)']) {
    for (const polls of [0, 1200]) {
      const coarse = await refineCells(domain, PAIR, { adapt: stopAfter(polls) });
      assert(coarse.logValue <= coarse.logContourValue);
      assert((await coarse.refineFine()).logValue <= coarse.logValue);
    }
  }
});

test('with no time at all, a set in a non-convex domain is over a tenth of it', async () => {
  const { shapes, region } = await refineCells(L_PRISM, [everywhere], { adapt: stopAfter(0) });
  assert(measureShape(shapes[0]).measure > 0.1 * region.measure);
});

test('cells with no level set are seeded, and grow', async () => {
  const { shapes } = await refineCells('box(2 1 1)', [() => -1, () => -1]);
  for (const shape of shapes) assert(measureShape(shape).measure > 0.1);
});

test('a cell that another hides wholly still gets a shape', async () => {
  const { shapes } = await refineCells('cube', [everywhere, everywhere], { adapt: stopAfter(0) });
  assert.equal(shapes.length, 2);
});

test('far from the origin, rounding to the domain’s coordinates leaves the shapes feasible', async () => {
  const offset = 2 ** 30;
  const far = { ...L_PRISM, positions: L_PRISM.positions.map((value) => value + offset) };
  const { shapes, region } = await refineCells(far, PAIR);
  const rounded = shapes.map((shape) => ({
    ...shape,
    positions: shape.positions.map((value) => value + offset - offset),
  }));
  assertFeasible(region, rounded);
});

test('frames show the meshes, and do not change the answer', async () => {
  const frames = [];
  const report = (stage, fraction, frame) => frames.push({ stage, fraction, ...frame() });
  const watched = await refineCells('tetrahedron', [everywhere], { adapt: (job) => derive(job, { report }) });
  assert.deepEqual(watched.shapes, (await refineCells('tetrahedron', [everywhere])).shapes);
  assert(frames.length > 2);
  assert(frames.every(({ stage, fraction, shapes }) => stage === 'refine' && fraction <= 1 && shapes.length === 1));
});

test('a cancel is not mistaken for the time limit', async () => {
  const reason = new Error('cancelled');
  let isCancelled = false;
  const adapt = (job) =>
    derive(job, {
      report: () => (isCancelled = true),
      yield: async () => (isCancelled ? Promise.reject(reason) : undefined),
    });
  await assert.rejects(refineCells('cube', [everywhere], { adapt }), reason);
});
