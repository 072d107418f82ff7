import assert from 'node:assert/strict';
import { test } from 'node:test';
import { partitionProblem } from '../../../../../src/solver/refine/partition/problem.ts';
import { refineNetwork } from '../../../../../src/solver/refine/partition/refine.ts';
import { fieldNetwork } from '../../../../../src/solver/refine/partition/starts/starts.ts';
import { heuristics } from '../../../../../src/solver/refine/partition/parameters.ts';
import { openJob } from '../../../../support/job.js';

const SIDE = 60;

/** A field whose cells are given: `cellAt` names the cell at each point of the bounding box, from 0 to 1. */
function drawnField(k, cellAt) {
  const [shape, step] = [[SIDE, SIDE, 1], 1 / (SIDE - 1)];
  const cells = Array.from({ length: k }, (_, cell) => ({
    start: [0, 0, 0],
    shape,
    values: Float32Array.from(
      { length: SIDE ** 2 },
      (_, i) => cellAt((i % SIDE) * step, Math.floor(i / SIDE) * step) === cell,
    ),
  }));
  return { grid: { dimension: 2, shape, origin: [0, 0, 0], step: [step, step, 1], periodic: false }, cells };
}

async function totalPerimeter(k, cellAt, domain = 'square') {
  const job = await openJob('partition', { domain, k, objective: 'sum' });
  const problem = partitionProblem(job);
  const refined = await refineNetwork(job, problem, fieldNetwork(problem, drawnField(k, cellAt)));
  return Math.exp(refined?.logValue ?? Infinity);
}

const BEST_OF_THREE = 4 + 2 * (2 / 3 + Math.PI / 6 + Math.sqrt(3) / 4);

test('an end slides round a corner', async () => {
  assert(Math.abs((await totalPerimeter(2, (x, y) => Number(x + 0.5 * y > 1.2), 'rectangle(1 0.5)')) - 4) < 1e-6);
});

test('two ends that meet on a wall leave it as a junction', async () => {
  const wedge = (x, y) => (Math.abs(x - 0.5) < 0.02 || y > 0.66 ? 2 : Number(x > 0.5));
  assert(Math.abs((await totalPerimeter(3, wedge)) - BEST_OF_THREE) < 1e-5);
});

test('a T1 transition replaces a collapsed border by one across it', async (t) => {
  const caps = (x, y) => (Math.abs(x - 0.5) < 0.3 && Math.abs(y - 0.5) > 0.3 ? Number(y > 0.5) : 2 + Number(x > 0.5));
  const withTransitions = await totalPerimeter(4, caps);
  heuristics.t1Transitions = false;
  t.after(() => (heuristics.t1Transitions = true));
  assert(withTransitions < 0.99 * (await totalPerimeter(4, caps)));
});

test('four cells reach the same minimum from equal and from unequal quarters', async () => {
  const quarters = (x, y) => 2 * Number(y > 0.5) + Number(x > 0.5);
  const lopsided = (x, y) => 2 * Number(y > (x > 0.5 ? 0.3 : 0.7)) + Number(x > 0.5);
  const [even, fromLopsided] = [await totalPerimeter(4, quarters), await totalPerimeter(4, lopsided)];
  assert(even < 8 && Math.abs(fromLopsided - even) < 1e-5, `${even} and ${fromLopsided}`);
});
