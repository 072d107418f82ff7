import assert from 'node:assert/strict';
import fc from 'fast-check';
import svgpath from 'svgpath';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';

export function assertClose(actual, expected, tolerance = 1e-12) {
  const close = Math.abs(actual - expected) <= tolerance * (Math.abs(expected) || 1);
  assert(close, `${actual} is not within ${tolerance} of ${expected}`);
}

export function holds(numRuns, ...arbitrariesAndCheck) {
  return fc.assert(fc.asyncProperty(...arbitrariesAndCheck), { seed: 1, numRuns });
}

/** The measures of a domain and its signed distance, in its own coordinates. */
export async function measureDomain(domain) {
  const { region, offset, scale } = await resolveDomain(domain);
  return {
    region,
    area: region.measure * scale ** 2,
    perimeter: region.wallMeasure * scale,
    box: [offset[0], offset[1], offset[0] + scale * region.size[0], offset[1] + scale * region.size[1]],
    kinds: region.walls.map((wall) => wall.kind),
    signedDistance: (x, y) => scale * region.signedDistance((x - offset[0]) / scale, (y - offset[1]) / scale, 0),
  };
}

export function refuses(domain, message, code = 'invalid-domain') {
  return assert.rejects(resolveDomain(domain), { name: 'CheegerError', code, message });
}

/** Path data as fine polygons, made without the product. */
export function polygonsOf(path) {
  const polygons = [];
  const cubic = (a, b, c, d, t) => (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d;
  const plain = svgpath(path).abs().unarc();
  plain.iterate(([command, ...p], _, x, y) => {
    if (command === 'M') polygons.push([p]);
    if (command === 'L') polygons.at(-1).push(p);
    for (let i = 1; command === 'C' && i <= 64; i++)
      polygons.at(-1).push([cubic(x, p[0], p[2], p[4], i / 64), cubic(y, p[1], p[3], p[5], i / 64)]);
  });
  return polygons;
}

export const sidesOf = (polygons) => polygons.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));

export function windingAt(polygons, x, y) {
  let winding = 0;
  for (const [a, b] of sidesOf(polygons))
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) winding += b[1] > y ? 1 : -1;
  return winding;
}

export function distanceTo(polygons, x, y) {
  let least = Infinity;
  for (const [[ax, ay], [bx, by]] of sidesOf(polygons)) {
    const [dx, dy] = [bx - ax, by - ay];
    const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - ax - t * dx, y - ay - t * dy));
  }
  return least;
}

/** Points spread evenly over [0, size]², on no line of a lattice. */
export const samplePoints = (count, size) =>
  Array.from({ length: count }, (_, i) => [
    size * ((0.31 + i * 0.7548776662) % 1),
    size * ((0.17 + i * 0.569840291) % 1),
  ]);

// On a small lattice curves often touch, overlap and pass through each other's corners.
const point = fc.tuple(fc.nat(4), fc.nat(4)).map((pair) => pair.join(' '));
const radius = fc.constantFrom(0.5, 1, 2, 2.5);
const command = fc.oneof(
  point.map((end) => `L${end}`),
  fc.tuple(radius, fc.nat(1), fc.nat(1), point).map(([r, ...rest]) => `A${r} ${r} 0 ${rest.join(' ')}`),
  fc.tuple(radius, radius, fc.constantFrom(0, 30), fc.nat(1), fc.nat(1), point).map((parts) => `A${parts.join(' ')}`),
  fc.tuple(point, point, point).map((points) => `C${points.join(' ')}`),
);
const subpathOf = (step) =>
  fc
    .tuple(point, fc.array(step, { minLength: 2, maxLength: 5 }))
    .map(([start, steps]) => `M${start}${steps.join('')}Z`);
const pathOf = (step, maxLength) =>
  fc.array(subpathOf(step), { minLength: 1, maxLength }).map((parts) => parts.join(''));

export const curvedPath = fc.noBias(pathOf(command, 2));
export const straightPath = fc.noBias(
  pathOf(
    point.map((end) => `L${end}`),
    5,
  ),
);

/** A wavy, jagged ring of many corners. */
export const coastline = (count) =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    const r = 1 + 0.2 * Math.sin(7 * angle) + 0.03 * Math.sin(61 * angle) + 1e-3 * Math.sin(i * i);
    return [r * Math.cos(angle), r * Math.sin(angle)];
  });

/** A text with a few seeded edits: cuts, repeats, and insertions from `words`. */
export const damaged = (texts, words) => {
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom('', ...words), fc.boolean());
  const apply = (text, [place, cut, word, repeats]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + word + text.slice(repeats ? Math.max(0, at - cut) : at + cut);
  };
  const edited = fc.tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }));
  return fc.noBias(edited.map(([text, edits]) => edits.reduce(apply, text)));
};

/** The reading either gives a domain with an area, or is refused in a short message. */
export async function assertReadOrRefused(read) {
  try {
    const { region } = await resolveDomain(read());
    assert(region.measure > 0 && Number.isFinite(region.wallMeasure));
  } catch (error) {
    if (error.name !== 'CheegerError') throw error;
    assert(error.message.length < 1000, error.message);
  }
}
