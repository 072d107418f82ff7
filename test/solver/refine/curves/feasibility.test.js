import assert from 'node:assert/strict';
import { test } from 'node:test';
import { closedLoop, measureLoop } from '../../../../src/solver/geometry/loops.ts';
import { innerBoundary } from '../../../../src/solver/refine/curves/boundary.ts';
import { restoreFeasibility } from '../../../../src/solver/refine/curves/feasibility.ts';
import { untangle } from '../../../../src/solver/refine/curves/untangle.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { openJob } from '../../../support/job.js';
import { assertNear, scheduler } from './fixtures.js';

const box = (cell, x, y, width, height = width) =>
  closedLoop(cell, [x, y, x + width, y, x + width, y + height, x, y + height]);
const boundaryFor = async (domain) => innerBoundary((await openJob('cheeger-cluster', { domain, k: 2 })).region, 1e-6);

test('untangling merges pieces that overlap, and splits a neck that is turned inside out', async () => {
  const boundary = await boundaryFor('square');
  const united = await untangle([box(0, 0.1, 0.1, 0.4), box(0, 0.3, 0.3, 0.4)], boundary, scheduler);
  assert.equal(united.length, 1);
  assertNear(measureLoop(united[0]).area, 0.28, 1e-12);
  const hourglass = closedLoop(0, [0, 0, 0.5, 0.6, 1, 0, 1, 1, 0.5, 0.4, 0, 1]);
  const parted = await untangle([hourglass], boundary, scheduler);
  assert.equal(parted.length, 2);
  for (const loop of parted) assertNear(measureLoop(loop).area, 5 / 24, 1e-12);
});

test('verification refuses cells that cross a wall, lie outside, cross each other or lie one in another', async () => {
  const boundary = await boundaryFor('l-shape');
  const passes = async (...loops) => Boolean(await restoreFeasibility(loops, [1e-3, 1e-3], boundary, scheduler));
  const first = box(0, 0.1, 0.1, 0.3);
  assert(await passes(first, box(1, 0.6, 0.1, 0.3)));
  assert(await passes(first, box(1, 0.3999, 0.15, 0.2)), 'a slight overlap is to be repaired');
  assert(!(await passes(first, box(1, 0.45, 0.45, 0.3))));
  assert(!(await passes(first, box(1, 0.6, 0.6, 0.3))));
  assert(!(await passes(first, box(1, 0.3, 0.2, 0.25))));
  assert(!(await passes(first, box(1, 0.2, 0.2, 0.1))));
  assert(!(await passes(first)));
});

test('the check that the tests rely on refuses what is not admissible', async () => {
  const check = (...squares) =>
    assertAdmissible({
      input: { domain: 'path("M0 0H1V1H0Z M0.7 0.7h0.01v0.01Z")' },
      cells: squares.map(([x, y, side]) => ({
        perimeter: 4 * side,
        measure: side ** 2,
        outline: [[[0, 1, 2, 3, 0].map((i) => [x + side * (i === 1 || i === 2), y + side * (i > 1)])]],
      })),
    });
  await check([0.1, 0.1, 0.3], [0.45, 0.1, 0.3]);
  await assert.rejects(check([0.8, 0.1, 0.3]), /leaves the domain|crosses a wall/);
  await assert.rejects(check([0.6, 0.6, 0.3]), /covers the wall/);
  await assert.rejects(check([0.1, 0.1, 0.3], [0.39, 0.2, 0.3]), /crosses/);
  await assert.rejects(check([0.1, 0.1, 0.3], [0.2, 0.2, 0.1]), /overlap/);
});
