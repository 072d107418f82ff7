import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { solveCheegerCluster, solveCheegerSet, solvePacking, solvePartition } from '../../../src/solver/index.ts';
import { runTask, solve } from '../../../src/solver/run/solve.ts';

const RUNS = [
  [solveCheegerSet, { domain: 'l-shape' }],
  [solveCheegerCluster, { domain: 'disk', k: 3, effort: 0.5 }],
  [solvePacking, { domain: 'triangle', k: 5, effort: 0.2 }],
  [solvePartition, { domain: 'square', k: 3, effort: 0.5 }],
];

const withoutTime = (result) => ({ ...result, run: { ...result.run, elapsedMs: 0 } });

for (const [solveProblem, options] of RUNS) {
  test(`${solveProblem.name} gives plain JSON, and the same again from its own input`, async () => {
    const frames = [];
    const result = await solveProblem({ ...options, onProgress: (frame) => frames.push(frame) });
    const saved = JSON.parse(JSON.stringify(result));
    assert.deepEqual(saved, result);
    assert.deepEqual(withoutTime(await solveProblem(saved.input)), withoutTime(result));

    assert.equal(frames[0].stage, 'field');
    assert(frames[0].field.density.some((level) => level > 0));
    assert(frames.some(({ stage }) => stage === 'refine'));
    frames.forEach(({ fraction, value, centres, radii }, i) => {
      assert(fraction >= (frames[i - 1]?.fraction ?? 0) && fraction <= 1);
      assert([value, ...centres.flat(), ...radii].every(Number.isFinite));
    });
  });

  test(`${solveProblem.name} stops with the signal’s reason, and shows nothing after it`, async () => {
    const [controller, reason] = [new AbortController(), new Error('enough')];
    let frames = 0;
    const onProgress = () => (frames++, controller.abort(reason));
    await assert.rejects(solveProblem({ ...options, signal: controller.signal, onProgress }), reason);
    assert.equal(frames, 1);
    await assert.rejects(solveProblem({ ...options, signal: controller.signal }), reason);
  });

  test(`${solveProblem.name} has an answer however short the time limit`, async () => {
    const result = await solveProblem({ ...options, effort: Infinity, timeLimitMs: 1 });
    assert.equal(result.run.stoppedBy, 'time-limit');
    assert.equal(result.input.effort, null);
    assert.equal(result.cells.length, options.k ?? 1);
    assert(result.value > 0 && result.density > 0 && result.density < 1 + 1e-9);
  });
}

test('the answer is the same when other workers do the tasks, in any order', async () => {
  const executor = {
    async execute(spec, requests) {
      const outputs = [];
      for (const request of requests.toReversed())
        outputs.unshift(structuredClone(await runTask(spec, structuredClone(request))));
      return outputs;
    },
  };
  for (const problem of ['cheeger-cluster', 'packing']) {
    const options = { domain: 'l-shape', k: 4, effort: 0.5 };
    assert.deepEqual(
      withoutTime(await solve(problem, options, { executor })),
      withoutTime(await solve(problem, options)),
    );
  }
});

test('a result records the version in package.json', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  assert.equal((await solvePacking({ domain: 'disk', k: 1, effort: 0 })).run.version, version);
});

test('a bug of ours is an internal error with its cause', async () => {
  const cause = new TypeError('x is undefined');
  const executor = { execute: () => Promise.reject(cause) };
  await assert.rejects(solve('cheeger-cluster', { domain: 'disk', k: 3 }, { executor }), { code: 'internal', cause });
});

test('what onProgress throws reaches the caller as it is', async () => {
  const error = new RangeError('the caller’s own');
  const onProgress = () => {
    throw error;
  };
  await assert.rejects(solveCheegerSet({ domain: 'square', onProgress }), (thrown) => thrown === error);
});
