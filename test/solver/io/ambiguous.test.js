// Files with slight faults, and files that could be read in two ways.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { assertClose, measureFile, refuses } from './helpers.js';

const box = (x0, y0, x1, y1) => `(${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}, ${x0} ${y0})`;
const [FIRST, SECOND] = [0, 20].map((x) => `POLYGON (${box(x, 0, x + 10, 10)})`);
const lonLatBox = (x0, y0, x1, y1) => [[0, 1, 3, 2, 0].map((i) => [i % 2 ? x1 : x0, i > 1 ? y1 : y0])];

async function assertReads(file, area, warning) {
  const { measure, domain } = await measureFile(file);
  assertClose(measure, area, 1e-5);
  if (warning) assert.match(domain.warnings.join('\n'), warning);
  else assert.equal(domain.warnings, undefined);
}

const KINK = '(0 0, 100 0, 100 60, 50 60, 50.02 60.02, 50.02 59.99, 49.98 60, 0 60)';
const WKT = {
  'a small loop': [`POLYGON (${KINK})`, 6000, /self-crossing was removed at \(50/],
  'a hole that pokes out': [`POLYGON (${box(0, 0, 100, 60)}, ${box(90, 10, 100.01, 20)})`, 5900, /self-crossing/],
  'holes that overlap': [
    `POLYGON (${box(0, 0, 9, 9)}, ${box(1, 1, 3.001, 2)}, ${box(3, 0.5, 4, 3)})`,
    76.5,
    /crossing/,
  ],
  'a ring of two corners': [`POLYGON (${box(0, 0, 4, 3)}, (1 1, 2 1))`, 12, /fewer than 3 corners/],
  'empty parts': [`MULTIPOLYGON (EMPTY, (${box(0, 0, 4, 3)}, EMPTY), EMPTY)`, 12],
  'nested polygons': [`GEOMETRYCOLLECTION (${FIRST}, POLYGON (${box(2, 2, 8, 8)}))`, 100],
  'overlapping polygons': [`MULTIPOLYGON ((${box(0, 0, 2, 2)}), (${box(1, 1, 3, 3)}))`, 7],
  'a point among polygons': [`GEOMETRYCOLLECTION (POINT (1 2), POLYGON EMPTY, ${FIRST})`, 100, /1 × POINT/],
  'an open gap': [`MULTIPOLYGON ((${box(0, 0, 50, 50)}), (${box(50.001, 0, 100.001, 50)}))`, 5000, /thin gap/],
  'a wedge': [`MULTIPOLYGON ((${box(0, 0, 50, 50)}), ((50 0, 100 0, 100 50, 50.0005 50)))`, 5000, /thin gap/],
  'a road': [`MULTIPOLYGON ((${box(0, 0, 50, 50)}), (${box(51, 0, 101, 50)}))`, 5000],
};
for (const [name, [text, area, warning]] of Object.entries(WKT)) {
  test(`WKT with ${name} is the same as a file and as domain text`, async () => {
    await assertReads(text, area, warning);
    const { region, scale, warnings } = await resolveDomain(text);
    assertClose(region.measure * scale ** 2, area, 1e-5);
    assert.match(warnings.join(), warning ?? /^$/);
  });
}

test('two corners of a fine polygon in the wrong order are repaired, and the saved domain has the same area', async () => {
  const corners = Array.from({ length: 200 }, (_, i) => [Math.cos(i * 0.01 * Math.PI), Math.sin(i * 0.01 * Math.PI)]);
  const holds = async (i, isReversed) => {
    const swapped = corners.with(i, corners[i + 1]).with(i + 1, corners[i]);
    await assertReads(JSON.stringify(isReversed ? swapped.reverse() : swapped), 3.14106, /self-crossing/);
  };
  await fc.assert(fc.asyncProperty(fc.nat(198), fc.boolean(), holds), { seed: 2, numRuns: 20 });
});

test('a large crossing is refused, also in a hole', async () => {
  await refuses('POLYGON ((0 0, 1 1, 1 0, 0 1))', /crosses itself/);
  await refuses(`POLYGON (${box(0, 0, 10, 10)}, ${box(5, 2, 15, 8)})`, /crosses itself/);
});

test('in a table of WKT, an id may start like a comment, and other columns may hold brackets', async () => {
  for (const separator of [',', ';', '\t']) {
    for (const id of ['#7', '# 7', '--', '//a', '#REF!', '"Park (1,5 ha)"', '"Surface (2 3"', '"Polygon (1 2 ha)"']) {
      const rows = [
        ['id', 'wkt'],
        [id, `"${FIRST}"`],
        ['8', `"${SECOND}"`],
      ];
      for (const table of [rows, rows.slice(1), rows.map((row) => row.toReversed())])
        await assertReads(table.map((row) => row.join(separator)).join('\r\n'), 200);
    }
  }
});

test('a polygon in a comment, and a row without one, are ignored with a warning', async () => {
  await assertReads(`id,wkt\n1,unknown\n2,"${FIRST}"`, 100, /Line 2 has no geometry/);
  await assertReads(`# old, ${FIRST}\n${SECOND}`, 100, /Line 1 is a comment/);
});

test('a comment that fills the columns of a table gets a warning', async () => {
  await assertReads('name,x,y\nA,0,0\n# 2,10,0\nC,10,10\nD,0,10', 50, /Line 3 was ignored as a comment/);
});

for (const [header, x, y, lon, lat] of [
  ['Longitude (°W),Latitude (°N)', 122, 37, -122, 37],
  ['Longitude (°W),Latitude (°N)', -122, 37, -122, 37],
  ['Longitude (°E),Latitude (°S)', 151, 33, 151, -33],
  ['Longitude (E/W),Latitude (N/S)', 10, 60, 10, 60],
  ['Longitude (X),Latitude (Y)', 10, 60, 10, 60],
  ['Latitude (X),Longitude (Y)', 60, 10, 10, 60],
  ['x (deg),y (deg)', 10, 60, 10, 60],
]) {
  test(`(${x}, ${y}) under "${header}" lies at longitude ${lon} and latitude ${lat}`, async () => {
    const { domain } = await measureFile([header, ...lonLatBox(x - 0.1, y - 0.1, x + 0.1, y + 0.1)[0]].join('\n'));
    assertClose(domain.origin, [lon, lat]);
  });
}

test('a far-off islet leaves the mainland as it is', async () => {
  const [mainland, islet] = [lonLatBox(4, 50, 7, 52), lonLatBox(-68, 12, -67.98, 12.02)];
  const [alone, both] = await Promise.all(
    [[mainland], [islet, mainland]].map((coordinates) =>
      measureFile(JSON.stringify({ type: 'MultiPolygon', coordinates })),
    ),
  );
  assertClose(both.measure, alone.measure, 1e-3);
});

test('degrees get a warning only where they may be a plan in metres', async () => {
  const warningsOf = async (...bounds) =>
    (await measureFile(JSON.stringify({ type: 'Polygon', coordinates: lonLatBox(...bounds) }))).domain.warnings ?? [];
  assert.match((await warningsOf(0, 0, 12, 8)).join(), /plane x and y/);
  assert.deepEqual(await warningsOf(11, 48, 11.5, 48.5), []);
});

test('a size in pixels gets a warning if its program does not have 96 to the inch', async () => {
  const svg = (attributes) =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" ${attributes}><rect x="1" y="1" width="4" height="3"/></svg>`;
  const illustrator = '<!-- Generator: Adobe Illustrator 27.0.0 -->\n';
  await assertReads(illustrator + svg('width="9px" height="9px"'), 12, /72 to the inch/);
  await assertReads(svg('data-name="Layer 1"'), 12, /72 to the inch/);
  await assertReads(svg('inkscape:version="0.48"'), 12, /90 to the inch/);
  await assertReads(illustrator + svg('width="9mm" height="9mm"'), 12);
});
