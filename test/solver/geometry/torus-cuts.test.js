import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureShape } from '../../../src/solver/core/measure.ts';
import { closedLoop, measureCell } from '../../../src/solver/geometry/loops.ts';
import { cellPolygons, glueCuts } from '../../../src/solver/geometry/torus-cuts.ts';
import { assertNear, forRandom, star } from '../refine/curves/fixtures.js';

test('cutting a cell open on a torus, and gluing it, keep its perimeter and area', () =>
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
    const side = (y, sign) => ({
      ...closedLoop(
        0,
        [0.1, 0.4, 0.7].flatMap((x) => [sign * x, y + 0.03 * random()]),
      ),
      closingShift: [sign, 0],
    });
    const loops = random() < 0.5 ? holes : [side(0.05, 1), side(0.42, -1), ...holes];
    const size = measureCell(loops, period);
    const outline = cellPolygons(loops, period);
    const { perimeter, measure } = measureShape(outline);
    const glued = glueCuts(
      outline.pieces.flat().map((ring) => closedLoop(0, ring)),
      period,
    );
    assert.equal(outline.pieces.length, 1);
    assert.equal(glued.length, loops.length);
    for (const other of [{ perimeter, area: measure }, measureCell(glued, period)]) {
      assertNear(other.perimeter, size.perimeter, 1e-12);
      assertNear(other.area, size.area, 1e-12);
    }
  }));
