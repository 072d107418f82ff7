import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { geometryOf } from '../../../src/solver/run/domain-geometry.ts';
import {
  assertClose,
  assertReadOrRefused,
  coastline,
  damaged,
  holds,
  refuses,
  measureDomain,
} from '../domain/helpers.js';

const { PI, sqrt } = Math;
const corners = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));
const square = (x, y, side) => corners(`${x} ${y}, ${x + side} ${y}, ${x + side} ${y + side}, ${x} ${y + side}`);

for (const [domain, area, box, convex] of [
  ['square', 1, [0, 0, 1, 1], true],
  [' Rectangle( 3, 2 ) ', 6, [0, 0, 3, 2], true],
  ['DISC', PI, [-1, -1, 1, 1], true],
  ['circle(2e3)', 4e6 * PI, [-2e3, -2e3, 2e3, 2e3], true],
  ['ellipse(1 3)', 3 * PI, [-1, -3, 1, 3], true],
  ['annulus(1 2)', 3 * PI, [-2, -2, 2, 2], false],
  ['triangle', sqrt(3) / 4, [0, 0, 1, sqrt(3) / 2], true],
  ['regular-polygon(3)', sqrt(27) / 4, [-sqrt(3) / 2, -0.5, sqrt(3) / 2, 1], true],
  ['hexagon', sqrt(27) / 2, [-1, -sqrt(3) / 2, 1, sqrt(3) / 2], true],
  ['l-shape', 0.75, [0, 0, 1, 1], false],
  ['periodic(3 2)', 6, [0, 0, 3, 2], true],
  ['polygon(0 0, 0 1, 2 1, 2 0)', 2, [0, 0, 2, 1], true],
  ['polygon(0,0 0,1 2,1 2,0)', 2, [0, 0, 2, 1], true],
  ['Polygon(0, 0, 0, 1, 2, 1, 2, 0)', 2, [0, 0, 2, 1], true],
  ['polygon(0 0 0 1 2 1 2 0)', 2, [0, 0, 2, 1], true],
  [
    'SRID=25832;Polygon Z ((0 0 5, 4 0 5, 4 4 5, 0 4 6, 0 0 5), (1 1 0, 2 1 0, 1 2 0, 1 1 0))',
    15.5,
    [0, 0, 4, 4],
    false,
  ],
  ['MULTIPOLYGON(((0 0,1 0,0 1,0 0)),EMPTY,((2 2,3 2,2 3,2 2)))', 1, [0, 0, 3, 3], false],
  ['geometrycollection(polygonm((0 0 1,1 0 1,0 1 1)))', 0.5, [0, 0, 1, 1], true],
  ['path("M 1 0 A 1 1 0 0 1 -1 0 Z")', PI / 2, [-1, 0, 1, 1], true],
  ['path("M01 1,3 1 3+2e0-0 2")', 2.5, [0, 1, 3, 2], true],
  ["PATH('m1 1h2v1h-2')", 2, [1, 1, 3, 2], true],
]) {
  test(`reads ${domain}`, async () => {
    const found = await measureDomain(domain);
    assertClose(found.area, area);
    found.box.forEach((edge, i) => assertClose(edge, box[i]));
    assert.equal(found.region.convex, convex);
    const geometry = await geometryOf(await resolveDomain(domain));
    assertClose((await measureDomain({ path: geometry.path })).area, geometry.measure);
  });
}

test('reads the named solids', async () => {
  const volumes = {
    cube: 1,
    'box(1 2 3)': 6,
    'sphere(3)': 36 * PI,
    tetrahedron: sqrt(2) / 12,
    'cylinder(1 2)': 2 * PI,
  };
  for (const [domain, volume] of Object.entries({ ...volumes, 'periodic(1 2 4)': 8 })) {
    const { region, scale } = await resolveDomain(domain);
    assertClose(region.measure * scale ** 3, volume);
  }
});

