import { expect } from 'chai';
import * as exported from 'cheeger-elements';
import { ENDLESS, QUICK, SEVEN_IN_A_DISK, SHEET } from './helpers.js';
import { box, listen, mount, mountSolved, next, part, refusal, shapesDrawn, textOf, until, urlOf } from './helpers.js';

describe('a bare tag', () => {
  const tags = {
    'cheeger-set': ['CheegerSet', 1],
    'cheeger-cluster': ['CheegerCluster', 5],
    'circle-packing': ['CirclePacking', 19],
    'sphere-packing': ['SpherePacking', 14],
    'equal-area-partition': ['EqualAreaPartition', 16],
  };
  for (const [tag, [className, count]] of Object.entries(tags)) {
    it(`<${tag}> shows ${count}, and has the solver’s defaults`, async () => {
      const element = mount(`<${tag} effort="0"></${tag}>`);
      expect(element).to.be.instanceOf(exported[className]);
      const result = await element.solved;
      expect(result.cells).to.have.length(count);
      expect(element.result).to.equal(result);
      expect(part(element, 'picture').getAttribute('aria-label')).to.contain(textOf(element, 'headline'));
      expect(textOf(element, 'headline')).to.match(/\d\.\d\d/);

      // An option that is set to its default is no change. A packing's α is the solver's to choose.
      Object.assign(element, result.input, result.problem === 'packing' && { alpha: undefined });
      expect(await element.solved).to.equal(result);
    });
  }
});

describe('a run', () => {
  it('sends a start, frames and one result out through shadow roots', async () => {
    const host = box();
    const heard = listen(host);
    const root = host.attachShadow({ mode: 'open' });
    root.innerHTML = `<circle-packing ${QUICK} time-limit-ms="1e9"></circle-packing>`;
    const event = await next(document, 'result');
    expect(event).to.be.instanceOf(exported.CheegerResultEvent);
    const defaults = { seed: 1, backend: 'auto', discretization: 'grid', gap: 0, margin: 0, objective: 'equal' };
    expect(heard.start).to.deep.equal([{ ...defaults, domain: 'disk', k: 7, effort: 0, timeLimitMs: 1e9 }]);
    expect(heard.progress[0].stage).to.equal('field');
    expect(heard.result).to.deep.equal([await root.firstChild.solved]);
    expect(event.detail.value).to.be.closeTo(SEVEN_IN_A_DISK, 1e-9);
    expect(shapesDrawn(root.firstChild)).to.equal(7);
  });

  it('has its outcome on show by the time that it sends it', async () => {
    const element = mount(`<circle-packing ${QUICK}>`);
    const shown = [];
    element.addEventListener('cheeger-result', () => shown.push(textOf(element, 'headline')));
    element.addEventListener('cheeger-error', () => shown.push(textOf(element, 'error')));
    await element.solved;
    const { message } = await refusal(Object.assign(element, { k: 0 }).solved);
    expect(shown).to.deep.equal(['7 circles of radius 0.333333333', message]);
  });

  it('keeps status and result true to the settings, at once', async () => {
    const element = document.createElement('circle-packing');
    expect(element.status).to.equal('idle');
    const solved = Object.assign(element, { k: 2, effort: 0 }).solved;
    expect([element.status, element.result]).to.deep.equal(['running', undefined]);
    await solved;
    expect(element.status).to.equal('done');
    element.k = 3;
    expect([element.status, element.result]).to.deep.equal(['running', undefined]);
    expect((await element.solved).centres).to.have.length(3);
  });

  it('is cancelled by a change, and changes made together start one run', async () => {
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    const heard = listen(element);
    const early = element.solved;
    await next(element, 'progress');
    Object.assign(element, { domain: 'disk', k: 7, effort: 0 });
    expect(await early).to.equal(await element.solved);
    expect(heard.start.map(({ k }) => k)).to.deep.equal([23, 7]);
    expect(heard.result.map(({ centres }) => centres.length)).to.deep.equal([7]);
    expect(heard.error).to.deep.equal([]);
  });

  it('follows a change that a listener makes', async () => {
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    element.addEventListener('cheeger-start', () => Object.assign(element, { k: 2, effort: 0 }));
    expect((await element.solved).centres).to.have.length(2);
  });

  it('sets the default k aside for a radius, and takes it back', async () => {
    const element = await mountSolved('<circle-packing domain="square" radius="0.25" effort="0"></circle-packing>');
    expect(textOf(element, 'headline')).to.equal('4 circles of radius 0.25 fit');
    expect(textOf(element, 'detail')).to.equal('78.5% covered');
    element.removeAttribute('radius');
    expect((await next(element, 'start')).detail.k).to.equal(19);
  });

  it('sets the default k aside for a start', async () => {
    const element = mount('<circle-packing effort="0"></circle-packing>');
    element.start = [-0.3, 0.3].map((x) => [x, 0]);
    expect((await element.solved).value).to.be.closeTo(0.5, 1e-9);
  });
});

