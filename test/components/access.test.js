import { emulateMedia, sendKeys, sendMouse, resetMouse } from '@web/test-runner-commands';
import 'axe-core/axe.min.js';
import { expect } from 'chai';
import { ENDLESS, QUICK, SHEET, box, mount, mountSaved, mountSolved, next, part, placeIn } from './helpers.js';
import { refusal, shapesDrawn, squareLattice, textOf, until, urlOf } from './helpers.js';

async function violations(node) {
  const report = await window.axe.run(node);
  return report.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

function announced(element) {
  return element.shadowRoot.querySelector('[aria-live=polite]').textContent;
}

async function press(element, key) {
  await sendKeys({ press: key });
  await element.updateComplete;
  return textOf(element, 'headline');
}

describe('axe', () => {
  const tags = ['cheeger-set exact', 'cheeger-cluster k="2"', 'circle-packing k="3" contacts', 'sphere-packing k="2"'];
  for (const tag of [...tags, 'equal-area-partition domain="square" k="2"']) {
    it(`finds nothing in <${tag}>, on light and on dark`, async () => {
      const element = await mountSolved(`<${tag} effort="0" controls>`);
      expect(await violations(element)).to.deep.equal([]);
      element.parentNode.style.cssText = 'background: #14171c; color: #ddd';
      expect(await violations(element)).to.deep.equal([]);
    });
  }

  it('finds nothing in a run, an error or a warning', async () => {
    const page = box(`<circle-packing src="${urlOf(SHEET)}" k="1" effort="0"></circle-packing>
      <cheeger-set alpha="0" controls></cheeger-set><circle-packing ${ENDLESS} hidden></circle-packing>`);
    const [warned, refused, running] = page.children;
    await Promise.all([warned.solved, refusal(refused.solved)]);
    // Last, since it would keep a page's only worker for good.
    running.hidden = false;
    running.loading = 'eager';
    await until(() => part(running, 'picture') && part(running, 'progress').value > 0);
    part(warned, 'warnings').open = true;
    expect(await violations(page)).to.deep.equal([]);
  });
});

describe('a reader who listens', () => {
  it('is told the result, politely, and not each frame', async () => {
    const element = mount(`<circle-packing ${QUICK}></circle-packing>`);
    await next(element, 'progress');
    await element.updateComplete;
    expect(announced(element)).to.equal('');
    await element.solved;
    const sentence = '7 circles of radius 0.333333333: 77.8% covered';
    expect(announced(element)).to.equal(sentence);
    expect(part(element, 'picture').ariaLabel).to.equal(sentence);
  });
});

describe('a cell’s figures', () => {
  afterEach(() => resetMouse());

  it('are reached by keyboard, with one tab stop', async () => {
    const element = await mountSaved('<button>Before</button><circle-packing>', squareLattice(2));
    const after = mount('<button>After</button>');
    element.previousSibling.focus();
    expect(await press(element, 'Tab')).to.equal('Circle 1 of 4');
    expect(await press(element, 'ArrowRight')).to.equal('Circle 2 of 4');
    expect(announced(element)).to.equal('Circle 2 of 4: radius 0.25, centre (0.75, 0.25)');
    expect(await press(element, 'End')).to.equal('Circle 4 of 4');
    expect(await press(element, 'Enter')).to.equal('Circle 1 of 4');
    expect(await press(element, 'ArrowLeft')).to.equal('Circle 4 of 4');
    expect(await press(element, 'Tab')).to.match(/^4 circles/);
    expect(document.activeElement).to.equal(after);
  });

  it('are reached by keyboard in 3D', async () => {
    const element = await mountSolved('<sphere-packing k="2" effort="0"></sphere-packing>');
    part(element, 'picture').focus();
    await press(element, 'Escape');
    expect(await press(element, 'Enter')).to.equal('Sphere 1 of 2');
    expect(await press(element, 'ArrowRight')).to.equal('Sphere 1 of 2');
    expect(await press(element, 'Enter')).to.equal('Sphere 2 of 2');
  });

  it('are shown under the pointer, with y up', async () => {
    const element = await mountSaved('<circle-packing>', squareLattice(2));
    await sendMouse({ type: 'move', position: placeIn(element, 0.25, 0.25) });
    await until(() => textOf(element, 'detail').includes('centre (0.25, 0.75)'));
    expect(part(element, 'highlight').getAttribute('d')).not.to.equal('');
    await sendMouse({ type: 'move', position: placeIn(element, 0.5, 0.5) });
    await until(() => textOf(element, 'headline').startsWith('4 circles'));
  });
});

describe('scrolling', () => {
  for (const tag of ['circle-packing', 'sphere-packing']) {
    it(`is left to the page by <${tag}>`, async () => {
      const picture = part(await mountSolved(`<${tag} k="2" effort="0">`), 'picture');
      for (const type of ['wheel', 'touchstart', 'touchmove']) {
        expect(picture.dispatchEvent(new Event(type, { bubbles: true, cancelable: true }))).to.equal(true);
      }
      expect(getComputedStyle(picture).touchAction).to.match(/auto|pan-y/);
    });
  }
});

describe('the reader’s settings', () => {
  afterEach(() => emulateMedia({ media: 'screen', reducedMotion: 'no-preference' }));

  it('reduced motion leaves out the frames, but not the progress', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    let frame;
    while (frame?.stage !== 'search') frame = (await next(element, 'progress')).detail;
    await until(() => part(element, 'progress').value >= frame.fraction);
    expect([shapesDrawn(element), element.shadowRoot.querySelector('canvas')]).to.deep.equal([0, null]);
    expect(part(element, 'progress').value).to.be.above(0);
  });

  it('print keeps the picture and the caption, and drops the controls', async () => {
    const element = await mountSaved('<circle-packing controls>', squareLattice(2));
    await emulateMedia({ media: 'print' });
    const shown = ['picture', 'caption', 'controls'].map((name) => part(element, name).checkVisibility());
    expect(shown).to.deep.equal([true, true, false]);
  });
});
