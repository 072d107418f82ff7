import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureShape } from '../../../../src/solver/core/measure.ts';
import { prune } from '../../../../src/solver/refine/surfaces/pieces.ts';
import { rasterise } from '../../../../src/solver/refine/surfaces/raster.ts';
import { surveyOf } from '../../../../src/solver/refine/surfaces/survey.ts';
import { boxMesh, joined } from '../../domain/solid/meshes.js';
import { assertAdmissible } from './admissible.js';
import { ball, blocks, everywhere, sketchOf } from './fields.js';

const HALVES = [0, 0.5, 1];
const L_PRISM = blocks(HALVES, HALVES, [0, 1], (i, j) => !(i && j));
const PAIR = [ball([0.25, 0.6, 0.5], 0.35), ball([0.6, 0.25, 0.5], 0.35)];

const UNHURRIED = { yield() {} };

function cellMeshOf({ positions, triangles }) {
  return {
    positions: Float64Array.from(positions),
    triangles: Uint32Array.from(triangles),
    cellOf: new Uint16Array(positions.length / 3),
    volumes: [0],
  };
}

/** A job that, with all its parts, has these members in place of its own. */
function derive(job, members) {
  return { ...job, ...members, subJob: (options) => derive(job.subJob(options), members) };
}

/** A job whose time is up once it has been asked this often. */
function hurried(asks) {
  let left = asks;
  return (job) => derive(job, { shouldStop: () => left-- <= 0 });
}

test('whenever the time runs out, the shapes are admissible and finishing makes them no worse', async () => {
  for (const domain of [L_PRISM, 'periodic(1 1 1)']) {
    for (const asks of [0, 1200]) {
      const rough = await sketchOf(domain, PAIR, { adapt: hurried(asks) });
      assert(rough.logValue <= rough.logContourValue);
      assert((await rough.finish()).logValue <= rough.logValue);
    }
  }
});

test('with no time at all, a set in a non-convex domain is still more than a speck', async () => {
  const { shapes, region } = await sketchOf(L_PRISM, [everywhere], { adapt: hurried(0) });
  assert(measureShape(shapes[0]).measure > 0.1 * region.measure);
});

test('cells with no level set are seeded, and grow', async () => {
  const { shapes } = await sketchOf('box(2 1 1)', [() => -1, () => -1]);
  for (const shape of shapes) assert(measureShape(shape).measure > 0.1);
});

test('a cell that another hides wholly still gets a shape', async () => {
  const { shapes } = await sketchOf('cube', [everywhere, everywhere], { adapt: hurried(0) });
  assert.equal(shapes.length, 2);
});

test('far from the origin, rounding to the domain’s coordinates leaves the shapes admissible', async () => {
  const offset = 2 ** 30;
  const far = { ...L_PRISM, positions: L_PRISM.positions.map((value) => value + offset) };
  const { shapes, region } = await sketchOf(far, PAIR);
  const rounded = shapes.map((shape) => ({
    ...shape,
    positions: shape.positions.map((value) => value + offset - offset),
  }));
  assertAdmissible(region, rounded);
});

test('frames show the meshes, and do not change the answer', async () => {
  const frames = [];
  const report = (stage, fraction, frame) => frames.push({ stage, fraction, ...frame() });
  const watched = await sketchOf('tetrahedron', [everywhere], { adapt: (job) => derive(job, { report }) });
  assert.deepEqual(watched.shapes, (await sketchOf('tetrahedron', [everywhere])).shapes);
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
  await assert.rejects(sketchOf('cube', [everywhere], { adapt }), reason);
});

test('a cavity is kept while it holds a void of the domain, even one that its triangles cut into', async () => {
  const cavity = boxMesh([0.4, 0.4, 0.4], [0.6, 0.6, 0.6]);
  const mesh = cellMeshOf(joined(boxMesh([0, 0, 0], [1, 1, 1]), { ...cavity, triangles: cavity.triangles.reverse() }));
  const survey = await surveyOf(UNHURRIED, mesh);
  assert.equal(prune(survey, [[0.5, 0.5, 0.601]]), mesh);
  assert.equal(prune(survey, [[0, 0, 0]]).cellOf.length, 8);
});

test('pieces of a cell that have grown through each other are filled as their union', async () => {
  const mesh = cellMeshOf(joined(boxMesh([0.1, 0.1, 0.1], [0.6, 0.5, 0.5]), boxMesh([0.4, 0.1, 0.1], [0.9, 0.5, 0.7])));
  const grid = { origin: [0.031, 0.057, 0.05], step: [0.1, 0.1, 0.1] };
  const { measures } = await rasterise(UNHURRIED, mesh, { grid });
  assert(Math.abs(measures[0] - (0.3 * 0.4 * 0.4 + 0.5 * 0.4 * 0.6)) < 1e-12, `${measures}`);
});