test('a honeycomb grows anticlockwise from the hexagon above', async () => {
  const step = sqrt(2 / sqrt(3));
  const around = (radius, degrees) => [Math.cos, Math.sin].map((of) => radius * step * of((degrees * PI) / 180));
  const centres = [
    [0, 0],
    ...[90, 150, 210, 270, 330, 30].map((degrees) => around(1, degrees)),
    around(2, 90),
    around(sqrt(3), 120),
  ];
  for (let n = 1; n <= centres.length; n++) {
    const { area, signedDistance } = await measureDomain(`honeycomb(${n})`);
    assertClose(area, n);
    assert.deepEqual(
      centres.map((centre) => signedDistance(...centre) > 0),
      centres.map((_, i) => i < n),
    );
  }
});

test('repeated corners, collinear corners and spikes are harmless', async () => {
  const { area, kinds, region } = await measureDomain(
    corners('1 0, 2 0, 2 0, 2 1, 3 1, 2 1, 2 2, 0 2, 0 0.1, 0 0, 0.5 0, 1 0'),
  );
  assert.deepEqual([area, kinds.length, region.convex], [4, 4, true]);
});

test('rings may share sides, touch, and nest', async () => {
  const parcels = await measureDomain([square(0, 0, 2), square(2, 0, 1), square(2, 1, 1).reverse()]);
  assert.deepEqual([parcels.perimeter, parcels.kinds.length], [10, 4]);
  assert.equal((await measureDomain([square(0, 0, 1), square(1, 1, 1)])).region.rings.length, 2);
  assertClose((await measureDomain([square(0, 0, 4), corners('0 2, 2 1, 2 3')])).area, 14);
  assertClose((await measureDomain([square(0, 0, 4), square(0, 1, 1)])).perimeter, 18);
  assertClose((await measureDomain([square(2, 2, 1), square(0, 0, 5), square(1, 1, 3)])).area, 17);
  assertClose((await measureDomain(corners('0 0, 4 0, 4 4, 0 4, 0 0, 1 1, 1 3, 3 3, 3 1, 1 1'))).area, 12);
});

test('a long row of islands is within the limits', async () => {
  assertClose((await measureDomain(Array.from({ length: 8000 }, (_, i) => square(2 * i, 0, 1)))).area, 8000, 1e-9);
});

test('a polygon is the same at any scale, and far from the origin', async () => {
  const ring = coastline(200);
  const { area } = await measureDomain(ring);
  await holds(30, fc.integer({ min: -6, max: 6 }), fc.integer({ min: -1e7, max: 1e7 }), async (power, shift) => {
    const moved = await measureDomain(ring.map((corner) => corner.map((value) => (value + shift) * 10 ** power)));
    assertClose(moved.area, area * 100 ** power, 1e-8);
    assert.equal(moved.kinds.length, 200);
  });
});

test('a resolved input resolves to the same domain again, and shares nothing with the caller', async () => {
  const drawing = { path: 'M0 0h2v1z', yDown: true, unit: 'm', origin: [10, 60], warnings: ['Text.'] };
  for (const domain of ['l-shape', coastline(50), [square(0, 0, 3), square(1, 1, 1)], drawing]) {
    const first = await resolveDomain(domain);
    const second = await resolveDomain(JSON.parse(JSON.stringify(first.input)));
    const facts = ({ region, offset, scale, input }) => [region.walls, region.rings, offset, scale, input];
    assert.deepEqual(facts(second), facts(first));
  }
  const resolved = await resolveDomain(drawing);
  drawing.origin[0] = drawing.warnings[0] = 0;
  assert.deepEqual(
    [resolved.input.origin, resolved.input.warnings, resolved.warnings],
    [[10, 60], ['Text.'], ['Text.']],
  );
  assertClose(resolved.toLonLat([0, 0])[0], 10);
});

