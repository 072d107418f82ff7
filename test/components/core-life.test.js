import { expect } from 'chai';
import { ENDLESS, QUICK, box, frames, listen, mount, mountSolved, next, part, shapesDrawn, until } from './helpers.js';

const FAR_BELOW = '<div style="height: 500vh"></div>';
const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0, 1],
];

describe('loading', () => {
  afterEach(() => scrollTo(0, 0));

  it('waits until the element nears the viewport', async () => {
    const element = mount(`${FAR_BELOW}<circle-packing ${QUICK}></circle-packing>`);
    await frames(5);
    expect(element.status).to.equal('idle');
    element.scrollIntoView();
    await next(element, 'result');
  });

  it('starts just before it is scrolled into a box of the page', async function () {
    if (!('scrollMargin' in IntersectionObserver.prototype)) this.skip();
    const tag = `<circle-packing ${QUICK}></circle-packing>`;
    const scroller = mount(`<div style="height: 200px; overflow: auto"><div style="height: 250px"></div>${tag}</div>`);
    await next(scroller, 'result');
    expect(scroller.scrollTop).to.equal(0);
  });

  it('starts out of sight when eager, or when `solved` is read', async () => {
    await next(mount(`${FAR_BELOW}<circle-packing ${QUICK} loading="eager"></circle-packing>`), 'result');
    expect(shapesDrawn(await mountSolved(`${FAR_BELOW}<circle-packing ${QUICK}></circle-packing>`))).to.equal(7);
  });

  for (const style of ['display: none', 'width: 0; height: 0; overflow: hidden']) {
    it(`draws at full size after a start with ${style}`, async () => {
      const element = mount(`<circle-packing ${QUICK} style="${style}"></circle-packing>`);
      await frames();
      element.style.cssText = 'width: 300px';
      await until(() => element.status === 'done' && shapesDrawn(element) === 7);
      expect(part(element, 'domain').getBoundingClientRect().width).to.be.within(280, 300);
    });
  }
});

describe('life on a page', () => {
  it('a removed element stops, and starts again when it is back', async () => {
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    await next(element, 'progress');
    element.remove();
    await until(() => element.status === 'idle');
    const heard = listen(element);
    await mountSolved(`<circle-packing ${QUICK}></circle-packing>`);
    expect(heard).to.deep.equal({ start: [], progress: [], result: [], error: [] });
    expect(part(element, 'picture')).to.equal(null);
    box().append(element);
    await next(element, 'progress');
    expect(heard.start).to.have.length(1);
  });

  it('a removed element that is asked for its answer gives it', async () => {
    const element = mount(`<circle-packing ${QUICK}></circle-packing>`);
    await next(element, 'start');
    element.remove();
    expect((await element.solved).centres).to.have.length(7);
  });

  it('a move does not restart a run', async () => {
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    await next(element, 'progress');
    const heard = listen(element);
    box().append(element);
    await frames(5);
    expect([element.status, heard.start]).to.deep.equal(['running', []]);
  });

  it('keeps its looks when it moves into a frame, and back', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK}></circle-packing>`);
    const frame = mount('<iframe srcdoc="<body>"></iframe>');
    await new Promise((resolve) => (frame.onload = resolve));
    for (const parent of [frame.contentDocument.body, box()]) {
      parent.append(element);
      expect(getComputedStyle(part(element, 'picture')).position).to.equal('absolute');
    }
  });

  it('a finished element keeps its answer while it is out of the page', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK}></circle-packing>`);
    const { result } = element;
    const heard = listen(element);
    element.remove();
    await frames();
    box().append(element);
    expect(await element.solved).to.equal(result);
    expect([shapesDrawn(element), heard.start]).to.deep.equal([7, []]);
  });

  it('properties set before the upgrade are kept', async () => {
    const template = Object.assign(document.createElement('template'), { innerHTML: '<circle-packing k="9">' });
    const element = Object.assign(template.content.firstChild, { domain: TRIANGLE, k: 1, effort: 0 });
    expect(element.matches(':defined')).to.equal(false);
    box().append(element);
    expect((await element.solved).value).to.be.closeTo(1 - Math.SQRT1_2, 1e-9);
  });
});

describe('what frameworks do', () => {
  it('equal values, in any form, start nothing', async () => {
    const element = Object.assign(mount('<circle-packing></circle-packing>'), { domain: TRIANGLE, k: 3, effort: 0 });
    const result = await element.solved;
    const heard = listen(element);
    Object.assign(element, { domain: structuredClone(TRIANGLE), k: '3', gap: null, src: '', result: undefined });
    element.setAttribute('effort', '0.0');
    expect(element.result).to.equal(result);
    Object.assign(element, { result: structuredClone(result), view: 'density', controls: true, contacts: true });
    expect(await element.solved).to.equal(result);
    expect(heard.start).to.deep.equal([]);
  });

  it('corners that are changed in place and set again start a run', async () => {
    const corners = structuredClone(TRIANGLE);
    const element = Object.assign(mount('<circle-packing k="1" effort="0"></circle-packing>'), { domain: corners });
    await element.solved;
    corners.splice(2, 0, [1, 1]);
    element.domain = corners;
    expect((await element.solved).value).to.be.closeTo(0.5, 1e-9);
  });

  it('a reactive proxy is taken as its data', async () => {
    const domain = new Proxy(
      TRIANGLE.map((corner) => new Proxy(corner, {})),
      {},
    );
    const element = Object.assign(mount('<circle-packing k="1" effort="0"></circle-packing>'), { domain });
    expect((await element.solved).value).to.be.closeTo(1 - Math.SQRT1_2, 1e-9);
  });

  it('a number that Vue unsets, by setting 0 and removing the attribute, is unset', async () => {
    const element = Object.assign(mount('<circle-packing domain="square" effort="0">'), { k: 1 });
    await element.solved;
    Object.assign(element, { k: 0, radius: 0.25 }).removeAttribute('k');
    expect((await element.solved).centres).to.have.length(4);
  });

  it('attributes follow the properties, and a bare tag grows none', async () => {
    const element = mount('<circle-packing hidden>');
    const attributes = () => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
    await element.updateComplete;
    expect(attributes()).to.deep.equal({ hidden: '' });
    await Object.assign(element, { domain: 'square', timeLimitMs: 50, contacts: true }).updateComplete;
    expect(attributes()).to.deep.equal({ hidden: '', domain: 'square', 'time-limit-ms': '50', contacts: '' });
    await Object.assign(element, { domain: TRIANGLE, timeLimitMs: undefined, contacts: false }).updateComplete;
    expect([attributes(), element.domain]).to.deep.equal([{ hidden: '' }, TRIANGLE]);
  });

  it('props of the page’s own, which frameworks set wherever the name exists, meet no member', () => {
    const element = mount('<cheeger-set hidden>');
    expect(['label', 'caption', 'display', 'cursor', 'formula'].filter((name) => name in element)).to.deep.equal([]);
  });

  it('controls="false" is false', () => {
    expect(mount('<cheeger-set controls="false"></cheeger-set>').controls).to.equal(false);
  });
});
