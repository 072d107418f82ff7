import { emulateMedia, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { ENDLESS, box, frames, listen, mount, mountSolved, part, shapesDrawn, textOf, until } from './helpers.js';

const query = (element, selector) => element.shadowRoot.querySelector(selector);
const handles = (element) => [...element.shadowRoot.querySelectorAll('[part=handle]')];

function placeOn(target, across = 0.5, down = 0.5) {
  const { x, y, width, height } = target.getBoundingClientRect();
  return [Math.round(x + across * width), Math.round(y + down * height)];
}

async function drag(from, to, steps = 6) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  for (let step = 1; step <= steps; step++) {
    await sendMouse({ type: 'move', position: from.map((at, i) => Math.round(at + ((to[i] - at) * step) / steps)) });
    await frames(2);
  }
  await sendMouse({ type: 'up' });
}

function changesOf(element) {
  const changes = [];
  document.addEventListener('cheeger-change', ({ target, detail }) => target === element && changes.push(detail));
  return changes;
}

/** Samples the picture in every animation frame, until the returned function is called. */
function watch(element, sample) {
  const samples = [];
  let watching = true;
  void until(() => samples.push(sample(element)) && !watching);
  return () => ((watching = false), samples);
}

/** The colour of the cell at each of a result's centres. */
function coloursOf(element) {
  return [...new DOMParser().parseFromString(element.toSvg(), 'image/svg+xml').querySelectorAll('#cells > [fill]')].map(
    (cell) => cell.getAttribute('fill'),
  );
}

afterEach(() => resetMouse());

describe('a tag that is changed', () => {
  it('follows a dragged slider with sharp shapes, and ends as a fresh tag does', async () => {
    const element = await mountSolved('<cheeger-set domain="l-shape" controls controls-list="alpha">');
    const [heard, changes] = [listen(element), changesOf(element)];
    const stop = watch(element, () => `${shapesDrawn(element)} ${Boolean(query(element, 'canvas.density'))}`);
    const slider = query(element, 'input[type=range]');
    await drag(placeOn(slider, 0.2), placeOn(slider, 0.6));
    const result = await element.solved;
    expect(new Set(stop())).to.eql(new Set(['1 false']));
    expect(changes.length).to.be.above(3);
    expect(changes.at(-1)).to.eql({ alpha: result.input.alpha });
    expect(heard.progress).to.not.be.empty;
    expect(heard.progress.filter(({ stage, cells }) => stage === 'field' || !cells)).to.eql([]);
    const fresh = await mountSolved(`<cheeger-set domain="l-shape" alpha="${element.alpha}">`);
    expect(result.cells).to.eql(fresh.result.cells);
  });

  it('follows a slider by keyboard, and its discs keep their colours', async () => {
    const element = await mountSolved('<circle-packing domain="disk" k="3" effort="0" controls>');
    const before = coloursOf(element);
    const shown = new Promise((resolve) => element.addEventListener('cheeger-progress', resolve));
    query(element, 'input[name=k]').focus();
    await sendKeys({ press: 'ArrowRight' });
    expect((await shown).detail.centres).to.have.length(4);
    expect((await element.solved).centres).to.have.length(4);
    expect(coloursOf(element)).to.include.members(before);
  });

  it('answers an earlier setting from its cache, with the usual events', async () => {
    const element = await mountSolved('<circle-packing domain="disk" k="3" effort="0">');
    const first = element.result;
    await Object.assign(element, { k: 4 }).solved;
    const heard = listen(element);
    expect(await Object.assign(element, { k: 3 }).solved).to.eql(first);
    expect([heard.start.length, heard.progress.length, heard.result.length]).to.eql([1, 0, 1]);
  });

  it('morphs, unless the reader prefers reduced motion', async () => {
    for (const reducedMotion of ['reduce', 'no-preference']) {
      await emulateMedia({ reducedMotion });
      const element = await mountSolved('<circle-packing domain="disk" k="3" effort="0">');
      await Object.assign(element, { k: 5 }).solved;
      await Object.assign(element, { k: 3 }).solved;
      expect(Boolean(query(element, 'animate'))).to.equal(reducedMotion !== 'reduce');
    }
  });

  it('is stopped by the button of a longer search, and keeps its best answer', async () => {
    const element = mount(`<circle-packing ${ENDLESS} controls controls-list="search" loading="eager">`);
    const heard = listen(element);
    await until(() => heard.progress.some(({ stage }) => stage === 'search'));
    const button = query(element, '[part=controls] button');
    expect(button.textContent.trim()).to.equal('Stop');
    button.click();
    const { run, centres } = await element.solved;
    expect([run.stoppedBy, centres.length, heard.result.length]).to.eql(['stop', 23, 1]);
    expect(button.textContent.trim()).to.equal('Search longer');
  });

  it('has no choice of domain that ends in an error', async () => {
    const element = await mountSolved('<cheeger-set alpha="0.6" time-limit-ms="100" controls>');
    const select = query(element, '[aria-label=Domain]');
    for (const value of [...select.options].map((option) => option.value)) {
      Object.assign(select, { value }).dispatchEvent(new Event('change'));
      expect((await element.solved).input.domain).to.equal(value);
    }
  });
});

