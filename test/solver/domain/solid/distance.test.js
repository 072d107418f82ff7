import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { createWallHit } from '../../../../src/solver/core/region.ts';
import {
  ballSolid,
  boxSolid,
  cylinderSolid,
  meshSolid,
  solidGeometry,
} from '../../../../src/solver/domain/solid/index.ts';
import { boxMesh, joined, signedVolume, torusMesh, triples, voxelDistance, voxelMesh } from './meshes.js';

const SEEDED = { seed: 7, numRuns: 200 };
const close = (found, wanted, tolerance = 1e-12) =>
  assert(Math.abs(found - wanted) <= tolerance, `${found} is not ${wanted}`);
const toUnit = ({ offset, scale }, point) => point.map((value, axis) => (value - offset[axis]) / scale);
const signedDistanceAt = (solid, point) => solid.scale * solid.region.signedDistance(...toUnit(solid, point));
const pointIn = (low, high, steps) =>
  fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: low * steps, max: high * steps }).map((i) => i / steps)));

/** The signed distance in a product of convex sets, from those in each. */
const product = (distances) =>
  Math.max(Math.min(...distances), 0) - Math.hypot(...distances.map((distance) => Math.min(distance, 0)));

function wallsNear(solid, point, reach) {
  const hits = [];
  const count = solid.region.nearWalls(...toUnit(solid, point), reach / solid.scale, hits);
  return hits
    .slice(0, count)
    .map(({ signedDistance: distance, nx, ny, nz }) =>
      [distance * solid.scale, nx, ny, nz].map((value) => Number(value.toFixed(9)) + 0),
    )
    .sort();
}

const L_SHAPE = voxelMesh([
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
]);

