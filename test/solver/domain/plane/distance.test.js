import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createWallHit } from '../../../../src/solver/core/region.ts';
import { resolveDomain } from '../../../../src/solver/io/resolve.ts';
import {
  assertClose,
  coastline,
  curvedPath,
  distanceTo,
  holds,
  samplePoints,
  sidesOf,
  straightPath,
  windingAt,
} from '../helpers.js';

const DOMAINS = [
  'square',
  'triangle',
  'disk(3)',
  'ellipse(3 1)',
  'ellipse(1 50)',
  'annulus(1 2)',
  'l-shape',
  'regular-polygon(40)',
  'honeycomb(9)',
  'path("M0 0C0 0 1 2 3 0C3 -2 0 -1 0 -1Z")',
];
const AROUND = samplePoints(60, 1.4).map(([x, y]) => [x - 0.2, y - 0.2]);

const regionOf = async (domain) => (await resolveDomain(domain)).region;
const pairsOf = (flat) => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
const nearWalls = (region, x, y, reach, hits = []) => hits.slice(0, region.nearWalls(x, y, 0, reach, hits));

function sampled({ rings, walls }, steps) {
  const points = (wall) => Array.from({ length: wall.kind === 'line' ? 1 : steps }, (_, i) => wall.pointAt(i / steps));
  return rings.map(({ first, count }) => walls.slice(first, first + count).flatMap(points));
}

function assertDistances(region, points) {
  const [polygons, hit] = [sampled(region, 500), createWallHit()];
  for (const [x, y] of points) {
    const signedDistance = region.signedDistance(x, y, 0, hit);
    const expected = distanceTo(polygons, x, y) * (windingAt(polygons, x, y) ? 1 : -1);
    assert(
      Math.abs(signedDistance - expected) < 2e-5,
      `the signed distance at ${x} ${y} is ${signedDistance}, not ${expected}`,
    );
    const [footX, footY] = region.walls[hit.wall].pointAt(hit.t);
    assert(
      Math.hypot(footX + signedDistance * hit.nx - x, footY + signedDistance * hit.ny - y) < 1e-9,
      `the hit at ${x} ${y} is not the nearest point`,
    );

    const least = Math.min(...nearWalls(region, x, y, 0.1).map((near) => near.signedDistance));
    if (signedDistance >= 0.1) assert.equal(least, Infinity);
    else if (signedDistance >= 0) assertClose(least, signedDistance, 1e-9);
    else assert(least < 0 && least >= signedDistance - 1e-12);
  }
}

for (const domain of DOMAINS)
  test(`signed distances and near walls agree with brute force in ${domain}`, async () =>
    assertDistances(await regionOf(domain), AROUND));

test('signed distances and near walls agree with brute force in random self-intersecting paths', async () => {
  const check = async (path) => {
    const region = await regionOf({ path }).catch((error) => assert.match(error.message, /no area/));
    if (region) assertDistances(region, AROUND.slice(0, 12));
  };
  await holds(30, straightPath, check);
  await holds(12, curvedPath, check);
});

test('a coastline of 100,000 corners keeps them all, and has the right signed distances', async () => {
  const region = await regionOf(coastline(100_000));
  assert.equal(region.walls.length, 100_000);
  assertDistances(region, AROUND.slice(0, 4));
});

test('nearWalls finds both sides of a corner or a strip, and a reflex corner once', async () => {
  const distances = async (domain, x, y, reach) =>
    nearWalls(await regionOf(domain), x, y, reach)
      .map((hit) => Number(hit.signedDistance.toFixed(9)))
      .sort();
  assert.deepEqual(await distances('square', 0.1, 0.2, 0.25), [0.1, 0.2]);
  assert.deepEqual(await distances('l-shape', 0.1, 0.2, 0.25), [0.1, 0.2]);
  assert.deepEqual(await distances('l-shape', 0.47, 0.46, 0.25), [0.05]);
  assert.deepEqual(await distances('ellipse(5 1)', 0.5, 0.11, 0.2), [0.09, 0.11]);
  assert.deepEqual(await distances('annulus(3 5)', 0.95, 0.5, 0.2), [0.05, 0.15]);
});

test('a foot point on the smooth joint of two walls is found once', async () => {
  const stadium = await regionOf('path("M0 0h2a1 1 0 0 1 0 2h-2a1 1 0 0 1 0-2")');
  assert.equal(nearWalls(stadium, 0.25, 0.1, 0.2).length, 1);
  assert.equal(nearWalls(stadium, 0.75, 0.4, 0.2).length, 1);
});

test('a point on a corner has signed distance 0, and an inward gradient', async () => {
  const [region, hit] = [await regionOf('l-shape'), createWallHit()];
  assert.equal(Math.abs(region.signedDistance(0.5, 0.5, 0, hit)), 0);
  assertClose(hit.nx, -Math.SQRT1_2);
  assertClose(hit.ny, -Math.SQRT1_2);
});

test('wallsIn gives the walls whose boxes meet a box', async () => {
  const region = await regionOf('l-shape');
  assert.deepEqual(region.wallsIn(0.4, 0.4, 0.6, 0.6), [2, 3]);
  assert.deepEqual(region.wallsIn(0.1, 0.1, 0.4, 0.4), []);
});

test('inner polygons lie in the domain and within tolerance, also in rings thinner than that', async () => {
  const tolerance = 0.01;
  const tinyHole = 'path("M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0ZM0.99 0.09h0.003v0.003Z")';
  for (const domain of [...DOMAINS, 'annulus(0.999 1)', tinyHole]) {
    const region = await regionOf(domain);
    const polygons = region.innerPolygons(tolerance).map(pairsOf);
    for (const [a, b] of sidesOf(polygons)) {
      for (const t of [0, 0.3, 0.5]) {
        const signedDistance = region.signedDistance(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), 0);
        assert(
          signedDistance > -1e-14 && signedDistance <= tolerance,
          `${domain}: an edge has signed distance ${signedDistance}`,
        );
      }
    }
    const outers = polygons.filter((_, ring) => !region.rings[ring].hole);
    const holes = polygons.filter((_, ring) => region.rings[ring].hole);
    for (const corner of holes.flat())
      assert.equal(windingAt(outers, ...corner), 1, `${domain}: a hole leaves its outer ring`);
  }
});