describe('editable', () => {
  async function editableSquare(attributes = 'domain="square"') {
    const style = '--cheeger-aspect-ratio: auto; width: 320px';
    const element = await mountSolved(`<circle-packing ${attributes} k="2" effort="0" editable style="${style}">`);
    await element.updateComplete;
    return element;
  }

  it('moves a corner with the pointer, in a stage that holds still', async () => {
    const element = await editableSquare();
    const [{ value }, changes] = [element.result, changesOf(element)];
    const stop = watch(element, () => `${part(element, 'stage').offsetHeight} ${shapesDrawn(element)}`);
    await drag(placeOn(handles(element)[0]), placeOn(part(element, 'stage'), 0.35, 0.7));
    expect(new Set(stop()).size).to.equal(1);
    expect((await element.solved).value).to.be.below(value);
    expect(element.getAttribute('domain')).to.match(/^polygon\(/);
    expect(changes.at(-1)).to.eql({ domain: element.domain });
  });

  it('moves, adds and removes a corner by keyboard, and keeps the unit', async () => {
    const element = await editableSquare('domain="rectangle(80mm 8cm)"');
    handles(element)[0].focus();
    await sendKeys({ press: 'Enter' });
    await sendKeys({ press: 'ArrowDown' });
    expect(handles(element)).to.have.length(5);
    expect(element.domain).to.match(/^polygon\(0mm 0mm, 40mm -[\d.]+mm, 80mm 0mm/);
    await sendKeys({ press: 'Delete' });
    expect(element.domain).to.equal('polygon(0mm 0mm, 80mm 0mm, 80mm 80mm, 0mm 80mm)');
    expect((await element.solved).unit).to.equal('mm');
  });

  it('adds a corner at a midpoint, and removes it by a double tap', async () => {
    const element = await editableSquare();
    const midpoint = placeOn(part(element, 'midpoint'));
    await drag(midpoint, [midpoint[0], midpoint[1] - 30], 2);
    expect(handles(element)).to.have.length(5);
    const position = placeOn(handles(element)[1]);
    for (let tap = 0; tap < 2; tap++) await sendMouse({ type: 'click', position });
    expect(handles(element)).to.have.length(4);
  });

  it('holds back a move that would cross the outline', async () => {
    const element = await editableSquare();
    const heard = listen(element);
    await drag(placeOn(handles(element)[0]), placeOn(part(element, 'stage'), 0.99, 0.5), 1);
    expect((await element.solved).input.domain).to.equal('square');
    expect(heard.error).to.eql([]);
  });

  it('is reset by its button', async () => {
    const element = await editableSquare('domain="square" controls controls-list="editable"');
    handles(element)[0].focus();
    await sendKeys({ press: 'ArrowUp' });
    expect(element.domain).to.not.equal('square');
    query(element, '[part=controls] button').click();
    expect(element.domain).to.equal('square');
  });
});

describe('the stage', () => {
  for (const domain of ['rectangle(10 1)', 'rectangle(1m 10cm)', 'polygon(0 0, 10 0, 5 1)', "path('M0 0H10V1Z')"]) {
    it(`has the proportions of ${domain} from the first paint`, async () => {
      const element = mount(
        `<circle-packing domain="${domain}" k="2" effort="0" style="--cheeger-aspect-ratio: auto">`,
      );
      const stop = watch(element, () => part(element, 'stage')?.offsetWidth / part(element, 'stage')?.offsetHeight);
      await element.solved;
      await frames();
      for (const ratio of stop().slice(1)) expect(ratio).to.be.closeTo(10, 0.2);
    });
  }

  it('keeps the fallback child beside an error', async () => {
    const element = mount('<circle-packing src="data:,nonsense"><b>Seven discs</b></circle-packing>');
    await element.solved.catch(() => {});
    expect(textOf(element, 'error')).to.not.be.empty;
    expect(element.firstElementChild.checkVisibility()).to.be.true;
  });
});

describe('a lazy tag', () => {
  it('starts with display: contents', async () => {
    const element = mount('<circle-packing k="2" effort="0" style="display: contents">');
    await until(() => element.status === 'done');
    expect(shapesDrawn(element)).to.equal(2);
  });

  it('starts when the page is printed', async () => {
    const element = box('<div style="height: 500vh"></div><circle-packing k="2" effort="0">').lastElementChild;
    await frames();
    expect(element.status).to.equal('idle');
    dispatchEvent(new Event('beforeprint'));
    await until(() => element.status === 'done');
    expect(shapesDrawn(element)).to.equal(2);
  });
});
