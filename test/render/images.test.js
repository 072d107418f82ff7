import { expect } from 'chai';
import {
  mount,
  mountSaved,
  mountSolved,
  parseSvg,
  refusal,
  SHEET,
  squareLattice,
  urlOf,
} from '../components/helpers.js';

describe('the picture as a file', () => {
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
    expect(await (await element.toBlob('image/svg+xml')).text()).to.equal(element.toSvg());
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
    const detached = Object.assign(document.createElement('sphere-packing'), { result: element.result, explode: 0.5 });
    await detached.solved;
    expect(detached.toSvg()).to.equal(svg);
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

  it('SVG and the result files need no DOM: a worker writes them', async () => {
    const worker = new Worker(new URL('./no-dom-worker.js', import.meta.url), { type: 'module' });
    worker.postMessage(squareLattice(2));
    const { data, message } = await new Promise((resolve) => (worker.onmessage = worker.onerror = resolve));
    worker.terminate();
    expect(data, message).to.have.keys('plane', 'solid', 'csv');
    expect(parseSvg(data.plane).querySelectorAll('circle')).to.have.length(4);
    expect(parseSvg(data.solid).querySelectorAll('circle')).to.have.length(2);
    expect(data.csv.trim().split('\r\n')).to.have.length(5);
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
});
