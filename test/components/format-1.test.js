// The files in format-1/ are results as users have them saved. They must open for ever: add to them, and change none.
import { expect } from 'chai';
import { listen, mount, parseSvg, part, textOf } from './helpers.js';

/** Each file's tag, and the value as its caption gives it. The cells of most were cut short, to keep them small. */
const FILES = {
  set: ['cheeger-set', '≤ 5.35'],
  'set-3d': ['cheeger-set', '≤ 19.21'],
  cluster: ['cheeger-cluster', '≤ 7.95'],
  'cluster-3d': ['cheeger-cluster', '≤ 14.40'],
  'cluster-svg': ['cheeger-cluster', '≤ 0.2184 mm⁻¹'],
  partition: ['equal-area-partition', '≤ 4.000'],
  'partition-geojson': ['equal-area-partition', '≤ 237.18 m'],
  packing: ['circle-packing', '0.3025933883'],
  'packing-corners': ['circle-packing', '0.712706031'],
  'packing-empty': ['circle-packing', 'radius 2'],
  'packing-geojson': ['circle-packing', '19.09979793 m'],
  'packing-svg': ['circle-packing', '11 mm'],
  'packing-3d': ['sphere-packing', '0.2928932188'],
  'packing-mesh': ['sphere-packing', '0.1627004534'],
};

describe('a saved result of format 1', () => {
  for (const [name, [tag, value]] of Object.entries(FILES)) {
    it(`opens whole: ${name}`, async () => {
      const text = await (await fetch(new URL(`format-1/${name}.json`, import.meta.url))).text();
      const saved = JSON.parse(text);
      const element = mount(`<${tag} loading="eager" controls>`);
      const heard = listen(element);
      element.result = text;

      expect(await element.solved).to.deep.equal(saved);
      expect(heard).to.deep.equal({ start: [], progress: [], result: [], error: [] });
      expect(textOf(element, 'headline')).to.contain(value);
      for (const warning of saved.warnings ?? []) expect(part(element, 'warnings').textContent).to.contain(warning);
      expectOptions(element, saved.input);
      expectPicture(parseSvg(element.toSvg()), saved);
      await expectFiles(element, saved);
    });
  }
});

function expectOptions(element, input) {
  const options = { ...input, start: undefined, effort: input.effort ?? Infinity };
  for (const [name, value] of Object.entries(options)) expect(element[name], name).to.deep.equal(value);
}

/** No saved result has more cells than the palette has colours, so each cell in sight shows a fill of its own. */
function expectPicture(svg, { dimension, cells, unit }) {
  const shapes = [...svg.querySelectorAll(':is(circle, path)[fill^="#"]:not(#domain)')];
  expect(new Set(shapes.map((shape) => shape.getAttribute('fill'))).size).to.equal(cells.length);
  if (dimension === 2) expect(svg.querySelector('#domain').getAttribute('d')).to.match(/^M.+Z$/);
  expect(svg.getAttribute('width').endsWith('mm')).to.equal(unit !== null);
  expect(svg.outerHTML).not.to.match(/NaN|undefined/);
}

async function expectFiles(element, saved) {
  const textOfFile = async (type) => (await element.toBlob(type)).text();
  expect(JSON.parse(await textOfFile('json'))).to.deep.equal(saved);
  expect((await textOfFile('csv')).trim().split('\r\n')).to.have.length(1 + saved.cells.length);
  if (saved.dimension === 3) return expect((await element.toBlob('stl')).size).to.be.above(1000);
  const { features } = JSON.parse(await textOfFile('geojson'));
  expect(features).to.have.length(saved.cells.length);
  saved.lonLat?.forEach((centre, i) => {
    const place = [features[i].geometry.coordinates].flat(Infinity);
    expect(Math.hypot(place[0] - centre[0], place[1] - centre[1])).to.be.below(0.001);
  });
}
