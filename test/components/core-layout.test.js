import { expect } from 'chai';
import { QUICK, frames, mount, mountSaved, mountSolved, next, part, shapesDrawn, squareLattice } from './helpers.js';

describe('the layout', () => {
  for (const width of [160, 300, 448]) {
    it(`does not jump at ${width} px, through a run, an error and a change of domain`, async () => {
      const element = mount(`<circle-packing ${QUICK} contacts controls style="width: ${width}px"></circle-packing>`);
      await element.updateComplete;
      const heights = new Set([element.offsetHeight]);
      const observer = new ResizeObserver(() => heights.add(element.offsetHeight));
      observer.observe(element);
      for (const change of [{}, { k: 'abc' }, { k: 3, domain: 'rectangle(5 1)' }]) {
        await Object.assign(element, change).solved.catch(() => undefined);
        await frames();
      }
      observer.disconnect();
      expect([...heights]).to.have.length(1);
    });
  }

  for (const width of [160, 230, 360, 448]) {
    it(`holds the longest caption at ${width} px, clear of the picture, without growing`, async () => {
      const element = mount(`<circle-packing hidden contacts style="width: ${width}px; font: 16px monospace">`);
      await element.updateComplete;
      element.hidden = false;
      const height = element.offsetHeight;
      const { input, run, ...saved } = squareLattice(3);
      element.result = {
        ...saved,
        unit: 'mm',
        contacts: [],
        input: { ...input, objective: 'product', gap: 1.2345678e-7, margin: 1.2345678e-7 },
        run: { ...run, stoppedBy: 'time-limit' },
      };
      await element.solved;
      const [picture, headline, detail] = ['picture', 'headline', 'detail'].map((name) =>
        part(element, name).getBoundingClientRect(),
      );
      expect(element.offsetHeight).to.equal(height);
      expect(picture.bottom).to.be.at.most(headline.top);
      expect(detail.bottom).to.be.at.most(element.getBoundingClientRect().bottom + 1);
    });
  }

  it('gives up the room of a caption that the page hides', async () => {
    const style = '<style>circle-packing::part(caption) { display: none }</style>';
    const element = await mountSaved(`${style}<circle-packing style="width: 300px">`, squareLattice(1));
    expect(element.offsetHeight).to.equal(300);
  });

  for (const style of ['height: 300px', 'max-height: 300px', 'height: 300px; display: block']) {
    it(`fits a page’s ${style}`, async () => {
      const element = await mountSaved(`<circle-packing controls style="width: 600px; ${style}">`, squareLattice(1));
      const [whole, controls] = [element, part(element, 'controls')].map((node) => node.getBoundingClientRect());
      expect(controls.bottom).to.be.closeTo(whole.top + 300, 1);
    });
  }

  for (const style of ['float: right', 'display: inline-block', 'display: table', 'display: grid']) {
    it(`takes its width, or all that there is, in a parent with ${style}`, async () => {
      const page = mount(`<div><div style="${style}"><circle-packing></circle-packing></div></div>`);
      const element = Object.assign(page.querySelector('circle-packing'), { result: squareLattice(1) });
      await element.solved;
      const widthWithin = (width) => ((page.style.width = `${width}px`), element.offsetWidth);
      expect([700, 250].map(widthWithin)).to.deep.equal([448, 250]);
    });
  }

  it('is the same where the page keeps white space', async () => {
    const heights = [];
    for (const style of ['', 'white-space: pre']) {
      const element = await mountSaved(`<circle-packing style="${style}">`, squareLattice(1));
      heights.push(part(element, 'stage').offsetHeight);
    }
    expect(heights).to.deep.equal([448, 448]);
  });

  it('keeps the last picture until the next frame', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK}></circle-packing>`);
    element.k = 8;
    await next(element, 'start');
    await element.updateComplete;
    expect(shapesDrawn(element)).to.equal(7);
  });
});
