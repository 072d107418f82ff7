import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { countingClock } from '../../support/job.js';
import { severalPieces } from '../../support/random-domains.js';
import { pack } from './feasible.js';

const fraction = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);

/** A star-shaped polygon, perhaps with a hole, at any scale and perhaps far from the origin. */
const domains = fc
  .record({
    spokes: fc.array(fraction, { minLength: 5, maxLength: 12 }),
    holed: fc.boolean(),
    scale: fc.integer({ min: -6, max: 6 }).map((power) => 10 ** power),
    distance: fc.constantFrom(0, 3, 1e5),
  })
  .map(({ spokes, holed, scale, distance }) => {
    const ring = (lengths) =>
      lengths.map((length, i) =>
        [Math.cos, Math.sin].map((wave) => scale * (distance + length * wave((2 * Math.PI * i) / lengths.length))),
      );
    const rings = [ring(spokes.map((spoke) => 0.4 + 0.6 * spoke)), ...(holed ? [ring([0.2, 0.2, 0.2])] : [])];
    return { domain: rings, scale };
  });

const settings = fc.record({
  k: fc.integer({ min: 1, max: 12 }),
  objective: fc.constantFrom('equal', 'product', 'sum'),
  seed: fc.integer({ min: 1, max: 100 }),
});

test('balls never overlap or leave the domain', async () => {
  const holds = fc.asyncProperty(
    domains,
    settings,
    fraction,
    fraction,
    async ({ domain, scale }, options, gap, margin) => {
      const { value } = await pack({
        domain,
        ...options,
        gap: 0.05 * gap * scale,
        margin: 0.03 * margin * scale,
        effort: 0.05,
      });
      assert(value > 0.02 * scale);
    },
  );
  await fc.assert(holds, { seed: 1, numRuns: 16 });
});

test('balls of a given radius never overlap or leave the domain', async () => {
  const holds = fc.asyncProperty(domains, fraction, async ({ domain, scale }, size) => {
    const { density } = await pack({ domain, radius: (0.02 + 0.03 * size) * scale, effort: 0 });
    assert(density > 0.5);
  });
  await fc.assert(holds, { seed: 2, numRuns: 3 });
});

test('a start is never made worse', async () => {
  const holds = fc.asyncProperty(domains, settings, async ({ domain }, options) => {
    const first = await pack({ domain, ...options, effort: 0.1 });
    const again = await pack({ domain, ...options, seed: options.seed + 1, start: first.centres, effort: 0 });
    assert(again.value >= first.value * (1 - 1e-12), `${again.value} is below ${first.value}`);
  });
  await fc.assert(holds, { seed: 3, numRuns: 8 });
});

/** Bottom-left placement: each disc takes the first free point of a fine grid. */
async function greedyCount(domain, radius) {
  const { region, scale } = await resolveDomain(domain);
  const r = radius / scale;
  const centres = [];
  for (let y = r; y < region.size[1]; y += r / 16) {
    for (let x = r; x < region.size[0]; x += r / 16) {
      const isFree = centres.every(([cx, cy]) => Math.hypot(x - cx, y - cy) >= 2 * r);
      if (isFree && region.signedDistance(x, y, 0) >= r) centres.push([x, y]);
    }
  }
  return centres.length;
}

test('at least as many discs fit as by greedy placement', async () => {
  const holds = fc.asyncProperty(severalPieces, fc.integer({ min: 7, max: 25 }), async (domain, radius) => {
    const { centres } = await pack({ domain, radius, effort: 0 });
    assert(centres.length >= (await greedyCount(domain, radius)));
  });
  await fc.assert(holds, { seed: 4, numRuns: 12 });
});

test('a deadline still gives a feasible packing', async () => {
  const sizes = fc.oneof(settings, fc.record({ radius: fc.integer({ min: 3, max: 20 }) }));
  const limits = fc.integer({ min: 1, max: 300 });
  const holds = fc.asyncProperty(severalPieces, sizes, limits, async (domain, options, timeLimitMs) => {
    const { density } = await pack({ domain, ...options, effort: Infinity, timeLimitMs }, { now: countingClock() });
    assert(density > 0);
  });
  await fc.assert(holds, { seed: 5, numRuns: 12 });
});
