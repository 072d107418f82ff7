import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { measureShape } from '../../../../src/solver/core/measure.ts';
import { assertAbove } from './feasibility.js';
import { ball, blocks, everywhere, refineCells } from './fields.js';

const ratiosOf = (shapes) => shapes.map(measureShape).map(({ perimeter, measure }) => perimeter / measure);
const spreadOf = (values) => Math.max(...values) / Math.min(...values) - 1;
/** The signed distance into a band of this half width about each whole number. */
const band = (value, halfWidth) => halfWidth - Math.abs(value - Math.round(value));
const UNEVEN = [ball([0.2, 0.25, 0.25], 0.2), ball([0.7, 0.25, 0.25], 0.28)];

test('two cells in a double cube take a cube each, from an uneven start', async () => {
  const { value } = await refineCells('box(2 1 1)', UNEVEN);
  const cube = await refineCells('cube', [everywhere]);
  assert(Math.abs(value / (2 * cube.value) - 1) < 2e-3, `${value} against ${2 * cube.value}`);
});

test('the maximum ends with equal ratios, where the sum does not', async () => {
  const cells = [ball([0.25, 0.25, 0.25], 0.25), ball([0.75, 0.25, 0.25], 0.25), ball([0.5, 0.75, 0.25], 0.25)];
  const sum = await refineCells('box(2 2 1)', cells);
  const max = await refineCells('box(2 2 1)', cells, { objective: 'max' });
  assert(spreadOf(ratiosOf(sum.shapes)) > 1e-2);
  assert(spreadOf(ratiosOf(max.shapes)) < 2e-3, `${ratiosOf(max.shapes)}`);
  assert(Math.exp(max.logValue) < Math.max(...ratiosOf(sum.shapes)));
});

test('at a large α two cells meet in a flat face, however hard they press', async () => {
  const alpha = 20;
  const { value } = await refineCells('box(2 1 1)', [([x]) => 0.5 - x, ([x]) => x - 0.5], { alpha });
  // Two whole cubes give 12, and the coarse refinement errs in proportion to α.
  assert(Math.abs(value / 12 - 1) < 3.2e-3 * alpha, `${value}`);
});

test('slabs that wrap round a periodic box do not count their cuts', async () => {
  const wavy =
    (middle, halfWidth) =>
    ([x, , z]) =>
      band(z - middle + 0.04 * Math.sin(2 * Math.PI * x), halfWidth);
  const { value, shapes } = await (await refineCells('periodic(1 1 1)', [wavy(0, 0.18), wavy(0.5, 0.28)])).refineFine();
  assertAbove(value, 8, 1e-4);
  for (const { cutArea } of shapes) assert(Math.abs(cutArea - 2) < 0.05, `a cut of ${cutArea}`);
});

test('slanted slabs are cut on all three axes', async () => {
  const slanted =
    (middle) =>
    ([x, y, z]) =>
      band(x + y + z - middle, 0.24);
  const { value } = await refineCells('periodic(1 1 1)', [slanted(0), slanted(0.5)]);
  assertAbove(value, 8 * Math.sqrt(3), 5e-3);
});

test('cells that cross the seams stay whole, and meet their neighbours’ images', async () => {
  const alpha = 0.667;
  const cells = [ball([0, 0, 0], 0.3, true), ball([0.5, 0.5, 0.5], 0.3, true)];
  const { value, shapes } = await refineCells('periodic(1 1 1)', cells, { alpha });
  assert(shapes.every(({ cutArea }) => cutArea === 0));
  // The body-centred packing.
  const volume = (4 / 3) * Math.PI * (Math.sqrt(3) / 4) ** 3;
  assertAbove(value, 2 * Math.cbrt(36 * Math.PI) * volume ** (2 / 3 - alpha) * (1 - 1e-5), 3e-3);
});

test('a cell may surround another in a periodic box', async () => {
  const bubble = ball([0.1, 0.2, 0.9], 0.35, true);
  const { shapes } = await refineCells('periodic(1 1 1)', [bubble, (point) => -bubble(point)]);
  const [inner, outer] = shapes.map(measureShape);
  assert(inner.measure + outer.measure > 0.98 && inner.measure + outer.measure < 1);
  assert(Math.abs(outer.perimeter / inner.perimeter - 1) < 0.02);
});

test('any overlapping blobs in any stepped domain give feasible cells, better than their contours', async () => {
  const fraction = fc.integer({ min: 10, max: 90 }).map((percent) => percent / 100);
  const levels = fraction.map((middle) => [0, middle, 1]);
  const blob = fc.tuple(fraction, fraction, fraction, fraction).map(([x, y, z, size]) => ball([x, y, z], size / 2));
  await fc.assert(
    fc.asyncProperty(
      levels,
      levels,
      levels,
      fc.array(blob, { minLength: 2, maxLength: 3 }),
      fc.constantFrom(0.7, 1, 1.5),
      async (xs, ys, zs, cells, alpha) => {
        const { logValue, logContourValue } = await refineCells(
          blocks(xs, ys, zs, (i, j, l) => i + j + l < 2),
          cells,
          { alpha },
        );
        assert(logValue < logContourValue);
      },
    ),
    { seed: 5, numRuns: 2, endOnFailure: true },
  );
});
