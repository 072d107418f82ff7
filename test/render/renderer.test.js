import { expect } from 'chai';
import { hexToBytes } from '../../src/render/palette.ts';
import {
  ENDLESS,
  frames,
  holdFrames,
  listen,
  mount,
  mountSaved,
  mountSolved,
  next,
  parseSvg,
  part,
  placeIn,
  QUICK,
  savedResult,
  shapesDrawn,
  squareLattice,
  textOf,
  until,
} from '../components/helpers.js';

function isFilledAt(element, across, down) {
  const toPicture = part(element, 'picture').getScreenCTM().inverse();
  const point = new DOMPoint(...placeIn(element, across, down)).matrixTransform(toPicture);
  return [...element.shadowRoot.querySelectorAll('[part=cell]')].some((path) => path.isPointInFill(point));
}

function pixelAt(element, across = 0.5, down = 0.5) {
  const canvas = element.shadowRoot.querySelector('canvas');
  return [...canvas.getContext('2d').getImageData(across * canvas.width, down * canvas.height, 1, 1).data];
}

/** Two bands that each wrap round the periodic unit square. */
function bands() {
  const band = (low) => [0, 1, 3, 2, 0].map((corner) => [0.3 + (corner % 2), low + 0.5 * (corner >> 1)]);
  return savedResult({
    problem: 'partition',
    input: { domain: 'periodic', k: 2 },
    value: 2,
    centres: [0.35, 0.85].map((y) => [0.8, y]),
    radii: [0.4, 0.4],
    cells: [0.1, 0.6].map((low) => ({ perimeter: 2, measure: 0.5, ratio: 4, outline: [[band(low)]] })),
    density: 1,
  });
}

describe('the picture', () => {
  it('shows densities and a progress bar, then shapes', async () => {
    const release = holdFrames();
    const element = mount(`<circle-packing ${ENDLESS}>`);
    await until(() => element.shadowRoot?.querySelector('canvas'));
    release();
    expect(getComputedStyle(part(element, 'progress')).visibility).to.equal('visible');
    await until(() => shapesDrawn(element) === 23);
    // The densities fade out under the shapes.
    await until(() => !element.shadowRoot.querySelector('canvas'));
  });

  it('has y up, but y down for a drawing', async () => {
    for (const [yDown, filled, empty] of [
      [false, 0.75, 0.25],
      [true, 0.25, 0.75],
    ]) {
      const domain = { path: 'M0 0H1V2H0Z', yDown, unit: null };
      const element = await mountSaved('<circle-packing>', { ...squareLattice(1), input: { domain } });
      expect(isFilledAt(element, 0.5, filled)).to.equal(true);
      expect(isFilledAt(element, 0.5, empty)).to.equal(false);
      element.remove();
    }
  });

  it('draws arcs accurately, at any scale and far from the origin', async () => {
    for (const domain of ['path("M5000000 0h2a1 1 0 0 1-2 0z")', 'path("M0 0h2e-6a1e-6 1e-6 0 0 1-2e-6 0z")']) {
      const element = Object.assign(mount('<circle-packing k="1" effort="0">'), { domain });
      await element.solved;
      const { width, height } = part(element, 'domain').getBoundingClientRect();
      expect(width / height).to.be.closeTo(2, 0.005);
      expect(isFilledAt(element, 0.5, 0.5)).to.equal(true);
      element.remove();
    }
  });

  it('wraps periodic cells into the box, and leaves out their seams', async () => {
    const element = await mountSaved('<equal-area-partition>', bands());
    for (const across of [0.1, 0.9])
      for (const down of [0.05, 0.5, 0.95]) expect(isFilledAt(element, across, down)).to.equal(true);
    const lines = [
      ...part(element, 'edge')
        .getAttribute('d')
        .matchAll(/M\S+ ([^L]+)L\S+ ([^M]+)/g),
    ];
    expect(lines).to.have.length(12);
    for (const [, fromY, toY] of lines) expect(fromY).to.equal(toY);
  });

  it('tells loose balls from jammed ones', async () => {
    const element = await mountSolved('<circle-packing domain="disk" k="8" contacts>');
    expect(textOf(element, 'detail')).to.contain('7 contacts 1 loose');
    expect(part(element, 'contacts').getAttribute('d').match(/M/g)).to.have.length(7);
    expect(part(element, 'loose').getAttribute('d').match(/M/g)).to.have.length(1);
  });

  it('stays a few nodes for thousands of balls', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(50));
    expect(shapesDrawn(element)).to.equal(2500);
    expect(element.shadowRoot.querySelectorAll('*').length).to.be.below(50);
  });

  it('of a solid is on its canvas when `solved` resolves', async () => {
    const element = await mountSolved('<sphere-packing domain="ball" k="1" effort="0">');
    // Close to the wall, which the ball reaches and its density does not.
    expect(pixelAt(element, 0.025)[3]).to.equal(255);
  });

  it('takes its ink from the page', async () => {
    const element = await mountSaved('<circle-packing style="color: rgb(250, 240, 230)">', squareLattice(1));
    const probe = part(element, 'wall');
    expect(getComputedStyle(probe).stroke.replace('currentcolor', getComputedStyle(probe).color)).to.equal(
      'rgb(250, 240, 230)',
    );
  });
});

