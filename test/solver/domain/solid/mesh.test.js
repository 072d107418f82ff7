import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { CheegerError } from '../../../../src/solver/core/errors.ts';
import { meshSolid } from '../../../../src/solver/domain/solid/index.ts';
import { boxMesh, joined, signedVolume, torusMesh, triples } from './meshes.js';

const CUBE = boxMesh([0, 0, 0], [1, 1, 1]);
const cubeOf = (low, high) => boxMesh([low, low, low], [high, high, high]);
const refuses = (mesh, message, code = 'invalid-domain') => assert.rejects(meshSolid(mesh), { code, message });

async function assertVolume(input, volume, tolerance = 1e-12) {
  const { mesh, region, scale } = await meshSolid(input);
  for (const found of [signedVolume(mesh), region.measure * scale ** 3]) {
    assert(Math.abs(found / volume - 1) <= tolerance, `the volume is ${found}, not ${volume}`);
  }
  return mesh;
}

/** Each triangle with vertices of its own, as in an STL file. */
function soupOf({ positions, triangles }) {
  return {
    positions: triangles.flatMap((corner) => positions.slice(3 * corner, 3 * corner + 3)),
    triangles: triangles.map((_, i) => i),
  };
}

test('however they are oriented, nested surfaces are a solid, a cavity and an island in it', async () => {
  const { positions, triangles } = joined(cubeOf(0, 5), cubeOf(1, 4), cubeOf(2, 3));
  const holds = async (flips) => {
    const oriented = triples(triangles).flatMap((triangle, i) => (flips[i] ? triangle.reverse() : triangle));
    await assertVolume(soupOf({ positions, triangles: oriented }), 125 - 27 + 1);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.boolean(), { minLength: 36, maxLength: 36 }), holds), {
    seed: 3,
    numRuns: 50,
  });
});

test('vertices that differ by rounding are welded, at any scale', async () => {
  for (const size of [1e-9, 1, 1e9]) {
    for (const noise of [0, 1e-15, 1e-6]) {
      const soup = soupOf(CUBE);
      const positions = soup.positions.map((value, i) => size * (value + noise * Math.sin(i)));
      assert.equal((await assertVolume({ ...soup, positions }, size ** 3, 1e-5)).positions.length, 24);
    }
  }
});

test('a sheet thinner than the coarse welding keeps its thickness', async () => {
  await assertVolume(soupOf(boxMesh([0, 0, 0], [1, 1, 1e-7])), 1e-7);
});

test('collapsed triangles, duplicate triangles and unused vertices are dropped', async () => {
  const positions = [...CUBE.positions, 1e9, 1e9, 1e9];
  for (const extra of [[0, 0, 1], CUBE.triangles.slice(0, 3), CUBE.triangles.toReversed()]) {
    assert.deepEqual(await assertVolume({ positions, triangles: [...CUBE.triangles, ...extra] }, 1), CUBE);
  }
});

test('a triangle without area may close a seam', async () => {
  const positions = [0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0];
  const triangles = [0, 2, 1, 0, 3, 2, 1, 2, 3, 0, 4, 3, 4, 1, 3, 0, 1, 4];
  await assertVolume({ positions, triangles }, 4 / 3);
  const { region } = await meshSolid({ positions, triangles });
  assert(Math.abs(region.signedDistance(0.5, -0.3, -0.4) + 0.5) < 1e-15);
});

test('the repaired mesh is plain JSON of its own, and is left as it is the second time', async () => {
  const { positions, triangles } = soupOf(torusMesh(8));
  const input = { positions: Float32Array.from(positions), triangles: Uint16Array.from(triangles).reverse() };
  const copy = structuredClone(input);
  const { mesh } = await meshSolid(input);
  assert.deepEqual(input, copy);
  assert(Array.isArray(mesh.positions) && Array.isArray(mesh.triangles));
  assert.deepEqual((await meshSolid(mesh)).mesh, mesh);
  assert.notEqual((await meshSolid(mesh)).mesh.positions, mesh.positions);
});

test('an open mesh is refused with the place of the hole', async () => {
  const box = boxMesh([0, 0, 0], [3, 2, 7]);
  await refuses(
    { ...box, triangles: box.triangles.slice(0, -6) },
    /open: the edge from \(\d, \d, 7\) to \(\d, \d, 7\).* 4 edges/,
  );
});

