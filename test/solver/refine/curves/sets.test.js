import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exactCheegerSet, solveCheegerSet } from '../../../../src/solver/index.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { assertJustAbove, disc, everywhere, forRandom, rectangleConstant, refine, star } from './fixtures.js';

const { PI, cos, sin, sqrt } = Math;

test('on random convex polygons the value is within 1e-5 above the exact one, and never below', () =>
  forRandom(14, async (random) => {
    const stretch = 1 + 5 * random() ** 2;
    const domain = star(random, 4 + Math.floor(20 * random() ** 2), 0).map(([x, y]) => [stretch * x + y, y]);
    const result = await solveCheegerSet({ domain, effort: 0 });
    assertJustAbove(result.value, (await exactCheegerSet({ domain })).value, 1e-5);
    await assertAdmissible(result);
  }));

test('moving, turning, mirroring and scaling a domain change the value only by the scaling law', () =>
  forRandom(6, async (random) => {
    const alpha = [0.75, 1, 3][Math.floor(3 * random())];
    const corners = star(random, 9, 0.4);
    const [scale, turn, mirror] = [10 ** (12 * random() - 6), 2 * PI * random(), random() < 0.5 ? -1 : 1];
    const away = scale * 10 ** (7 * random());
    const domain = corners.map(([x, y]) => [
      away + scale * mirror * (x * cos(turn) - y * sin(turn)),
      scale * (x * sin(turn) + y * cos(turn)) - away,
    ]);
    const plain = await solveCheegerSet({ domain: corners, alpha, effort: 0 });
    const moved = await solveCheegerSet({ domain, alpha, effort: 0 });
    assert(Math.abs(moved.value / (plain.value * scale ** (1 - 2 * alpha)) - 1) < 1e-5);
    await assertAdmissible(moved);
  }));

test('a square keeps arcs of the best radius at every α', async () => {
  for (const alpha of [0.5001, 0.75, 5, 50]) {
    // With corners of radius r, P = 4 − 2cr and A = 1 − cr². The best r has αPr = A.
    const c = 4 - PI;
    const r = 1 / (2 * alpha + sqrt(4 * alpha ** 2 - c * (2 * alpha - 1)));
    const radius = Math.min(r, 0.5);
    const { value } = await refine({ domain: 'square', alpha }, [disc(0.4, 0.5, 0.3)]);
    assertJustAbove(value, (4 - 2 * c * radius) / (1 - c * radius ** 2) ** alpha, 3e-6);
  }
});

test('free arcs have the curvature αP / A, and meet the walls without a kink', async () => {
  const alpha = 2;
  const [{ outline, perimeter, measure }] = (await refine({ domain: 'l-shape', alpha }, [everywhere])).cells;
  const ring = outline[0][0].slice(1);
  const isFree = (point) => point.every((value) => [0, 0.5, 1].every((wall) => Math.abs(value - wall) > 1e-5));
  const bends = ring.map((point, i) => {
    const [before, after] = [ring.at(i - 1), ring[(i + 1) % ring.length]];
    const [ax, ay, bx, by] = [point[0] - before[0], point[1] - before[1], after[0] - point[0], after[1] - point[1]];
    const turn = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    return { point, turn, curvature: (2 * turn) / (Math.hypot(ax, ay) + Math.hypot(bx, by)) };
  });
  const free = bends.filter(({ point }) => isFree(point));
  assert(free.length > 100);
  for (const { curvature } of free) assert(Math.abs((curvature * measure) / (alpha * perimeter) - 1) < 1e-2);
  const kinks = bends.filter(({ turn }) => Math.abs(turn) > 0.03);
  assert.equal(kinks.length, 1);
  assert(Math.hypot(kinks[0].point[0] - 0.5, kinks[0].point[1] - 0.5) < 1e-6, 'the kink is off the reflex corner');
});

test('a set moves along a strip, and along a thin triangle', async () => {
  const strip = await refine({ domain: 'rectangle(100 1)' }, [disc(30, 0.5, 3)], 800);
  assertJustAbove(strip.value, rectangleConstant(100, 1), 3e-6);
  const domain = 'polygon(0 0, 300 0, 0 1)';
  const sliver = await refine({ domain }, [disc(150, 0, 2)], 3000);
  assertJustAbove(sliver.value, (await exactCheegerSet({ domain })).value, 3e-6);
});

test('a set grows round a hole and closes, and fills an annulus', async () => {
  const { value, cells } = await refine({ domain: 'annulus(0.4 1)' }, [disc(0.7, 0, 0.2)]);
  assertJustAbove(value, 2 / 0.6, 3e-6);
  assert.deepEqual(
    cells[0].outline.map((rings) => rings.length),
    [2],
  );
});