for (const [domain, message, code] of [
  ['sqare', /Did you mean square\?/],
  ['rect(2 1)', /Did you mean rectangle\(w h\)\?/],
  ['poligon(0 0, 1 0, 0 1)', /Did you mean polygon\(/],
  ['constructor', /Use one of: square, /],
  ['', /Use one of/],
  ['sheet.svg', /readDomain/],
  ['M 0 0 L 1 0 L 0 1 Z', /write path\(/],
  ['disk(1', /brackets/],
  ['rectangle(2)', /does not take 1 size\. Write rectangle\(w h\)/],
  ['rectangle(2 -1)', /h must be a positive number, not "-1"/],
  ['disk(0x10)', /r must be a positive number/],
  ['disk(1e200)', /within a factor/],
  ['annulus(2 1)', /inner radius first/],
  ['regular-polygon(2)', /at least 3/],
  ['honeycomb(2.5)', /whole number/],
  ['honeycomb(1e9)', /at most 10,000/, 'too-large'],
  ['regular-polygon(1e9)', /500,000 corners/, 'too-large'],
  ['polygon(0 0, 1 1, 1 0, 0 1)', /crosses itself at \(0\.5, 0\.5\).*corner 1.*corner 3/],
  ['polygon(0 0, 1 1, 2 2, 2 0, 1 1, 0 2)', /crosses itself at \(1, 1\)/],
  ['polygon(0 0, 1 0, 0 1, 0 0, 1 0, 0 1)', /crosses itself/],
  ['polygon(0 0, 1 1, 2 2)', /no area/],
  ['polygon(0,0 0,0, 2,5 0,0, 0,0 1,0)', /needs a number/],
  ['polygon(0 0 0, 1 0 0, 1 1 0, 0 1 0)', /a comma or/],
  ['polygon(0 0, 1 1)', /at least 3 corners/],
  ['polygon(0 0, 1 0 1 1, 0 1)', /a comma or "\)" at character 18/],
  ['POLYGON((0 0,\n1 0,\n1 NaN))', /a number at line 3, character 3, but has "NaN"/],
  ['POLYGON((0 0 0, 1 0, 1 1 0))', /3 numbers, as the first corner has/],
  ['POLYGON EMPTY', /no area/],
  ['path("M 0 0 L 1 x")', /character 11/],
  ['path("M 0 0 L 1 0 1 1', /closing quote/],
  ['path("")', /no area/],
  [[], /at least 3 corners/],
  [[square(0, 0, 2), square(1, 1, 2)], /ring 1 .* ring 2 /],
  [[square(0, 0, 2), square(1, 0, 2)], /crosses itself/],
  [[square(0, 0, 2), square(0, 0, 2)], /no area/],
  [corners('0 0, 1 0, 1 one'), /two finite numbers.*corner 3/],
  [[square(0, 0, 2), 'ring'], /Ring 2 /],
  [{ path: 5 }, /path must be/],
  [{ path: 'M0 0h1v1z', origin: [0, 91] }, /origin must be/],
  [{ corners: [] }, /must be text/],
  [7, /this number/],
]) {
  test(`refuses ${JSON.stringify(domain)}`, () => refuses(domain, message, code));
}

test('WKT whose SRID is in degrees is solved in metres, as its file would be', async () => {
  const { unit, scale, toLonLat } = await resolveDomain('SRID=4326;POLYGON((10 60,10.004 60,10.004 60.001,10 60.001))');
  assert.equal(unit, 'm');
  assertClose(scale, 223.2, 1e-4);
  assertClose(toLonLat([0, 0])[0], 10.002);
});

test('too many corners are refused in every form', async () => {
  await refuses(new Array(600_000).fill([0, 0]), /corners/, 'too-large');
  await refuses({ path: `M0 0${'h1v1'.repeat(600_000)}` }, /corners/, 'too-large');
});

test('damaged text gives a domain or a refusal', () => {
  const texts = [
    'annulus(0.5, 1)',
    'polygon(0 0, 4 0, 4 4, 2 1, 0 4)',
    'SRID=1;MULTIPOLYGON Z(((0 0 0,4 0 0,0 4 0),(1 1 0,2 1 0,1 2 0)))',
    'path("M0 0h4a2 1 30 0 1 0 4Q2 5 1 4T0 3c1 1 2-1 0-2s1 0 0-1zm1 1l1 0 0 1z")',
  ];
  const words = [...'(),-. 019"eAzM', 'e9', 'e-9', 'e300', 'e-300', 'e999'];
  return holds(600, damaged(texts, words), (text) => assertReadOrRefused(() => text));
});