describe('an error', () => {
  const cases = [
    ['<circle-packing k="abc">', 'invalid-option', /k must be.*"abc"/],
    ['<circle-packing k="2.5">', 'invalid-option', /k must be a whole number.*2\.5/],
    ['<circle-packing k="3" radius="0.1">', 'invalid-option', /not both/],
    ['<circle-packing k="1e9">', 'too-large', /at most/],
    ['<cheeger-set alpha="0.5">', 'invalid-option', /alpha.*critical/],
    ['<cheeger-set domain="sqare">', 'invalid-domain', /sqare.*square/s],
    ['<circle-packing domain="cube">', 'invalid-domain', /plane domain.*<sphere-packing>/],
    ['<sphere-packing domain="disk">', 'invalid-domain', /solid domain.*<circle-packing>/],
    ['<cheeger-set src="/missing.svg">', 'load-failed', /\/missing\.svg.*404/],
  ];
  for (const [html, code, message] of cases) {
    it(`${html} is ${code}`, async () => {
      const element = mount(html);
      const heard = listen(element);
      const error = await refusal(element.solved);
      expect(error).to.be.instanceOf(exported.CheegerError).and.include({ code });
      expect(error.message).to.match(message);
      expect(part(element, 'error').textContent).to.equal(error.message);
      expect([element.status, element.result]).to.deep.equal(['error', undefined]);
      expect(heard.error).to.deep.equal([error]);
    });
  }

  it('goes when the attribute is corrected', async () => {
    const element = mount('<circle-packing k="abc" effort="0"></circle-packing>');
    await refusal(element.solved);
    element.setAttribute('k', '2');
    await element.solved;
    expect(part(element, 'error')).to.equal(null);
    expect(shapesDrawn(element)).to.equal(2);
  });

  it('shows the user’s text as text', async () => {
    const element = Object.assign(mount('<cheeger-set></cheeger-set>'), { alpha: '<img src=x>' });
    await refusal(element.solved);
    expect(textOf(element, 'error')).to.contain('<img src=x>');
    expect(element.shadowRoot.querySelector('img')).to.equal(null);
  });

  it('refuses a domain that contains itself', async () => {
    const domain = [];
    domain.push(domain);
    const element = Object.assign(mount('<cheeger-set></cheeger-set>'), { domain });
    expect((await refusal(element.solved)).code).to.equal('invalid-domain');
  });
});

describe('src', () => {
  const realFetch = window.fetch;
  afterEach(() => (window.fetch = realFetch));

  it('is fetched once, gives its unit, and shows its warnings', async () => {
    let fetches = 0;
    window.fetch = (...request) => (fetches++, realFetch(...request));
    const element = await mountSolved(`<circle-packing src="${urlOf(SHEET)}" k="1" effort="0"></circle-packing>`);
    expect(textOf(element, 'headline')).to.match(/radius 30 mm$/);
    expect(textOf(element, 'warnings')).to.contain(element.result.warnings[0]);
    const [picture, warnings] = ['picture', 'warnings'].map((name) => part(element, name).getBoundingClientRect());
    expect(picture.bottom).to.be.at.most(warnings.top);
    element.k = 2;
    await element.solved;
    expect(fetches).to.equal(1);
  });

  it('may be a URL object', async () => {
    const element = mount('<circle-packing k="1" effort="0">');
    for (const side of [2, 4]) {
      element.src = new URL(urlOf(`POLYGON((0 0, ${side} 0, ${side} ${side}, 0 ${side}, 0 0))`));
      expect((await element.solved).value).to.be.closeTo(side / 2, 1e-9);
    }
  });

  it('hints at CORS when another origin gives no answer', async () => {
    window.fetch = () => Promise.reject(new TypeError('Failed to fetch'));
    const error = await refusal(mount('<cheeger-set src="https://files.example/plot.svg"></cheeger-set>').solved);
    expect(error.code).to.equal('load-failed');
    expect(error.message).to.contain('https://files.example/plot.svg').and.contain('CORS');
  });
});

describe('children', () => {
  it('are shown until the first frame', async () => {
    const element = mount(`<circle-packing ${ENDLESS}><p>Many circles</p></circle-packing>`);
    await element.updateComplete;
    expect(element.firstChild.checkVisibility()).to.equal(true);
    await until(() => part(element, 'picture'));
    expect(element.firstChild.checkVisibility()).to.equal(false);
  });

  it('give way to the empty domain where there are none', async () => {
    const [bare, withPoster] = box(`<circle-packing ${ENDLESS}> </circle-packing>
      <circle-packing ${QUICK}>Seven circles</circle-packing>`).children;
    const drawnAtFirstFrame = (element) => next(element, 'progress').then(() => Boolean(part(element, 'wall')));
    const drawn = [drawnAtFirstFrame(bare).finally(() => bare.remove()), drawnAtFirstFrame(withPoster)];
    expect(await Promise.all(drawn)).to.deep.equal([true, false]);
  });
});
