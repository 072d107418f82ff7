import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { CheegerError } from '../../../src/solver/core/errors.ts';
import { readDomain } from '../../../src/solver/io/index.ts';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { boxMesh } from '../domain/solid/meshes.js';
import { assertClose, binaryStl, measureFile, refuses, sample } from './helpers.js';

/** The area or volume of each. */
const SAMPLES = {
  'sheet.csv': 1261 * 900 - 650.5 * 499.75,
  'yard.wkt': 600 - 27.5,
  'park.geojson': 223.197 * 111.412,
  'wedge.stl': 1.5,
  'step.obj': 4.5,
};

const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODINGS = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 without a byte-order mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'a code page': (text) => Buffer.from(text, 'latin1'),
  'DOS line ends': (text) => `${text.replaceAll('\n', '\r\n')}\x1a`,
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'empty lines and indents': (text) => `\n \n${text.replaceAll('\n', ' \n\n  ')}`,
  'a code fence': (text) => ['```text', text, '```'].join('\n'),
  gzip: (text) => gzipSync(text),
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
};

for (const [name, measure] of Object.entries(SAMPLES)) {
  test(`${name} has its measure, however it is saved and named`, async () => {
    const found = await measureFile(sample(name));
    assertClose(found.measure, measure, name === 'park.geojson' ? 1e-5 : 1e-12);
    const encodings = { ...ENCODINGS, 'a saved domain': () => JSON.stringify(found.domain) };
    if (name !== 'park.geojson') encodings.capitals = (text) => text.toUpperCase();
    for (const [encoding, save] of Object.entries(encodings)) {
      assert.deepEqual(await readDomain(save(sample(name)), { name: 'wrong.svg' }), found.domain, encoding);
    }
  });
}

test('reads binary STL, also if it begins with "solid", is padded or states no count', async () => {
  const box = boxMesh([0, 0, 0], [3, 2, 1]);
  const uncounted = binaryStl(box).fill(0, 80, 84);
  for (const bytes of [
    binaryStl(box),
    binaryStl(box, 'solid box'),
    Buffer.concat([binaryStl(box), Buffer.alloc(7)]),
    uncounted,
  ]) {
    assertClose((await measureFile(bytes)).measure, 6);
  }
});

test('triangulates the non-convex faces of an OBJ file within their outlines', async () => {
  assertClose((await measureFile(sample('step.obj'))).walls, 2 * 3 + 8 * 1.5);
});

test('refuses a damaged mesh, and says where', async () => {
  const [stl, obj] = [sample('wedge.stl'), sample('step.obj')];
  const box = boxMesh([0, 0, 0], [3, 2, 1]);
  await refuses(stl.replace('0 2 0', '0 nan 0'), /line 5, "nan" is not a finite number/);
  await refuses(stl.replace(/ *vertex 0 2 0\n/, ''), /line 6, a facet ends with 2 vertices/);
  await refuses(stl.replace(/facet[^]*?endfacet/, ''), /open: the edge from/);
  await refuses(obj.replace('f 7 6', 'f 70 6'), /line 20, a face refers to vertex "70"/);
  await refuses(obj.replace(/^f.*/gm, ''), /no faces/);
  await refuses(binaryStl({ positions: [], triangles: [] }, 'Empty'), /no triangles/);
  await refuses('v 0 0 0\nvn 0 0 1\nv 1 0 0', /no faces/);
  await refuses(binaryStl(box, 'solid').subarray(0, 600), /truncated/);
  await refuses(binaryStl({ ...box, positions: box.positions.with(0, NaN) }), /Triangle 1 has the coordinate NaN/);
});

test('unites the polygons of a WKT file, also in a column of a table', async () => {
  const [a, b] = ['POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))', 'MultiPolygon Z (((1 1 9, 3 1 9, 3 3 9, 1 3 9, 1 1 9)))'];
  for (const text of [`${a}\n${b}`, `GEOMETRYCOLLECTION (${a}, POINT (1 1), ${b})`, `id,WKT\n1,"${a}"\n2,"${b}"`]) {
    assertClose((await measureFile(text)).measure, 7);
  }
  assertClose(
    (await measureFile('SRID=4326;POLYGON((10 60,10.004 60,10.004 60.001,10 60.001))')).measure,
    SAMPLES['park.geojson'],
    1e-5,
  );
  await refuses(`${a}\n  POLYGON ((0 0, 1 x, 0 1))`, /line 2, character 20/);
  await refuses(`${a}, (1 1, 1.5 1, 1 1.5))`, /Line 1.*brackets/);
  await refuses(`${a}\nPOLYGON ((0 0, 1 1, 1 0, 0 1))`, /Line 2.*crosses/);
  await refuses('CurvePolygon (CircularString (0 0, 2 0, 0 0))', /straight sides/);
  await refuses('TRIANGLE ((0 0,1 0,0 1,0 0))', /not a TRIANGLE/);
  await refuses('LINESTRING (0 0, 1 0, 0 1, 0 0)', /no polygon/);
});

