import { expect } from 'chai';
import {
  ENDLESS,
  QUICK,
  box,
  listen,
  mount,
  mountSolved,
  part,
  refusal,
  shapesDrawn,
  squareLattice,
  textOf,
} from './helpers.js';

describe('a saved result', () => {
  it('is shown at once, without a run', async () => {
    const element = mount('<circle-packing loading="eager"></circle-packing>');
    const heard = listen(element);
    const saved = squareLattice(40);
    element.result = saved;
    expect([element.status, element.result]).to.deep.equal(['done', saved]);
    await element.updateComplete;
    expect(shapesDrawn(element)).to.equal(1600);
    expect(await element.solved).to.equal(saved);
    expect(part(element, 'wall').getAttribute('d')).to.match(/^M.*Z$/);
    expect(heard).to.deep.equal({ start: [], progress: [], result: [], error: [] });
  });

  for (const html of [`<circle-packing ${QUICK}>`, '<cheeger-cluster k="2" effort="0">']) {
    it(`of ${html} survives JSON, picture and all`, async () => {
      const solved = await mountSolved(html);
      const element = mount(`<${solved.localName} view="density">`);
      element.result = JSON.stringify(solved.result);
      expect(await element.solved).to.deep.equal(solved.result);
      expect(element.toSvg()).to.equal(solved.toSvg());
      expect(textOf(element, 'caption')).to.equal(textOf(solved, 'caption'));
    });
  }

  it('outweighs the properties set with it, in any order, and before the upgrade', async () => {
    const result = squareLattice(2);
    const template = Object.assign(document.createElement('template'), { innerHTML: '<circle-packing>' });
    const elements = [
      Object.assign(document.createElement('circle-packing'), { result, k: 9, domain: 'disk' }),
      Object.assign(document.createElement('circle-packing'), { k: 9, domain: 'disk', result }),
      Object.assign(template.content.firstChild, { result, k: 9 }),
    ];
    const container = box();
    const heard = listen(container);
    container.append(...elements);
    for (const element of elements) expect(await element.solved).to.equal(result);
    expect(heard.start).to.deep.equal([]);
  });

  it('takes the place of a run', async () => {
    const element = mount(`<circle-packing ${ENDLESS}></circle-packing>`);
    const early = element.solved;
    await element.updateComplete;
    element.result = squareLattice(2);
    expect((await early).centres).to.have.length(4);
  });

  it('lends its options to the next run', async () => {
    const element = Object.assign(mount('<circle-packing radius="0.1"></circle-packing>'), {
      result: squareLattice(2),
    });
    await element.solved;
    expect(element).to.include({ domain: 'square', k: 4, radius: undefined });
    element.k = 1;
    expect((await element.solved).value).to.be.closeTo(0.5, 1e-9);
  });

  it('lends its domain too, in place of an earlier one’s', async () => {
    const element = Object.assign(mount('<circle-packing></circle-packing>'), { domain: null });
    for (const side of [2, 4]) {
      const domain = { path: `M0 0H${side}V${side}H0Z`, yDown: false, unit: null };
      element.result = { ...squareLattice(2), input: { domain, k: 4, effort: 0 } };
      await element.solved;
      element.k = 1;
      expect((await element.solved).value).to.be.closeTo(side / 2, 1e-9);
    }
  });

  it('can be withdrawn', async () => {
    const saved = squareLattice(1);
    const element = Object.assign(mount('<circle-packing></circle-packing>'), { result: saved });
    await element.solved;
    element.result = undefined;
    expect(await element.solved).not.to.equal(saved);
  });

  const faults = {
    format: { format: 2 },
    problem: { problem: 'partition' },
    centres: { centres: [[0, '"/><script>']] },
    radii: { radii: [0.5, 0.5] },
    cells: { cells: [null] },
    contacts: { contacts: [[0, 1]] },
    input: { input: {} },
  };
  for (const [name, fault] of Object.entries(faults)) {
    it(`with a wrong ${name} is refused by name, and a right one mends that`, async () => {
      const element = mount('<circle-packing></circle-packing>');
      element.result = { ...squareLattice(1), ...fault };
      const error = await refusal(element.solved);
      expect(error.code).to.equal('invalid-option');
      expect(textOf(element, 'error')).to.contain(`its ${name} is not`);
      element.result = squareLattice(1);
      await element.solved;
      expect(shapesDrawn(element)).to.equal(1);
    });
  }
});
