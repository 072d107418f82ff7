import { expect } from 'chai';
import { listen, mountSolved, parseSvg, part, shapesDrawn, textOf } from './helpers.js';

describe('balls of given sizes', () => {
  it('replace the default k, and follow a change of the list without a field', async () => {
    const element = await mountSolved('<circle-packing radii="1 2" objective="container">');
    expect(element.result.value).to.be.closeTo(3, 1e-9);
    const heard = listen(element);
    element.radii = '1 2x2';
    expect((await element.solved).value).to.be.closeTo(4, 1e-9);
    expect(element.result.radii).to.eql([1, 2, 2]);
    expect(shapesDrawn(element)).to.equal(3);
    expect(heard.progress.map(({ stage }) => stage)).not.to.include('field');
  });

  it('are drawn and written in their smallest container', async () => {
    const element = await mountSolved('<circle-packing unit="mm" diameters="2x10" objective="container">');
    const wall = part(element, 'domain').getBoundingClientRect();
    const disc = part(element, 'cell').getBoundingClientRect();
    expect(disc.width / wall.width).to.be.closeTo(1 / 2, 0.01);
    const file = parseSvg(await (await element.toBlob('cut-svg')).text());
    expect(parseFloat(file.getAttribute('width'))).to.be.closeTo(20, 0.5);
    expect([...file.querySelectorAll('circle')].map((circle) => Number(circle.getAttribute('r')))).to.eql([5, 5]);
  });

  it('that are left over are named in the caption, and their labels are not shown', async () => {
    const element = await mountSolved(
      '<circle-packing domain="rectangle(4 2)" radii="3 1 1" labels="A, B, C" objective="area">',
    );
    expect(element.result.placed).to.eql([1, 2]);
    expect(textOf(element, 'caption')).to.contain('2 of 3').and.contain('left over');
    const labels = [...element.shadowRoot.querySelectorAll('[part=label]')];
    expect(labels.map((label) => label.textContent.trim())).to.eql(['B', 'C']);
  });

  it('are visible as points, in the page and in a file', async () => {
    const element = await mountSolved('<circle-packing domain="square" radius="0" gap="1">');
    expect(shapesDrawn(element)).to.equal(4);
    expect(part(element, 'cell').getBoundingClientRect().width).to.be.above(2);
    const file = parseSvg(await (await element.toBlob('cut-svg')).text());
    expect(Number(file.querySelector('circle').getAttribute('r'))).to.be.above(0);
  });
});
