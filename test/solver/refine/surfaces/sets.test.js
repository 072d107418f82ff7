import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boxMesh, joined, torusMesh } from '../../domain/solid/meshes.js';
import { assertAbove, eulerCharacteristic, pointsOf } from './feasibility.js';
import { ball, blocks, everywhere, refineCells } from './fields.js';

/** The Cheeger constant of the unit cube, less the 1e-4 to which it is known from meshes of over 65,000 triangles. */
const CUBE = 5.361193 * (1 - 1e-4);
/** Extrapolated from meshes of 4,000 to 39,000 triangles, less the same. */
const L_PRISM = 6.588 * (1 - 1e-4);
const HALVES = [0, 0.5, 1];

test('the ball is its own Cheeger set, and each stage comes nearer', async () => {
  const coarse = await refineCells('ball', [ball([0.45, 0.5, 0.55], 0.3)]);
  const fine = await coarse.refineFine();
  assertAbove(fine.value, 3, 2.5e-4);
  assert(fine.logValue < coarse.logValue && coarse.logValue < coarse.logContourValue);
  assert.equal(fine.logContourValue, coarse.logContourValue);
});

test('the cube reaches its known constant', async () => {
  assertAbove((await (await refineCells('cube', [everywhere])).refineFine()).value, CUBE, 3.5e-4);
});

test('just above the critical α the set is the largest ball', async () => {
  const alpha = 0.667;
  const radius = 1 / Math.sqrt(24);
  const { value } = await (await refineCells('tetrahedron', [everywhere], { alpha })).refineFine();
  const inscribed = (4 * Math.PI * radius ** 2) / ((4 / 3) * Math.PI * radius ** 3) ** alpha;
  assertAbove(value, inscribed * (1 - 1e-5), 3e-4);
});

test('at a large α the set all but fills a cylinder, rims included', async () => {
  const alpha = 20;
  const { value } = await refineCells('cylinder(0.5 1)', [everywhere], { alpha });
  const whole = (1.5 * Math.PI) / (Math.PI / 4) ** alpha;
  assert(Math.abs(Math.log(value / whole)) < 0.01 * alpha, `${value} against ${whole}`);
});

test('in an L-shaped prism the set has a crease along the reflex edge', async () => {
  const prism = blocks(HALVES, HALVES, [0, 1], (i, j) => !(i && j));
  const { value, shapes } = await refineCells(prism, [everywhere]);
  assertAbove(value, L_PRISM, 3e-3);
  const heights = pointsOf(shapes[0]).flatMap(([x, y, z]) => (Math.hypot(x - 0.5, y - 0.5) < 1e-8 ? [z] : []));
  assert(Math.min(...heights) < 0.2 && Math.max(...heights) > 0.8, `${heights}`);
});

test('the set has a vertex at each corner of a cubic cavity', async () => {
  const { shapes } = await refineCells(joined(boxMesh([0, 0, 0], [5, 5, 5]), boxMesh([2, 2, 2], [3, 3, 3])), [
    everywhere,
  ]);
  const isCorner = (point) => point.every((value) => Math.abs(Math.abs(value - 0.5) - 0.1) < 1e-8);
  assert.equal(pointsOf(shapes[0]).filter(isCorner).length, 8);
});

test('a torus keeps its handle, and is about its own Cheeger set', async () => {
  const { logValue, shapes, region } = await refineCells(torusMesh(16), [everywhere]);
  assert.equal(eulerCharacteristic(shapes[0]), 0);
  assert(Math.abs(logValue - Math.log(region.wallMeasure / region.measure)) < 0.01);
});

test('a corridor pinches off, and a second piece stays only at an α where it lowers the ratio', async () => {
  const across = [0, 0.4, 0.6, 1];
  const dumbbell = blocks([0, 1, 1.5, 2.5], across, across, (i, j, l) => i !== 1 || (j === 1 && l === 1));
  const one = await refineCells(dumbbell, [everywhere], { alpha: 0.9 });
  assert.equal(eulerCharacteristic(one.shapes[0]), 2);
  const two = await refineCells(dumbbell, [everywhere], { alpha: 1.2 });
  assert.equal(eulerCharacteristic(two.shapes[0]), 4);
  const cube = await refineCells('cube', [everywhere], { alpha: 1.2 });
  assert(Math.abs(two.value / (cube.value * 2 ** -0.2) - 1) < 0.01);
});

test('the set wraps a slit, a drilled hole and a void that pass between the field’s points', async () => {
  const thin = [0, 0.495, 0.505, 1];
  const cases = [
    { domain: blocks(thin, [0, 0.6, 1], [0, 1], (i, j) => i !== 1 || j !== 1), euler: 2, maxExcess: 0.16 },
    { domain: blocks(thin, thin, [0, 1], (i, j) => i !== 1 || j !== 1), euler: 0, maxExcess: 0.03 },
    { domain: blocks(thin, thin, thin, (i, j, l) => i !== 1 || j !== 1 || l !== 1), euler: 4, maxExcess: 0.01 },
  ];
  for (const { domain, euler, maxExcess } of cases) {
    const { value, shapes } = await refineCells(domain, [everywhere]);
    assert.equal(eulerCharacteristic(shapes[0]), euler);
    assertAbove(value, CUBE, maxExcess);
  }
});
