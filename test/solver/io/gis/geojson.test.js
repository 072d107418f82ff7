import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { geoJsonDomain } from '../../../../src/solver/io/gis/geojson.ts';
import { assertClose, measureFile, refuses, sample } from '../helpers.js';

const [RADIUS, FLATTENING] = [6378137, 1 / 298.257223563];
const E = Math.sqrt(FLATTENING * (2 - FLATTENING));
const DEGREE = Math.PI / 180;

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
const collection = (...geometries) => ({
  type: 'FeatureCollection',
  features: geometries.map((geometry) => ({ type: 'Feature', geometry })),
});
const inCrs = (name, object) => ({ ...object, crs: { type: 'name', properties: { name } } });
const measure = (object) => measureFile(JSON.stringify(object));

/** The area between two meridians and two parallels of the ellipsoid. */
function quadrangleArea(west, south, east, north) {
  const zone = (sin) => sin / (1 - (E * sin) ** 2) + Math.atanh(E * sin) / E;
  return (
    ((RADIUS ** 2 * (1 - E * E) * (east - west) * DEGREE) / 2) *
    (zone(Math.sin(north * DEGREE)) - zone(Math.sin(south * DEGREE)))
  );
}

test('a plot anywhere has its area on the ellipsoid, wound either way', async () => {
  const holds = async (lon, lat, reversed) => {
    const box = [lon, lat, lon + 0.004, lat + 0.002];
    const found = await measure(polygon(reversed ? ring(...box).reverse() : ring(...box)));
    assertClose(found.measure, quadrangleArea(...box), 1e-6);
    assertClose(found.toLonLat([0, 0]), [lon + 0.002, lat + 0.001], 1e-11);
    assert.equal(found.domain.unit, 'm');
  };
  const places = [fc.integer({ min: -180, max: 179 }), fc.integer({ min: -85, max: 85 })];
  await fc.assert(fc.asyncProperty(...places, fc.boolean(), holds), { seed: 2, numRuns: 50 });
});

test("a country's long sides follow the parallels, and the stretch is reported", async () => {
  const { measure: area, domain } = await measure(polygon(ring(-109, 37, -98, 45)));
  assertClose(area, quadrangleArea(-109, 37, -98, 45), 2e-3);
  assert.match(domain.warnings[0], /stretches lengths at its edge by 0\.2\d%/);
});

test('a shape across the antimeridian is one piece, however it is written', async () => {
  const whole = await measure(polygon(ring(9.99, -17, 10.01, -16.99)));
  const cut = {
    type: 'MultiPolygon',
    coordinates: [[ring(179.99, -17, 180, -16.99)], [ring(-180, -17, -179.99, -16.99)]],
  };
  for (const object of [polygon(ring(179.99, -17, -179.99, -16.99)), polygon(ring(179.99, -17, 180.01, -16.99)), cut]) {
    const found = await measure(object);
    assertClose(found.walls, whole.walls, 1e-9);
    assertClose(found.toLonLat([1000, 0])[0], -179.9906, 1e-6);
  }
});

test('neighbours are united, and other geometries reported', async () => {
  const { walls, domain } = await measureFile(sample('park.geojson'));
  assertClose(walls, 2 * (223.197 + 111.412), 1e-5);
  assert.match(domain.warnings[0], /1 × Point/);
});

test('features that overlap, repeat or lie in one another are united, and holes stay', async () => {
  const holed = polygon(ring(0, 0, 10, 10), ring(1, 1, 3, 3));
  const features = collection(holed, holed, polygon(ring(5, 5, 6, 6)), polygon(ring(8, 0, 12, 5).reverse()), null);
  const { measure: area, domain } = await measure(inCrs('urn:ogc:def:crs:EPSG::25832', features));
  assertClose(area, 100 - 4 + 10);
  assert.deepEqual([domain.unit, domain.origin], ['m', undefined]);
});

test('hundreds of parcels are united into one', async () => {
  const parcels = Array.from({ length: 400 }, (_, i) => [(7 * i) % 20, Math.floor(i / 20)]).map(([x, y]) =>
    polygon(ring(x, y, x + 1, y + 1)),
  );
  const { measure: area, walls } = await measure(inCrs('EPSG:27700', collection(...parcels)));
  assertClose([area, walls], [400, 80]);
});

