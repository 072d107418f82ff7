import { expect } from 'chai';
import { listen, mount, mountSaved, mountSolved, parseSvg, part, refusal, squareLattice, textOf } from './helpers.js';

const THREE = 'domain="disk" k="3" effort="0"';
const labelsOf = (element) => [...element.shadowRoot.querySelectorAll('[part=label]')];
const namesOf = (element) => labelsOf(element).map((label) => label.textContent.trim());

/** Whether the corners of each line of a label lie in the fill of one colour. */
function liesInOneCell(element, label) {
  const toPicture = part(element, 'picture').getScreenCTM().inverse();
  const corners = [...label.children].flatMap((line) => {
    const { left, right, top, bottom } = line.getBoundingClientRect();
    return [left, right].flatMap((x) => [top, bottom].map((y) => new DOMPoint(x, y).matrixTransform(toPicture)));
  });
  const fills = [...element.shadowRoot.querySelectorAll('[part=cell]')];
  return fills.some((fill) => corners.every((corner) => fill.isPointInFill(corner)));
}

describe('labels', () => {
  for (const tag of [
    'circle-packing domain="disk"',
    'circle-packing domain="periodic"',
    'cheeger-cluster domain="l-shape"',
    'equal-area-partition domain="annulus(0.5 1)"',
    'equal-area-partition domain="periodic"',
  ]) {
    it(`fit inside the cells of <${tag}>`, async () => {
      const names = ['A', 'WWWWWWWW', 'The north field by the river', 'Ökonomie'];
      const element = await mountSolved(`<${tag} k="4" effort="0" labels="${names}">`);
      expect(namesOf(element)).to.eql(names);
      for (const label of labelsOf(element)) {
        expect(label.getBoundingClientRect().height, label.textContent).to.be.above(6);
        expect(liesInOneCell(element, label), label.textContent).to.be.true;
      }
    });
  }

  it('are in the text alternative, and head the caption of a selected cell', async () => {
    const element = await mountSolved(`<circle-packing ${THREE} labels="Ann, Ben, Cy">`);
    expect(part(element, 'picture').getAttribute('aria-label')).to.contain('Labels: Ann, Ben, Cy');
    part(element, 'picture').dispatchEvent(new KeyboardEvent('keydown', { key: 'End', bubbles: true }));
    await element.updateComplete;
    expect(textOf(element, 'headline')).to.equal('Cy');
  });

  it('stay text, in the page and in a file', async () => {
    const names = ['<b>&amp;</b>', '"a", b', '</text><script>'];
    const element = Object.assign(mount(`<circle-packing ${THREE}>`), { labels: names });
    await element.solved;
    expect(namesOf(element)).to.eql(names);
    const texts = parseSvg(element.toSvg()).querySelectorAll('#labels text');
    expect([...texts].map((text) => text.textContent)).to.eql(names);
  });

  it('change without a run', async () => {
    const element = await mountSolved(`<circle-packing ${THREE}>`);
    const { result } = element;
    const heard = listen(element);
    element.labels = ['x', '', 'z'];
    await element.solved;
    expect(namesOf(element)).to.eql(['x', 'z']);
    element.labels = undefined;
    expect(await element.solved).to.equal(result);
    expect(namesOf(element)).to.eql([]);
    expect([heard.start, heard.result]).to.eql([[], []]);
  });

  it('are hidden where they are too small to read', async () => {
    const element = await mountSaved('<circle-packing style="width: 100px" labels="a, b, c, d">', squareLattice(2));
    expect(labelsOf(element)[0].getBoundingClientRect().width).to.equal(0);
    element.style.width = '400px';
    expect(labelsOf(element)[0].getBoundingClientRect().width).to.be.above(5);
  });

  it('are drawn on the visible balls in 3D', async () => {
    const element = await mountSolved('<sphere-packing domain="cube" k="2" effort="0">');
    const plain = part(element, 'picture').toDataURL();
    element.labels = 'Sun, Moon';
    await element.solved;
    expect(part(element, 'picture').toDataURL()).to.not.equal(plain);
    expect(parseSvg(element.toSvg()).querySelectorAll('#labels text')).to.have.length.within(1, 2);
  });

  it('in the wrong number are an error, before a long run ends, until they are corrected', async () => {
    const element = mount('<circle-packing k="23" effort="1e9" labels="a, b">');
    expect(await refusal(element.solved)).to.include({ code: 'invalid-option' });
    expect(textOf(element, 'error')).to.contain('23, not 2');
    Object.assign(element, { k: 2, effort: 0 });
    await element.solved;
    element.labels = ['a', null];
    expect((await refusal(element.solved)).message).to.contain('labels[1]');
    element.labels = 'c, d';
    await element.solved;
    expect(namesOf(element)).to.eql(['c', 'd']);
  });

  it('in the wrong number do not lose a saved result', async () => {
    const saved = squareLattice(2);
    const element = await mountSaved('<circle-packing>', saved);
    element.labels = 'a';
    expect((await refusal(element.solved)).message).to.contain('4, not 1');
    element.labels = 'a, b, c, d';
    expect(await element.solved).to.eql(saved);
  });
});
