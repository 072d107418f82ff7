import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { CheegerError } from '../../../../src/solver/core/errors.ts';
import { meshSolid } from '../../../../src/solver/domain/solid/index.ts';
import { boxMesh, joined, signedVolume, torusMesh, triples } from './meshes.js';

const CUBE = boxMesh([0, 0, 0], [1, 1, 1]);
const cubeOf = (low, high) => boxMesh([low, low, low], [high, high, high]);
const refuses = (mesh, message, code = 'invalid-domain') => assert.throws(() => meshSolid(mesh), { code, message });

function assertVolume(input, volume, tolerance = 1e-12) {
  const { mesh, region, scale } = meshSolid(input);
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

test('however they are oriented, nested surfaces are a solid, a cavity and an island in it', () => {
  const { positions, triangles } = joined(cubeOf(0, 5), cubeOf(1, 4), cubeOf(2, 3));
  const holds = (flips) => {
    const oriented = triples(triangles).flatMap((triangle, i) => (flips[i] ? triangle.reverse() : triangle));
    assertVolume(soupOf({ positions, triangles: oriented }), 125 - 27 + 1);
  };
  fc.assert(fc.property(fc.array(fc.boolean(), { minLength: 36, maxLength: 36 }), holds), { seed: 3, numRuns: 50 });
});

test('vertices that differ by rounding are welded, at any scale', () => {
  for (const size of [1e-9, 1, 1e9]) {
    for (const noise of [0, 1e-15, 1e-6]) {
      const soup = soupOf(CUBE);
      const positions = soup.positions.map((value, i) => size * (value + noise * Math.sin(i)));
      assert.equal(assertVolume({ ...soup, positions }, size ** 3, 1e-5).positions.length, 24);
    }
  }
});

test('a sheet thinner than the coarse welding keeps its thickness', () => {
  assertVolume(soupOf(boxMesh([0, 0, 0], [1, 1, 1e-7])), 1e-7);
});

test('collapsed triangles, duplicate triangles and unused vertices are dropped', () => {
  const positions = [...CUBE.positions, 1e9, 1e9, 1e9];
  for (const extra of [[0, 0, 1], CUBE.triangles.slice(0, 3), CUBE.triangles.toReversed()]) {
    assert.deepEqual(assertVolume({ positions, triangles: [...CUBE.triangles, ...extra] }, 1), CUBE);
  }
});

test('a triangle without area may close a seam', () => {
  const positions = [0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0];
  const triangles = [0, 2, 1, 0, 3, 2, 1, 2, 3, 0, 4, 3, 4, 1, 3, 0, 1, 4];
  assertVolume({ positions, triangles }, 4 / 3);
  const { region } = meshSolid({ positions, triangles });
  assert(Math.abs(region.signedDistance(0.5, -0.3, -0.4) + 0.5) < 1e-15);
});

test('the repaired mesh is plain JSON of its own, and is left as it is the second time', () => {
  const { positions, triangles } = soupOf(torusMesh(8));
  const input = { positions: Float32Array.from(positions), triangles: Uint16Array.from(triangles).reverse() };
  const copy = structuredClone(input);
  const { mesh } = meshSolid(input);
  assert.deepEqual(input, copy);
  assert(Array.isArray(mesh.positions) && Array.isArray(mesh.triangles));
  assert.deepEqual(meshSolid(mesh).mesh, mesh);
  assert.notEqual(meshSolid(mesh).mesh.positions, mesh.positions);
});

test('an open mesh is refused with the place of the hole', () => {
  const box = boxMesh([0, 0, 0], [3, 2, 7]);
  refuses(
    { ...box, triangles: box.triangles.slice(0, -6) },
    /open: the edge from \(\d, \d, 7\) to \(\d, \d, 7\).* 4 edges/,
  );
});

test('parts that run into each other are refused', () => {
  const others = [
    cubeOf(0.4, 1.7),
    cubeOf(0.5, 1.5),
    boxMesh([0.5, 0, 0], [1.5, 1, 1]),
    boxMesh([0.5, 0.5, 0], [1.5, 1.5, 1]),
    boxMesh([0.1, 0.6, -9], [0.2, 0.7, 9]),
  ];
  for (const other of others) refuses(joined(CUBE, other), /crosses .* near \(/);
});

test('a part that stands on another without sharing its vertices is refused', () => {
  refuses(joined(CUBE, boxMesh([0.1, 0.6, 1], [0.3, 0.8, 1.1])), /lies against itself near \(0\.\d+, 0\.\d+, 1\)/);
});

test('a part that rounding has pushed into another still faces outward', () => {
  assertVolume(joined(CUBE, boxMesh([0.1, 0.6, 1 - 1e-8], [0.3, 0.8, 1.1])), 1.004, 1e-8);
});

test('a flat mesh is refused', () => {
  refuses(
    { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], triangles: [0, 1, 2, 0, 2, 3, 1, 0, 3, 1, 3, 2] },
    /no volume/,
  );
  refuses({ positions: [1, 1, 1], triangles: [0, 0, 0] }, /no volume/);
});

test('wrong lists are refused by name and place', () => {
  refuses({ triangles: CUBE.triangles }, /positions must be a flat list/);
  refuses({ ...CUBE, positions: triples(CUBE.positions) }, /positions must be a flat list/);
  refuses({ ...CUBE, triangles: [0, 1] }, /triangles has 2 numbers/);
  refuses({ ...CUBE, positions: CUBE.positions.with(4, NaN) }, /positions\[4\] is NaN/);
  refuses({ ...CUBE, triangles: CUBE.triangles.with(5, 8) }, /triangles\[5\] is 8.* 0 to 7/);
  refuses({ ...CUBE, triangles: new Uint8Array(3_000_003) }, /1,000,000 triangles/, 'too-large');
});

test('random triangles give a solid or a refusal', () => {
  const positions = fc.array(fc.oneof(fc.integer({ min: 0, max: 2 }), fc.double()), { minLength: 24, maxLength: 24 });
  const holds = (corners) => {
    try {
      assert(meshSolid({ ...CUBE, positions: corners }).region.measure > 0);
    } catch (error) {
      assert(error instanceof CheegerError, error);
    }
  };
  fc.assert(fc.property(positions, holds), { seed: 5, numRuns: 500 });
});
