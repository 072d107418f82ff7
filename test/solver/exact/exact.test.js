import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { exactCheegerSet } from '../../../src/solver/index.ts';
import { assertClose, holds, sidesOf, measureDomain } from '../domain/helpers.js';

const { PI, sqrt, cos, sin } = Math;
const constantOf = async (domain) => (await exactCheegerSet({ domain })).value;
const rectangle = (a, b) => (a + b + sqrt((a - b) ** 2 + PI * a * b)) / (a * b);
/** A polygon whose sides all touch one circle. */
const tangential = (area, perimeter) => (perimeter + 2 * sqrt(PI * area)) / (2 * area);

for (const [domain, constant] of [
  ['square', 2 + sqrt(PI)],
  ['rectangle(1e6 1)', rectangle(1e6, 1)],
  ['triangle', tangential(sqrt(3) / 4, 3)],
  ['polygon(0 0, 1 0, 0 1e-5)', tangential(5e-6, 1 + 1e-5 + Math.hypot(1, 1e-5))],
  ['polygon(0 0, 0.99 0, 1 0.01, 1 1, 0 1)', 2 + sqrt(PI)],
  ['regular-polygon(20000)', tangential(1e4 * sin(PI / 1e4), 4e4 * sin(PI / 2e4))],
  ['disk(4)', 0.5],
  // A stadium is its own Cheeger set, and fillets outside the free arcs change nothing.
  ['path("M0 0h2a1 1 0 0 1 0 2h-2a1 1 0 0 1 0-2")', (2 * PI + 4) / (PI + 4)],
  ['path("M0 0H0.8A0.2 0.2 0 0 1 1 0.2V1H0.1Q0 1 0 0.9Z")', 2 + sqrt(PI)],
]) {
  test(`the constant of ${domain}`, async () => assertClose(await constantOf(domain), constant, 1e-11));
}

function bisect(isBelow, low, high) {
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** 1 / r, where the inner parallel set at offset r has area π r². */
const fromInnerArea = (innerArea, most) => 1 / bisect((r) => innerArea(r) > PI * r * r, 0, most);

test('the half disk, whose inner parallel sets are segments of disks', async () => {
  const segment = (r) => (1 - r) ** 2 * Math.acos(r / (1 - r)) - r * sqrt(1 - 2 * r);
  assertClose(await constantOf('path("M 1 0 A 1 1 0 0 1 -1 0 Z")'), fromInnerArea(segment, 0.5), 1e-11);
});

test('ellipses, also those whose inner parallel set has corners', async () => {
  for (const a of [1.2, 1.7, 3, 1000]) {
    // By Simpson's rule, 4 ∫ y dx along the parallel curve, from the top to where it meets the major axis.
    const innerArea = (r) => {
      const speed = (t) => Math.hypot(a * cos(t), sin(t));
      const end = bisect((t) => speed(t) > r * a, 0, PI / 2);
      const strip = (t) => cos(t) * (1 - (r * a) / speed(t)) * a * cos(t) * (1 - (r * a) / speed(t) ** 3);
      const steps = 2000;
      let sum = strip(0) + strip(end);
      for (let i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * strip((i * end) / steps);
      return (4 * sum * end) / (3 * steps);
    };
    assertClose(await constantOf(`ellipse(${a} 1)`), fromInnerArea(innerArea, 1), 1e-11);
  }
});

/** The area that is left of a convex polygon when every side moves in by r. */
function clippedArea(polygon, r) {
  let rest = polygon;
  for (const [a, b] of sidesOf([polygon])) {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const signedDistance = ([x, y]) => ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / length - r;
    rest = sidesOf([rest]).flatMap(([p, q]) => {
      const crossing = p.map(
        (value, axis) => value + ((q[axis] - value) * signedDistance(p)) / (signedDistance(p) - signedDistance(q)),
      );
      return [
        ...(signedDistance(p) > 0 ? [p] : []),
        ...(signedDistance(p) > 0 !== signedDistance(q) > 0 ? [crossing] : []),
      ];
    });
  }
  return sidesOf([rest]).reduce((sum, [p, q]) => sum + (p[0] * q[1] - p[1] * q[0]) / 2, 0);
}

test('random convex polygons agree with clipping, and their outlines lie inside and measure the same', () => {
  const degrees = fc.uniqueArray(fc.nat(359), { minLength: 3, maxLength: 30, size: 'max' });
  return holds(20, degrees, fc.integer({ min: 1, max: 20 }), async (angles, stretch) => {
    const domain = angles.toSorted((a, b) => a - b).map((d) => [stretch * cos((d * PI) / 180), sin((d * PI) / 180)]);
    const { value, cells, run } = await exactCheegerSet({ domain });
    assertClose(
      value,
      fromInnerArea((r) => clippedArea(domain, r), 1),
      1e-9,
    );
    assert(cells[0].ratio >= value && cells[0].ratio < value * (1 + 1e-6));
    const { signedDistance } = await measureDomain(domain);
    assert(cells[0].outline[0][0].every((corner) => signedDistance(...corner) > -1e-13));
    assert.equal(run.foundBy, 'formula');
  });
});

for (const [domain, message] of [
  ['l-shape', /not convex: its wall turns inward at \(0\.5, 0\.5\)/],
  ['path("M0 0H2V2Q1 1 0 2Z")', /not convex: its wall turns inward at \(1, 1\.5\)/],
  ['annulus(1 2)', /not convex: it has a hole/],
  ['path("M0 0h1v1zM2 0h1v1z")', /not convex: it is in 2 pieces/],
  ['periodic', /periodic/],
  ['cube', /is 3D/],
]) {
  test(`refuses ${domain}`, () => assert.rejects(exactCheegerSet({ domain }), { name: 'CheegerError', message }));
}
