import { expect } from 'chai';
import { mount, mountSaved, QUICK, refusal, squareLattice } from './helpers.js';

async function textFile(element, type) {
  return (await element.toBlob(type)).text();
}

describe('a result as a file', () => {
  it('a type may be written in any usual way, and a wrong one is refused before any solving', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(1));
    for (const type of ['.csv', 'CSV', 'text/csv; charset=utf-8']) {
      expect((await element.toBlob(type)).type).to.equal('text/csv');
    }
    const waiting = mount('<circle-packing hidden>');
    expect((await refusal(waiting.toBlob('image/gif'))).code).to.equal('invalid-option');
    expect(waiting.status).to.equal('idle');
  });

  it('JSON and CSV hold every digit', async () => {
    const element = mount(`<circle-packing ${QUICK}>`);
    expect(JSON.parse(await textFile(element, 'application/json'))).to.deep.equal(element.result);
    const [header, ...rows] = (await textFile(element, 'text/csv')).trim().split('\r\n');
    expect(header).to.equal('x,y,radius');
    const { centres, radii } = element.result;
    expect(rows).to.deep.equal(centres.map((centre, i) => [...centre, radii[i]].join()));
  });

  it('GeoJSON lies on the globe, inside the plot', async () => {
    const ring = [0, 1, 3, 2, 0].map((corner) => [11 + 0.001 * (corner % 2), 48 + 0.001 * (corner >> 1)]);
    const domain = { type: 'Polygon', coordinates: [ring] };
    const trees = Object.assign(mount('<circle-packing k="2" effort="0">'), { domain });
    const points = JSON.parse(await textFile(trees, 'geojson')).features;
    expect(points.map(({ geometry }) => geometry.coordinates)).to.deep.equal(trees.result.lonLat);
    expect(points[0].properties).to.deep.equal({ radius: trees.result.value, unit: 'm' });

    const set = Object.assign(mount('<cheeger-set effort="0">'), { domain });
    const [{ geometry }] = JSON.parse(await textFile(set, 'application/geo+json')).features;
    for (const [lon, lat] of geometry.coordinates.flat(2)) {
      expect(Math.max(Math.abs(lon - 11.0005), Math.abs(lat - 48.0005))).to.be.below(0.0005 + 1e-7);
    }
  });

  it('STL holds closed shells that face outward, just inside the balls', async () => {
    const element = mount('<sphere-packing k="2" effort="0">');
    const file = new DataView(await (await element.toBlob('model/stl')).arrayBuffer());
    const count = file.getUint32(80, true);
    expect(file.byteLength).to.equal(84 + 50 * count);
    let volume = 0;
    for (let triangle = 0; triangle < count; triangle++) {
      const at = (corner, axis) => file.getFloat32(96 + 50 * triangle + 12 * corner + 4 * (axis % 3), true);
      for (let i = 0; i < 3; i++)
        volume += (at(0, i) * (at(1, i + 1) * at(2, i + 2) - at(1, i + 2) * at(2, i + 1))) / 6;
    }
    expect(volume / element.result.density).to.be.within(0.99, 1);
  });

  it('a type that cannot hold the result is refused, naming those that can', async () => {
    const element = Object.assign(mount('<circle-packing>'), { result: squareLattice(1) });
    expect((await refusal(element.toBlob('stl'))).message).to.contain('SVG');
    expect((await refusal(element.toBlob('image/gif'))).message)
      .to.contain('png')
      .and.contain('image/gif');
  });
});