const SOLIDS = {
  ball: [ballSolid(2), (32 * Math.PI) / 3, 16 * Math.PI, (p) => 2 - Math.hypot(...p)],
  cylinder: [
    cylinderSolid(1, 3),
    3 * Math.PI,
    8 * Math.PI,
    ([x, y, z]) => product([1 - Math.hypot(x, y), Math.min(z, 3 - z)]),
  ],
  box: [
    boxSolid(3, 2, 1, false),
    6,
    22,
    (p) => product([3, 2, 1].map((side, axis) => Math.min(p[axis], side - p[axis]))),
  ],
  'L-shaped mesh': [
    await meshSolid(L_SHAPE),
    3,
    14,
    (p) =>
      voxelDistance(
        [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
        2,
        p,
      ),
  ],
};

for (const [name, [solid, volume, area, distance]] of Object.entries(SOLIDS)) {
  const { region, scale } = solid;

  test(`the ${name} has its volume and area, and a surface that faces outward`, () => {
    close(region.measure * scale ** 3, volume);
    close(region.wallMeasure * scale ** 2, area);
    close(signedVolume(region.surface) / region.measure, 1, region.faceted ? 1e-12 : 5e-3);
    for (const corner of triples(region.surface.positions)) close(region.signedDistance(...corner), 0);
  });

  test(`the ${name} has its exact signed distance, and a step against the gradient lands on the wall`, () => {
    const holds = (point) => {
      close(signedDistanceAt(solid, point), distance(point));
      const hit = createWallHit();
      const [x, y, z] = toUnit(solid, point);
      const found = region.signedDistance(x, y, z, hit);
      assert.equal(hit.signedDistance, found);
      close(Math.hypot(hit.nx, hit.ny, hit.nz), 1);
      close(region.signedDistance(x - found * hit.nx, y - found * hit.ny, z - found * hit.nz), 0);
      assert(found >= 0 || region.nearWalls(x, y, z, 0, []) > 0);
    };
    for (const steps of [2, 997]) fc.assert(fc.property(pointIn(-1, 3, steps), holds), SEEDED);
  });

  test(`the ${name} lists the triangles whose boxes meet a box`, () => {
    const corners = triples(region.surface.positions);
    const triangles = triples(region.surface.triangles).map((triangle) => triangle.map((corner) => corners[corner]));
    const holds = (min) => {
      const max = min.map((value) => value + 0.3);
      const meets = (triangle) =>
        [0, 1, 2].every((i) => triangle.some((p) => p[i] >= min[i]) && triangle.some((p) => p[i] <= max[i]));
      const wanted = triangles.flatMap((triangle, index) => (meets(triangle) ? [index] : []));
      assert.deepEqual(
        region.trianglesIn(min, max).sort((a, b) => a - b),
        wanted,
      );
    };
    fc.assert(fc.property(pointIn(0, 1, 20), holds), { ...SEEDED, numRuns: 20 });
  });
}

test('any set of cubes has the signed distance of their union, also where they touch at an edge or a corner', async () => {
  const cubes = fc.uniqueArray(pointIn(0, 2, 1), { selector: String, minLength: 1, maxLength: 27, size: 'max' });
  const points = fc.array(fc.oneof(pointIn(-1, 4, 2), pointIn(0, 3, 101)), { minLength: 20 });
  const holds = async (voxels, probes) => {
    const solid = await meshSolid(voxelMesh(voxels));
    close(signedVolume(solid.mesh), voxels.length, 1e-10);
    for (const point of probes) {
      const distance = voxelDistance(voxels, 3, point);
      close(signedDistanceAt(solid, point), distance);
      if (distance > 0) close(Math.min(...wallsNear(solid, point, 2).map(([found]) => found)), distance, 1e-9);
    }
  };
  await fc.assert(fc.asyncProperty(cubes, points, holds), { ...SEEDED, numRuns: 60 });
});

test('a fine torus has the signed distance of the smooth one', async () => {
  const solid = await meshSolid(torusMesh(60));
  assert.equal(solid.region.convex, false);
  const holds = ([x, y, z]) => close(signedDistanceAt(solid, [x, y, z]), 1 - Math.hypot(Math.hypot(x, y) - 2, z), 3e-3);
  fc.assert(fc.property(pointIn(-3, 3, 50), holds), SEEDED);
});

test('nearWalls in a corner finds each wall once, though it faces the diagonals of their triangles', async () => {
  const corner = [
    [0.25, 0, 0, 1],
    [0.25, 0, 1, 0],
    [0.25, 1, 0, 0],
  ];
  assert.deepEqual(wallsNear(await meshSolid(L_SHAPE), [0.25, 0.25, 0.25], 0.7), corner);
  assert.deepEqual(wallsNear(boxSolid(1, 1, 1, false), [0.25, 0.25, 0.25], 0.7), corner);
  assert.deepEqual(wallsNear(cylinderSolid(1, 3), [0.75, 0, 2.75], 0.7), [
    [0.25, -1, 0, 0],
    [0.25, 0, 0, -1],
  ]);
});

test('nearWalls at a reflex edge finds it once, and not the planes beside it', async () => {
  assert.deepEqual(wallsNear(await meshSolid(L_SHAPE), [0.85, 0.8, 0.5], 0.45), [[0.25, -0.6, -0.8, 0]]);
});

test('only one convex piece is convex', async () => {
  const cube = boxMesh([0, 0, 0], [1, 1, 1]);
  assert.equal((await meshSolid(cube)).region.convex, true);
  assert.equal((await meshSolid(ballSolid(1).region.surface)).region.convex, true);
  assert.equal((await meshSolid(L_SHAPE)).region.convex, false);
  assert.equal((await meshSolid(joined(cube, boxMesh([2, 0, 0], [3, 1, 1])))).region.convex, false);
});

test('a periodic box has no walls', () => {
  const { region, scale } = boxSolid(4, 2, 1, true);
  assert.deepEqual([region.size, region.measure * scale ** 3, region.wallMeasure], [[1, 0.5, 0.25], 8, 0]);
  assert.deepEqual([region.signedDistance(2, 0, 0), region.nearWalls(0, 0, 0, 1, [])], [Infinity, 0]);
});

test("the wireframe has a box's twelve edges and a ball's three great circles, in the user's coordinates", () => {
  const lengthOf = ({ edges }) =>
    triples(edges).reduce(
      (sum, p, i, ends) => sum + (i % 2) * Math.hypot(...p.map((v, axis) => v - ends.at(i - 1)[axis])),
      0,
    );
  for (const periodic of [false, true]) {
    const geometry = solidGeometry({ ...boxSolid(3, 2, 1, periodic), unit: null });
    assert.deepEqual([geometry.max, geometry.edges.length], [[3, 2, 1], 12 * 6]);
    close(lengthOf(geometry), 24);
  }
  const ball = solidGeometry({ ...ballSolid(2), unit: null });
  assert.deepEqual(ball.min, [-2, -2, -2]);
  close(lengthOf(ball), 12 * Math.PI, 0.05);
});
