import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveDomain } from '../../../../src/solver/io/resolve.ts';
import { coarsened, fenceOf } from '../../../../src/solver/refine/curves/geometry/fence.ts';
import { assertJustAbove, disc, forRandom, refine } from './fixtures.js';

const { PI, cos, sin } = Math;

const coast = (corners, radiusAt) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = (2 * PI * i) / corners;
    const radius = radiusAt(angle);
    return [radius * cos(angle), radius * sin(angle)];
  });

test('a coarse fence has far fewer corners, and lies in the domain, close to its walls', () =>
  forRandom(4, async (random) => {
    const [lobes, noise] = [3 + Math.floor(5 * random()), 1e-3 * random() ** 8];
    const shore = coast(3000, (angle) => 1 + 0.2 * sin(lobes * angle) + noise * random());
    const { region } = await resolveDomain([shore, coast(2000, () => 0.3)]);
    const { walls } = coarsened(fenceOf(region, 0), 0.2, 0.3);
    assert(walls.count < 1000, `${walls.count} corners`);
    for (let i = 0; i < walls.count; i++) {
      for (const share of [0, 0.3, 0.7]) {
        const depth = region.signedDistance(walls.x[i] + share * walls.ex[i], walls.y[i] + share * walls.ey[i], 0);
        assert(depth > -1e-14 && depth < 0.01, `a wall of the fence lies at the depth ${depth}`);
      }
    }
  }));

test('coarse stages cost nothing in the end: a ring with many corners is its own Cheeger set', async () => {
  const corners = 2000;
  const { value } = await refine({ domain: [1, 0.4].map((r) => coast(corners, () => r)) }, [disc(0.7, 0, 0.2)]);
  // Rounding the outer corners would gain less than 1e-6.
  assertJustAbove(value, (1 - 1e-6) * (2 / 0.6 / cos(PI / corners)), 5e-6);
});
