import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseXml } from '@rgrove/parse-xml';
import Papa from 'papaparse';
import { exportResult } from '../../src/export/index.ts';
import { readDomain, solveCheegerSet, solvePacking, solvePartition } from '../../src/solver/index.ts';
import { assertClose, measureFile } from '../solver/io/helpers.js';

const textOf = async (...parameters) => (await exportResult(...parameters)).text();
const sheet = await solvePacking({ domain: 'rectangle(30cm 110mm)', diameter: '90mm', gap: '2mm', margin: '2mm' });
const lonLatBox = (x0, y0, x1, y1) => ({
  type: 'Polygon',
  coordinates: [[0, 1, 3, 2, 0].map((i) => [i % 2 ? x1 : x0, i > 1 ? y1 : y0])],
});

for (const type of ['dxf', 'cut-svg']) {
  test(`${type} reads back as the sheet without its discs, at true size`, async () => {
    const { measure, domain } = await measureFile(await textOf(JSON.stringify(sheet), type));
    assert.equal(domain.unit, 'cm');
    assertClose(measure, 30 * 11 - 3 * Math.PI * 4.5 ** 2, 1e-6);
  });

  test(`${type} holds a curved cell`, async () => {
    const set = await solveCheegerSet({ domain: 'disk(5mm)' });
    const ring = { ...set, input: { ...set.input, domain: 'disk(6mm)' } };
    assertClose((await measureFile(await textOf(ring, type))).measure, 11 * Math.PI, 1e-4);
  });
}

test('an SVG in pixels keeps its size', async () => {
  const domain = await readDomain(
    '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="400" viewBox="0 0 20 10"><rect width="20" height="10"/></svg>',
  );
  const { attributes } = parseXml(await textOf(await solvePacking({ domain, k: 2 }), 'cut-svg')).root;
  assert.deepEqual([attributes.width, attributes.height].map(parseFloat), [800, 400]);
});

test('GeoJSON keeps the crs, and is cut at the antimeridian', async () => {
  const crs = { type: 'name', properties: { name: 'EPSG:25832' } };
  const projected = await solvePacking({ domain: { ...lonLatBox(5e5, 6e6, 5e5 + 30, 6e6 + 20), crs }, k: 1 });
  assert.deepEqual(JSON.parse(await textOf(projected, 'geojson')).crs, crs);

  const island = await solveCheegerSet({ domain: lonLatBox(179.5, -17, -179.5, -16) });
  const [{ geometry }] = JSON.parse(await textOf(island, 'geojson')).features;
  const sides = geometry.coordinates.map(([ring]) => [...new Set(ring.map(([lon]) => Math.sign(lon)))]);
  assert.deepEqual(sides.sort(), [[-1], [1]]);
});

test('TikZ takes a few kilobytes for each cell', async () => {
  const tikz = await textOf(await solvePartition({ domain: 'disk', k: 4, effort: 0 }), 'tikz');
  assert(tikz.includes('.. controls') && tikz.length < 4 * 2000, `${tikz.length} characters`);
});

test('labels stay text in every type', async () => {
  const labels = ['=1+1', '</script><b>{{ x }}', '\\input{x}%'];
  const [csv, svg, html, tikz] = await Promise.all(
    ['csv', 'svg', 'html', 'tikz'].map((type) => textOf(sheet, type, { labels })),
  );
  assert.deepEqual(
    Papa.parse(csv.trim(), { header: true }).data.map(({ label }) => label),
    labels.with(0, "'=1+1"),
  );
  assert(parseXml(svg).root.text.includes('</script><b>'));
  assert.doesNotMatch(html, /<b>|\{[{%]|\n\s*\n|[^\0-~]/);
  assert.equal(html.split('</script>').length, 2);
  assert.doesNotMatch(tikz.replace(/^%.*/, ''), /\\input|[^\\]%/);
});

test('a type, a result or labels that do not fit are refused by name', async () => {
  for (const [parameters, message] of [
    [[sheet, 'png'], /svg/i],
    [[sheet, 'stl'], /DXF|dxf/],
    [[{ ...sheet, centres: 3 }, 'svg'], /centres/],
    [[sheet, 'svg', { labels: ['one'] }], /labels/],
  ])
    await assert.rejects(exportResult(...parameters), { code: 'invalid-option', message });
});