test('a hole too small for the grid is kept clear', async () => {
  const { value } = await refine({ domain: 'annulus(0.01 1)' }, [everywhere], 15);
  assertJustAbove(value, 2 / 0.99, 3e-6);
});

test('a set passes a small obstacle that it meets as it grows', async () => {
  const domain = 'path("M0 0H1V1H0Z M0.5 0.05h0.01v0.01h-0.01Z")';
  const { value } = await refine({ domain }, [disc(0.5, 0.6, 0.2)]);
  // The square's arcs of radius r = 1 / h, with the obstacle's perimeter and area: A = Pr.
  const [c, perimeter, area] = [4 - PI, 4.04, 1 - 1e-4];
  assertJustAbove(value, (perimeter + sqrt(perimeter ** 2 - 4 * c * area)) / (2 * area), 3e-6);
});

test('of two squares and a corridor, a set keeps one square at α = 1 and both at α = 1.5', async () => {
  const domain = 'polygon(0 0, 2 0, 2 0.9, 4 0.9, 4 0, 6.1 0, 6.1 2.1, 4 2.1, 4 1.1, 2 1.1, 2 2, 0 2)';
  const one = await refine({ domain }, [everywhere], 90);
  assert.equal(one.cells[0].outline.length, 1);
  assert(one.centres[0][0] > 4 && one.value < (2 + sqrt(PI)) / 2.1);
  const both = await refine({ domain, alpha: 1.5 }, [everywhere], 90);
  assert.equal(both.cells[0].outline.length, 2);
});

test('two pieces of a set merge across a short gap', async () => {
  const domain = 'polygon(0 0, 2 0, 2 0.8, 2.1 0.8, 2.1 0, 4.1 0, 4.1 2, 2.1 2, 2.1 1.2, 2 1.2, 2 2, 0 2)';
  const twoDiscs = (x, y) => disc(1, 1, 0.8)(x, y) || disc(3.1, 1, 0.8)(x, y);
  assert.equal((await refine({ domain, alpha: 1.2 }, [twoDiscs], 60)).cells[0].outline.length, 1);
});

test('walls with teeth finer than the outline hold it at their tips', async () => {
  const teeth = 2500;
  const domain = Array.from({ length: 2 * teeth }, (_, i) => {
    const radius = i % 2 ? 1.02 : 1;
    return [radius * cos((PI * i) / teeth), radius * sin((PI * i) / teeth)];
  });
  const { value } = await refine({ domain }, [disc(0, 0, 0.8)]);
  assert(Math.abs(value / 2 - 1) < 5e-6);
});

test('at a large α a set takes the pieces that lower its ratio, however small, and no others', async () => {
  const domain = 'path("M0 0H1V1H0Z M1.1 0h0.3v0.3h-0.3Z M1.1 0.5h0.04v0.04h-0.04Z M1.1 0.8h0.005v0.005h-0.005Z")';
  const pieces = async (alpha) => (await refine({ domain, alpha }, [disc(0.5, 0.5, 0.4)])).cells[0].outline.length;
  assert.deepEqual([await pieces(1.5), await pieces(5), await pieces(50)], [1, 2, 3]);
});

test('near the critical α a round set moves to the wide end of a thin triangle', async () => {
  const [alpha, length] = [0.51, 200];
  const { value } = await refine({ domain: `polygon(0 0, ${length} 0, 0 1)`, alpha }, [disc(100, 0.25, 0.3)], 3000);
  // A triangle with corners of radius r has P = P₀ − 2cr and A = A₀ − cr². The best r has αPr = A.
  const [perimeter, area] = [length + 1 + Math.hypot(length, 1), length / 2];
  const c = perimeter ** 2 / (4 * area) - PI;
  const r = (2 * area) / (alpha * perimeter + sqrt((alpha * perimeter) ** 2 - 4 * c * area * (2 * alpha - 1)));
  assertJustAbove(value, (perimeter - 2 * c * r) / (area - c * r * r) ** alpha, 3e-6);
});

test('a set finds the better of a disk and a square that differ by 4e-5', async () => {
  for (const lead of [-4e-5, 4e-5]) {
    const side = ((2 + sqrt(PI)) / 2) * (1 + lead);
    const domain = `path("M0 0H${side}V${side}H0Z M3 1a1 1 0 0 0 2 0a1 1 0 0 0 -2 0Z")`;
    assertJustAbove((await solveCheegerSet({ domain })).value, Math.min(2, 2 / (1 + lead)), 3e-6);
  }
});
