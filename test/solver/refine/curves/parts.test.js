import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureShape } from '../../../../src/solver/core/measure.ts';
import { admit } from '../../../../src/solver/refine/curves/admit.ts';
import { Edges } from '../../../../src/solver/refine/curves/geometry/edges.ts';
import { fenceOf } from '../../../../src/solver/refine/curves/geometry/fence.ts';
import { closedLoop, measureCell, measureLoop } from '../../../../src/solver/refine/curves/geometry/loop.ts';
import { toLoops, toOutlines } from '../../../../src/solver/refine/curves/geometry/outline.ts';
import { Energy } from '../../../../src/solver/refine/curves/round/energy.ts';
import { NewtonSystem } from '../../../../src/solver/refine/curves/round/newton.ts';
import { untangle } from '../../../../src/solver/refine/curves/untangle.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { openJob } from '../../../support/job.js';
import { forRandom, star } from './fixtures.js';

const breathe = async () => {};
const assertNear = (a, b, tolerance) => assert(Math.abs(a - b) < tolerance, `${a} is not ${b}`);
const box = (cell, x, y, width, height = width) =>
  closedLoop(cell, [x, y, x + width, y, x + width, y + height, x, y + height]);
const fenceFor = async (domain) => fenceOf((await openJob('cheeger-cluster', { domain, k: 2 })).region, 1e-6);

test("the energy's gradient and Newton's equations agree with finite differences", () =>
  forRandom(5, async (random) => {
    const loops = [0, 1, 2].map((cell) => closedLoop(cell, star(random, 12, 0.2, [3 * cell, 0]).flat()));
    const edges = new Edges(loops, null);
    const blend = { alpha: 0.5 + 2 * random(), softness: 0.2 + random(), weights: [1, 2, 3], floor: 0.01 };
    const energy = new Energy(edges, loops.map(measureLoop), blend);
    const [u, way] = [0, 1].map(() => edges.x.map(() => 0.02 * (random() - 0.5)));
    const probe = (step) => {
      const at = u.map((move, i) => move + step * way[i]);
      const value = energy.evaluate(at);
      energy.differentiate(at);
      return { value, gradient: energy.ratioSlope.map((slope, i) => slope * energy.weightOf(edges.cell[i])) };
    };
    const step = 1e-3;
    const [ahead, behind, { gradient }] = [step, -step, 0].map(probe);
    const slope = gradient.reduce((sum, value, i) => sum + value * way[i], 0);
    assertNear((ahead.value - behind.value) / (2 * step), slope, 1e-9);

    // One contact between two cells, and a spring of 1 at it and at every vertex.
    const contacts = { vertices: [0, 1, 18], coefficients: [0.3, 0.7, 0.9] };
    const forces = way.map((move, i) => move + (ahead.gradient[i] - behind.gradient[i]) / (2 * step));
    const squeeze = contacts.vertices.reduce((sum, i, term) => sum + contacts.coefficients[term] * way[i], 0);
    contacts.vertices.forEach((i, term) => (forces[i] += contacts.coefficients[term] * squeeze));
    const system = await NewtonSystem.create(energy, contacts, breathe);
    assert(
      system.factor(
        u.map(() => 1),
        [1],
      ),
    );
    system.solve(forces);
    forces.forEach((move, i) => assertNear(move, way[i], 1e-9));
    assert(
      !system.factor(
        u.map(() => -1),
        [1],
      ),
      'an indefinite matrix passed',
    );
  }));

test('untangling unites pieces that overlap, and parts a neck that is turned inside out', async () => {
  const fence = await fenceFor('square');
  const united = await untangle([box(0, 0.1, 0.1, 0.4), box(0, 0.3, 0.3, 0.4)], fence, breathe);
  assert.equal(united.length, 1);
  assertNear(measureLoop(united[0]).area, 0.28, 1e-12);
  const hourglass = closedLoop(0, [0, 0, 0.5, 0.6, 1, 0, 1, 1, 0.5, 0.4, 0, 1]);
  const parted = await untangle([hourglass], fence, breathe);
  assert.equal(parted.length, 2);
  for (const loop of parted) assertNear(measureLoop(loop).area, 5 / 24, 1e-12);
});

test('the gate refuses cells that cross a wall, lie outside, cross each other or lie one in another', async () => {
  const fence = await fenceFor('l-shape');
  const passes = async (...loops) => Boolean(await admit(loops, 2, fence, [1e-3, 1e-3], breathe));
  const first = box(0, 0.1, 0.1, 0.3);
  assert(await passes(first, box(1, 0.6, 0.1, 0.3)));
  assert(await passes(first, box(1, 0.3999, 0.15, 0.2)), 'a slight overlap is to be mended');
  assert(!(await passes(first, box(1, 0.45, 0.45, 0.3))));
  assert(!(await passes(first, box(1, 0.6, 0.6, 0.3))));
  assert(!(await passes(first, box(1, 0.3, 0.2, 0.25))));
  assert(!(await passes(first, box(1, 0.2, 0.2, 0.1))));
  assert(!(await passes(first)));
});

test('cutting a cell open on a torus, and mending it, keep its size', () =>
  forRandom(20, async (random) => {
    const period = [1, 0.5];
    const holes = [0.2, 0.5, 0.8].map((x) =>
      closedLoop(
        0,
        star(random, 7, 0.5, [x, 0.2 + 0.1 * random()], 0.1)
          .reverse()
          .flat(),
      ),
    );
    const side = (y, lap) => ({
      ...closedLoop(
        0,
        [0.1, 0.4, 0.7].flatMap((x) => [lap * x, y + 0.03 * random()]),
      ),
      lap: [lap, 0],
    });
    const loops = random() < 0.5 ? holes : [side(0.05, 1), side(0.42, -1), ...holes];
    const size = measureCell(loops, period);
    const [outline] = toOutlines(loops, period);
    const { perimeter, measure } = measureShape(outline);
    const mended = toLoops([outline], period);
    assert.equal(outline.pieces.length, 1);
    assert.equal(mended.length, loops.length);
    for (const other of [{ perimeter, area: measure }, measureCell(mended, period)]) {
      assertNear(other.perimeter, size.perimeter, 1e-12);
      assertNear(other.area, size.area, 1e-12);
    }
  }));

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
