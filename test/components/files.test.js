import { expect } from 'chai';
import { QUICK, SHEET, mount, mountSaved, mountSolved, parseSvg, refusal, squareLattice, urlOf } from './helpers.js';

async function textFile(element, type) {
  return (await element.toBlob(type)).text();
}

describe('taking the answer away', () => {
  it('SVG is at true size, with the circles where the result has them', async () => {
    const element = await mountSolved(`<circle-packing src="${urlOf(SHEET)}" radius="14" gap="1" effort="0">`);
    const svg = parseSvg(element.toSvg());
    const size = ['width', 'height', 'viewBox'].map((name) => svg.getAttribute(name));
    expect(size).to.deep.equal(['100mm', '60mm', '0 0 100 60']);
    const circles = [...svg.querySelectorAll('circle')];
    expect(circles).to.have.length(element.result.centres.length);
    element.result.centres.forEach(([x, y], i) => {
      const [cx, cy, r] = ['cx', 'cy', 'r'].map((name) => Number(circles[i].getAttribute(name)));
      expect(Math.hypot(cx - x, cy - y, r - 14)).to.be.below(1e-9);
    });
    expect(await textFile(element, 'image/svg+xml')).to.equal(element.toSvg());
  });

  it('SVG has finer lines for smaller cells', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(50));
    const svg = parseSvg(element.toSvg());
    expect(svg.getAttribute('stroke-width') / svg.querySelector('circle').getAttribute('r')).to.be.within(0.03, 0.05);
  });

  it('SVG of a solid states the result, and is the same on any page or none', async () => {
    const element = await mountSolved('<sphere-packing k="2" effort="0" explode="0.5" style="color: white">');
    const svg = element.toSvg();
    expect(parseSvg(svg).querySelector('title').textContent).to.match(/^2 spheres of radius 0\.3169/);
    const apart = Object.assign(document.createElement('sphere-packing'), { result: element.result, explode: 0.5 });
    await apart.solved;
    expect(apart.toSvg()).to.equal(svg);
  });

  it('SVG keeps a unit’s text as text', async () => {
    const element = mount('<circle-packing>');
    const unit = '"><script>&';
    const domain = { path: 'M0 0H1V1H0Z', yDown: true, unit };
    element.result = { ...squareLattice(1), unit, input: { domain, k: 1 } };
    await element.solved;
    const svg = parseSvg(element.toSvg());
    expect(svg.querySelector('title').textContent).to.contain(unit);
    expect(svg.querySelector('script')).to.equal(null);
  });

  it('there is no SVG before there is a picture', () => {
    expect(() => mount('<circle-packing>').toSvg()).to.throw('await `solved`');
  });

  it('a tag that shows an error has no SVG, not even its last', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(1));
    const error = await refusal(Object.assign(element, { k: 0 }).solved);
    expect(() => element.toSvg()).to.throw(error);
  });

  it('a type may be written in any usual way, and a wrong one is refused before any solving', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(1));
    for (const type of ['.csv', 'CSV', 'text/csv; charset=utf-8']) {
      expect((await element.toBlob(type)).type).to.equal('text/csv');
    }
    const waiting = mount('<circle-packing hidden>');
    expect((await refusal(waiting.toBlob('image/gif'))).code).to.equal('invalid-option');
    expect(waiting.status).to.equal('idle');
  });

  for (const view of ['shapes', 'density']) {
    it(`PNG holds the ${view}, in the page’s colours`, async () => {
      const element = mount(
        `<circle-packing k="1" view="${view}" effort="0" style="--cheeger-color-1: oklch(0.6 0.25 29)">`,
      );
      const image = await createImageBitmap(await element.toBlob('image/png'));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const [red, green, , alpha] = context.getImageData(image.width / 2, image.height / 2, 1, 1).data;
      expect(red - green).to.be.above(180);
      expect(alpha).to.be.above(180);
      expect(context.getImageData(0, 0, 1, 1).data[3]).to.equal(0);
    });
  }

  for (const sources of ['data:', 'blob:', "'none'"]) {
    it(`PNG under the policy img-src ${sources}`, async () => {
      const frame = mount('<iframe></iframe>');
      frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="img-src ${sources}">
        <script type="module" src="/dist/cdn/cheeger-elements.js"></script><circle-packing hidden>`;
      await new Promise((resolve) => (frame.onload = resolve));
      const element = Object.assign(frame.contentDocument.querySelector('circle-packing'), {
        result: squareLattice(1),
      });
      const png = element.toBlob('png');
      if (sources === "'none'") expect((await refusal(png)).message).to.contain('img-src data:');
      else expect((await createImageBitmap(await png)).width).to.equal(2048);
    });
  }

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

  it('a file that does not fit the result is refused with what would', async () => {
    const element = Object.assign(mount('<circle-packing>'), { result: squareLattice(1) });
    expect((await refusal(element.toBlob('stl'))).message).to.contain('SVG');
    expect((await refusal(element.toBlob('image/gif'))).message)
      .to.contain('png')
      .and.contain('image/gif');
  });
});