describe('view="density"', () => {
  it('gives each cell the colour that it has as a shape', async () => {
    const element = await mountSolved('<circle-packing domain="disk" k="19" effort="0">');
    const circles = [...parseSvg(element.toSvg()).querySelectorAll('circle')];
    element.view = 'density';
    await element.updateComplete;
    element.result.centres.forEach(([x, y], i) => {
      const wanted = hexToBytes(circles[i].getAttribute('fill'));
      const painted = pixelAt(element, (1 + x) / 2, (1 - y) / 2);
      expect(Math.hypot(...wanted.map((value, channel) => value - painted[channel]))).to.be.below(6);
    });
  });

  it('shows the field without solving again, and follows a change of theme', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK.replace('7', '1')}>`);
    const heard = listen(element);
    element.view = 'density';
    await frames();
    expect(shapesDrawn(element)).to.equal(0);
    expect(pixelAt(element)[3]).to.be.above(180);
    element.parentNode.style.setProperty('--cheeger-color-1', 'lime');
    await until(() => pixelAt(element)[0] === 0);
    expect(heard.start).to.deep.equal([]);
  });
});

describe('exact', () => {
  it('overlays the exact set and gives both errors', async () => {
    const element = await mountSolved('<cheeger-set domain="square" exact effort="0">');
    // 2 + √π.
    expect(textOf(element, 'detail')).to.match(
      /^exact 3\.7724539 relative error \S+10⁻. error of the field’s contour \S+$/,
    );
    expect(part(element, 'exact').getAttribute('d')).to.match(/^M.+Z$/);
    expect(element.toSvg()).to.contain('id="exact"');
  });

  it('comes and goes without solving again', async () => {
    const element = await mountSolved('<cheeger-set domain="disk" effort="0">');
    const heard = listen(element);
    element.exact = true;
    await element.solved;
    expect(textOf(element, 'detail')).to.match(/^exact 2 /);
    element.exact = false;
    await until(() => !part(element, 'exact').getAttribute('d'));
    expect(heard.start).to.deep.equal([]);
  });

  for (const [attribute, note] of [
    ['domain="l-shape"', 'convex'],
    ['alpha="2"', 'for α = 1'],
  ]) {
    it(`with ${attribute} gives a note, not an error`, async () => {
      const element = mount(`<cheeger-set ${attribute} exact effort="0">`);
      await next(element, 'result');
      await element.updateComplete;
      expect(textOf(element, 'detail')).to.contain(note);
    });
  }
});
