import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveDomain } from '../../../../src/solver/io/resolve.ts';
import { coarsenBoundary, innerBoundary } from '../../../../src/solver/refine/curves/boundary.ts';
import { assertJustAbove, disc, forRandom, refine } from './fixtures.js';

const { PI, cos, sin } = Math;

const radialPolygon = (corners, radiusAt) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = (2 * PI * i) / corners;
    const radius = radiusAt(angle);
    return [radius * cos(angle), radius * sin(angle)];
  });

test('coarsenBoundary walls have far fewer corners, and lie in the domain, close to the true ones', () =>
  forRandom(4, async (random) => {
    const [lobes, noise] = [3 + Math.floor(5 * random()), 1e-3 * random() ** 8];
    const outer = radialPolygon(3000, (angle) => 1 + 0.2 * sin(lobes * angle) + noise * random());
    const { region } = await resolveDomain([outer, radialPolygon(2000, () => 0.3)]);
    const { walls } = coarsenBoundary(innerBoundary(region, 0), 0.2, 0.3);
    assert(walls.count < 1000, `${walls.count} corners`);
    for (let i = 0; i < walls.count; i++) {
      for (const fraction of [0, 0.3, 0.7]) {
        const distance = region.signedDistance(
          walls.x[i] + fraction * walls.ex[i],
          walls.y[i] + fraction * walls.ey[i],
          0,
        );
        assert(distance > -1e-14 && distance < 0.01, `a coarse wall lies at the signed distance ${distance}`);
      }
    }
  }));

test('coarse stages lose no accuracy: a ring with many corners is its own Cheeger set', async () => {
  const corners = 2000;
  const { value } = await refine({ domain: [1, 0.4].map((r) => radialPolygon(corners, () => r)) }, [disc(0.7, 0, 0.2)]);
  // Rounding the outer corners would gain less than 1e-6.
  assertJustAbove(value, (1 - 1e-6) * (2 / 0.6 / cos(PI / corners)), 5e-6);
});