test('warns of plane coordinates that look like longitude and latitude', async () => {
  const town = ['2.224199 48.815573', '2.469921 48.815573', '2.3 48.902145'];
  assert.match((await readDomain(`POLYGON ((${town}))`)).warnings[0], /SRID=4326/);
  assert.match((await readDomain(['X Y', ...town].join('\n'))).warnings[0], /lon and lat/);
  for (const text of [['x_mm y_mm', ...town].join('\n'), '50 50\n52.5 50\n50 51', '0 0\n1 0\n0.5 0.866025']) {
    assert.equal((await readDomain(text)).warnings, undefined);
  }
});

test('reads an SVG whatever stands before its root', async () => {
  const drawing = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="2" height="3"/></svg>';
  for (const start of ['', '<?xml version="1.0"?>\n', '<!-- <b> -->', `<!--${' '.repeat(5000)}-->`]) {
    for (const save of Object.values(ENCODINGS)) assertClose((await measureFile(save(start + drawing))).measure, 6);
  }
});

test('reads JSON lists of corners and of rings', async () => {
  assertClose((await measureFile('[[0,0],[4,0],[0,4]]')).measure, 8);
  assertClose((await measureFile('[[[0,0],[4,0],[0,4]], [[1,1],[2,1],[1,2]]]')).measure, 7.5);
  await refuses('[[0,0],[4,0],[4,4],[0', /not valid JSON/);
});

test('names the kinds of file that it cannot read', async () => {
  for (const [content, message] of [
    ['', /empty/],
    [' \r\n', /empty/],
    ['%PDF-1.7\n1 0 obj', /PDF/],
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', /bitmap/],
    ['PK\x03\x04\x14\0', /zip/],
    ['AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION', /binary DXF.*ASCII/],
    ['<!DOCTYPE html><title>404</title><svg><rect width="9" height="9"/></svg>', /web page/],
    ['<?xml version="1.0"?><kml xmlns="urn:kml"/>', /KML/],
    ['<?xml version="1.0"?><Error>AccessDenied</Error>', /no <svg>/],
    ['404: Not Found', /no corners.*404: Not Found/],
    ['\x1f\x8b\x08 not really', /gzip/],
  ]) {
    await refuses(Buffer.from(content, 'latin1'), message);
  }
  await assert.rejects(readDomain('', { name: 'plot.csv' }), { message: /^plot\.csv: / });
  await refuses(new Blob(['0,0']), /arrayBuffer/, 'invalid-option');
});

test('refuses what is past the limits', async () => {
  await refuses(new Uint8Array(2 ** 27 + 1), /128 MB/, 'too-large');
  await refuses('1,1\n'.repeat(501_000), /500,000 corners/, 'too-large');
  await refuses(`[${'[0,0],'.repeat(1_000_000)}`, /1,000,000 positions/, 'too-large');
  await refuses('1,2 '.repeat(600_000), /one corner on each line/, 'too-large');
  await refuses(`<svg>${'<g/>'.repeat(500_000)}`, /500,000 elements/, 'too-large');
  await refuses(new Uint8Array(84 + 50 * 1_000_001).fill(1, 84), /1,000,000 triangles/, 'too-large');
});

test('an error of the platform or of a reader is not reported as an invalid file', async (t) => {
  const failure = new TypeError('injected');
  const fail = function () {
    throw failure;
  };
  for (const [object, name, content] of [
    [JSON, 'parse', '[[0,0],[4,0],[0,4]]'],
    [globalThis, 'DecompressionStream', gzipSync('0,0\n4,0\n0,4')],
    // The XML parser calls this for a character reference.
    [String, 'fromCodePoint', '<svg xmlns="urn:x"><desc>&#65;</desc><rect width="1" height="1"/></svg>'],
  ]) {
    // The first reading also imports the reader, which must not meet the mock.
    await readDomain(content);
    const { mock } = t.mock.method(object, name, fail);
    const error = await readDomain(content).catch((error) => error);
    mock.restore();
    assert(error === failure || (error.code === 'internal' && error.cause === failure), `${name}: ${error}`);
  }
});

test('a damaged file gives a domain that resolves, or a CheegerError', async () => {
  const files = [
    ...Object.keys(SAMPLES).map((name) => Buffer.from(sample(name))),
    binaryStl(boxMesh([0, 0, 0], [3, 2, 1])),
  ];
  const insertion = fc.oneof(
    fc.constantFrom(...'\n,;.-"#()[]{}/\\ 09', '', '1e308', '1e-320', 'null', 'NaN', '\nf 1 2 3 1\n'),
    fc.string({ unit: 'binary-ascii', maxLength: 3 }),
  );
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat({ max: 12 }), insertion);
  const holds = async (file, edits) => {
    for (const [place, length, text] of edits) {
      const at = place % (file.length + 1);
      file = Buffer.concat([file.subarray(0, at), Buffer.from(text), file.subarray(at + length)]);
    }
    const domain = await readDomain(file).catch((error) => assert(error instanceof CheegerError, error));
    if (domain) assert((await resolveDomain(domain)).region.measure > 0);
  };
  const damage = fc.array(edit, { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(fc.constantFrom(...files), damage, holds), { seed: 13, numRuns: 1000 });
});