test('small holes are closed, with a warning that the saved mesh keeps', async () => {
  const torus = torusMesh(24);
  const triangles = triples(torus.triangles).filter((_, i) => ![0, 1, 300, 700].includes(i));
  const mesh = await assertVolume(soupOf({ ...torus, triangles: triangles.flat() }), signedVolume(torus), 1e-5);
  assert.match(mesh.warnings.join(), /closed at 3 small holes/);
  assert.deepEqual((await meshSolid(mesh)).mesh, mesh);
});

test('boxes that overlap or touch are united, wherever they lie and however they face', async () => {
  const corner = fc.tuple(...Array(3).fill(fc.integer({ min: 0, max: 3 })));
  const box = fc.tuple(corner, corner, fc.boolean());
  const holds = async (given, shift) => {
    const boxes = given.map(([low, size]) => [low, low.map((x, axis) => x + size[axis] + 1)]);
    const contains = ([low, high], [from, to]) => low.every((x, axis) => x <= from[axis] && to[axis] <= high[axis]);
    // A box inside another is a cavity.
    fc.pre(boxes.every((outer, i) => boxes.every((inner, j) => i === j || !contains(outer, inner))));
    const voxels = Array.from({ length: 7 ** 3 }, (_, i) => [i % 7, Math.floor(i / 7) % 7, Math.floor(i / 49)]);
    const volume = voxels.filter((low) => boxes.some((each) => contains(each, [low, low.map((x) => x + 1)]))).length;
    const meshes = boxes.map(([low, high], i) => {
      const { positions, triangles } = boxMesh(low, high);
      return {
        positions: positions.map((x) => x + shift),
        triangles: given[i][2] ? triangles.toReversed() : triangles,
      };
    });
    const { region, scale } = await meshSolid(soupOf(joined(...meshes)));
    assert(Math.abs((region.measure * scale ** 3) / volume - 1) < 1e-5, `${region.measure * scale ** 3} for ${volume}`);
  };
  const boxes = fc.array(box, { minLength: 2, maxLength: 3 });
  await fc.assert(fc.asyncProperty(boxes, fc.constantFrom(0, 1e7), holds), { seed: 4, numRuns: 100 });
});

test('among overlapping shells, one that faces inward is a cavity, and one that faces outward is not', async () => {
  const inner = cubeOf(1, 2);
  const parts = [cubeOf(0, 4), cubeOf(3, 5)];
  const mesh = await assertVolume(joined(...parts, inner), 64 + 8 - 1);
  assert.match(mesh.warnings.join(), /3 shells.*united/);
  await assertVolume(joined(...parts, { ...inner, triangles: inner.triangles.toReversed() }), 64 + 8 - 1 - 1);
});

test('a single shell that crosses itself is refused with the place', async () => {
  await refuses({ ...CUBE, positions: CUBE.positions.with(0, 0.6).with(1, 0.7).with(2, 2) }, /crosses .* near \(/);
});

test('a part that rounding has pushed into another still faces outward', async () => {
  await assertVolume(joined(CUBE, boxMesh([0.1, 0.6, 1 - 1e-8], [0.3, 0.8, 1.1])), 1.004, 1e-8);
});

test('a flat mesh is refused', async () => {
  await refuses(
    { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], triangles: [0, 1, 2, 0, 2, 3, 1, 0, 3, 1, 3, 2] },
    /no volume/,
  );
  await refuses({ positions: [1, 1, 1], triangles: [0, 0, 0] }, /no volume/);
});

test('wrong lists are refused by name and place', async () => {
  await refuses({ triangles: CUBE.triangles }, /positions must be a flat list/);
  await refuses({ ...CUBE, positions: triples(CUBE.positions) }, /positions must be a flat list/);
  await refuses({ ...CUBE, triangles: [0, 1] }, /triangles has 2 numbers/);
  await refuses({ ...CUBE, positions: CUBE.positions.with(4, NaN) }, /positions\[4\] is NaN/);
  await refuses({ ...CUBE, triangles: CUBE.triangles.with(5, 8) }, /triangles\[5\] is 8.* 0 to 7/);
  await refuses({ ...CUBE, triangles: new Uint8Array(3_000_003) }, /1,000,000 triangles/, 'too-large');
});

test('random triangles give a solid or a refusal', async () => {
  const positions = fc.array(fc.oneof(fc.integer({ min: 0, max: 2 }), fc.double()), { minLength: 24, maxLength: 24 });
  const holds = async (corners) => {
    try {
      assert((await meshSolid({ ...CUBE, positions: corners })).region.measure > 0);
    } catch (error) {
      assert(error instanceof CheegerError, error);
    }
  };
  await fc.assert(fc.asyncProperty(positions, holds), { seed: 5, numRuns: 500 });
});
