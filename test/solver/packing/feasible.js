import assert from 'node:assert/strict';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { solve } from '../../../src/solver/run/solve.ts';

/** Solves, and checks that the balls are feasible, and that `value` is what they measure. */
export async function pack(options, context) {
  const result = await solve('packing', options, context);
  const { centres, radii, value } = result;
  const { k = centres.length, radius, objective = 'equal' } = options;
  assert.equal(centres.length, k);
  await assertFeasible(result);
  const values = {
    equal: Math.min(...radii),
    product: Math.exp(radii.reduce((total, r) => total + Math.log(r), 0) / k),
    sum: radii.reduce((total, r) => total + r, 0),
  };
  if (radius === undefined) assertClose(value, values[objective]);
  else assert.equal(value, radius);
  return result;
}

/** The balls keep the gap and the margin. */
export async function assertFeasible({ centres, radii, input, containerScale = 1 }) {
  const { gap, margin } = input;
  const domain = await resolveDomain(input.domain);
  const { region } = domain;
  const scale = containerScale * domain.scale;
  // Balls of given sizes may fit exactly.
  const slack = (input.k ? 1e-14 : 2e-12) * scale;
  const periods = region.size.map((side) => side * scale);
  centres.forEach((centre, i) => {
    const [x, y, z = 0] = centre.map((at, axis) => (at - containerScale * domain.offset[axis]) / scale);
    assert(region.signedDistance(x, y, z) * scale >= radii[i] + margin - slack, `ball ${i} is too near a wall`);
    assert(
      !region.periodic || centre.every((_, axis) => 2 * radii[i] + gap <= periods[axis] + slack),
      `ball ${i} meets its image`,
    );
    for (let j = 0; j < i; j++) {
      const apart = centre.map((at, axis) => at - centres[j][axis]);
      const nearest = apart.map((d, axis) => (region.periodic ? d - periods[axis] * Math.round(d / periods[axis]) : d));
      assert(Math.hypot(...nearest) >= radii[i] + radii[j] + gap - slack, `balls ${j} and ${i} are too close`);
    }
  });
}

export function assertClose(actual, expected, tolerance = 1e-12) {
  assert(Math.abs(actual / expected - 1) <= tolerance, `${actual} is not ${expected}`);
}
