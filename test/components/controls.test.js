import { expect } from 'chai';
import { QUICK, SHEET, mount, mountSolved, next, until, urlOf } from './helpers.js';

function input(element, label) {
  return element.shadowRoot.querySelector(`[aria-label="${label}"]`);
}

function enter(element, label, value) {
  const target = Object.assign(input(element, label), { value });
  for (const type of ['input', 'change']) target.dispatchEvent(new Event(type));
}

function press(element, text) {
  [...element.shadowRoot.querySelectorAll('button')].find((button) => button.textContent.trim() === text).click();
}

async function nextOptions(element) {
  return (await next(element, 'start')).detail;
}

describe('controls', () => {
  it('set α and k, and follow the properties', async () => {
    const element = mount('<cheeger-cluster controls effort="0" loading="eager"></cheeger-cluster>');
    await Promise.all([nextOptions(element), element.updateComplete]);
    enter(element, 'α', '0.75');
    enter(element, 'k, typed', '2');
    expect(await nextOptions(element)).to.include({ alpha: 0.75, k: 2 });
    element.k = 3;
    await element.updateComplete;
    expect(['k', 'k, typed', 'α, typed'].map((label) => input(element, label).value)).to.deep.equal(['3', '3', '0.75']);
  });

  it('discard a start when k changes', async () => {
    const element = mount('<circle-packing controls effort="0"></circle-packing>');
    element.start = [-0.3, 0.3].map((x) => [x, 0]);
    await element.solved;
    expect(input(element, 'k').value).to.equal('2');
    enter(element, 'k', '3');
    expect((await element.solved).centres).to.have.length(3);
  });

  it('ask for another seed and a longer search', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK} controls time-limit-ms="9000"></circle-packing>`);
    press(element, 'Another seed');
    press(element, 'Search longer');
    expect(await nextOptions(element)).to.include({ seed: 2, effort: 1, timeLimitMs: 36000 });
    await element.solved;
    press(element, 'Search longer');
    expect((await nextOptions(element)).effort).to.equal(4);
  });

  it('show a diameter with a unit as a radius, and replace it', async () => {
    const attributes = 'domain="rectangle(8cm 40mm)" diameter="40mm" gap="0/2" effort="0" controls';
    const element = await mountSolved(`<circle-packing ${attributes}></circle-packing>`);
    expect(element.result).to.deep.include({ unit: 'cm', radii: [2, 2] });
    await element.updateComplete;
    expect(input(element, 'radius, typed').value).to.equal('2');
    enter(element, 'radius, typed', '1.9');
    expect((await element.solved).radii).to.deep.equal([1.9, 1.9]);
  });

  it('go from k to a radius that holds as many, and back', async () => {
    const element = await mountSolved('<circle-packing domain="square" k="4" effort="0" controls></circle-packing>');
    enter(element, 'Ask by', 'radius');
    expect((await element.solved).centres).to.have.length(4);
    expect(element.radius).to.be.within(0.24, 0.25);
    enter(element, 'Ask by', 'k');
    expect(await nextOptions(element))
      .to.include({ domain: 'square', k: 4 })
      .and.not.have.property('radius');
  });

  it('leave the page’s own domain and come back to it', async () => {
    const src = urlOf(SHEET);
    const element = await mountSolved(`<circle-packing src="${src}" k="1" effort="0" controls></circle-packing>`);
    const own = input(element, 'Domain').value;
    enter(element, 'Domain', 'disk');
    expect((await element.solved).value).to.be.closeTo(1, 1e-9);
    enter(element, 'Domain', own);
    expect((await element.solved).value).to.be.closeTo(30, 1e-7);
  });

  it('switch the view, and open a 3D picture', async () => {
    const element = await mountSolved('<sphere-packing k="2" effort="0" controls></sphere-packing>');
    const closed = element.toSvg();
    enter(element, 'Pull apart', '0.5');
    await element.updateComplete;
    expect(element.toSvg()).not.to.equal(closed);
    enter(element, 'Cut away', '0.25');
    enter(element, 'View', 'density');
    expect(element).to.include({ explode: 0.5, cut: 0.25, view: 'density', status: 'done' });
  });

  it('download the chosen file', async () => {
    const element = await mountSolved(`<circle-packing ${QUICK} controls></circle-packing>`);
    let link;
    HTMLAnchorElement.prototype.click = function () {
      link = this;
    };
    enter(element, 'File type', 'json');
    await element.updateComplete;
    press(element, 'Download');
    await until(() => link);
    delete HTMLAnchorElement.prototype.click;
    expect(link.download).to.equal('circle-packing.json');
    expect(await (await fetch(link.href)).json()).to.deep.equal(element.result);
  });
});