test('a polygon with no area is ignored among others', async () => {
  const { measure: area, domain } = await measure(
    inCrs('EPSG:27700', collection(polygon(ring(0, 0, 2, 3)), polygon(ring(5, 0, 5, 3)))),
  );
  assertClose(area, 6);
  assert.match(domain.warnings[0], /features\[1\].*no area was ignored/);
});

test('a sliver between neighbours is reported', async () => {
  const parts = [ring(0, 0, 50, 100), ring(50.001, 0, 100, 100), ring(0, 0, 100, 10), ring(0, 90, 100, 100)];
  const { domain } = await measure(inCrs('EPSG:27700', collection(...parts.map((part) => polygon(part)))));
  assert.match(domain.warnings[0], /very thin gap acts as a wall, at \(50/);
});

test('a crs or the range says that coordinates are not degrees', async () => {
  const [small, plot] = [ring(0, 0, 30, 20), ring(11, 48, 11.1, 48.1)].map((corners) => polygon(corners));
  for (const crs of ['urn:ogc:def:crs:OGC:1.3:CRS84', 'EPSG:4326'])
    assert.deepEqual(geoJsonDomain(inCrs(crs, plot)), { ...geoJsonDomain(plot), crs });
  for (const [object, warning] of [
    [inCrs('EPSG:2263', small), /EPSG:2263/],
    [polygon(ring(5e5, 6e6, 5e5 + 30, 6e6 + 20)), /out of range/],
    [inCrs('EPSG:3857', polygon(ring(0, 8399738, 30, 8399758))), /2\.00 times/],
  ]) {
    const { measure: area, domain } = await measure(object);
    assertClose(area, 600);
    assert.match(domain.warnings[0], warning);
  }
});

test('reads a feature on each line', async () => {
  const lines = JSON.parse(sample('park.geojson')).features.map((feature) => JSON.stringify(feature));
  const { domain } = await measureFile(sample('park.geojson'));
  for (const mark of ['', '\x1e']) assert.deepEqual((await measureFile(mark + lines.join(`\n${mark}`))).domain, domain);
});

test('a Shift JIS label does not break the JSON', async () => {
  const bytes = Buffer.from(sample('park.geojson').replace('Pond', '\x95\x5c'), 'latin1');
  assert.deepEqual((await measureFile(bytes)).domain, (await measureFile(sample('park.geojson'))).domain);
});

test('errors name their position in the file', async () => {
  const square = polygon(ring(0, 0, 1, 1));
  const looped = { type: 'GeometryCollection', geometries: [] };
  looped.geometries.push(looped);
  assert.throws(() => geoJsonDomain(looped), { message: /nested/ });
  for (const [object, message] of [
    [
      collection(
        square,
        polygon([
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ]),
      ),
      /features\[1\]\.geometry.*crosses/,
    ],
    [
      collection(
        polygon([
          [0, 0],
          [1, 1],
          [2, 2],
        ]),
      ),
      /features\[0\].*no area/,
    ],
    [
      polygon([
        [0, 0],
        [1, '0'],
        [0, 1],
      ]),
      /coordinates\[0\]\[1\] must be a position/,
    ],
    [{ type: 'LineString', coordinates: ring(0, 0, 1, 1) }, /no polygon, only 1 × LineString/],
    [{ type: 'Topology', arcs: [] }, /"Topology"/],
    [polygon(ring(35.6, 139.7, 35.61, 139.71)), /latitude, then longitude/],
    [
      polygon([
        [0, 80],
        [120, 80],
        [-120, 80],
        [0, 80],
      ]),
      /pole/,
    ],
  ]) {
    await refuses(JSON.stringify(object), message);
  }
  await refuses('{"type": "Polygon",\n"coordinates": [[[0 0]]]}', /not valid JSON on line 2/);
  await refuses('{"type": "Polygon",\n\n"coordinates": [[[0, NaN]]]}', /not valid JSON on line 3/);
  await refuses('// the park\n{"type": "Polygon"}', /not valid JSON on line 1/);
});
