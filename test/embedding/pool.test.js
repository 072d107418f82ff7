import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertSevenInADisk, SEVEN_IN_A_DISK } from '../support/known.js';
import { solved, useBrowser } from '../support/site.js';

const { show } = useBrowser();

const ENDLESS =
  '<circle-packing id="endless" domain="disk" k="40" effort="Infinity" time-limit-ms="100000"></circle-packing>';

const once = (page, type) => new Promise((resolve) => page.once(type, resolve));

function waitForEvent(page, type, id) {
  const test = (type, id) => window.observed.events.some((event) => event.type === type && event.id === id);
  return page.waitForFunction(test, {}, type, id);
}

it('30 elements share the cores, and the visible ones go first', async () => {
  const tag = (seed) => `<circle-packing seed="${seed}" k="3" effort="0" loading="eager"></circle-packing>`;
  const seeds = Array.from({ length: 30 }, (_, index) => 101 + index);
  const [far, visible] = [seeds.slice(0, 27), seeds.slice(27)];
  // Two endless runs hold the workers until all 30 are in the queue, and the browser has said which are visible.
  const { page } = await show(
    `<style>circle-packing { display: inline-block; width: 150px }</style>
    <span>${ENDLESS}${ENDLESS.replace('endless', 'other')}</span>`,
  );
  for (const id of ['endless', 'other']) await waitForEvent(page, 'progress', id);
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    `<div style="position: absolute; top: 5000px">${far.map(tag).join('')}</div>${visible.map(tag).join('')}`,
  );
  // Each tag has its domain described by a worker before its run joins the queue.
  await page.waitForFunction(() => window.observed.workers.answered >= 32);
  await page.evaluate(async () => {
    await new Promise((resolve) => new IntersectionObserver(resolve).observe(document.body));
    await new Promise(requestAnimationFrame);
    document.querySelector('span').remove();
    await Promise.all([...document.querySelectorAll('circle-packing')].map((element) => element.solved));
  });

  const { events, workers } = await page.evaluate(() => window.observed);
  const started = [...new Set(workers.seeds)].filter((seed) => seeds.includes(seed));
  assert.deepEqual(started.slice(0, 3).sort(), visible);
  assert.equal(events.filter(({ type }) => type === 'result').length, 30);
  assert.equal(workers.peak, 2);
});

it('a visible element is not kept waiting by one that is off screen', async () => {
  const { page } = await show(`<div style="position: absolute; top: 5000px">${ENDLESS}</div>`, { cores: 1 });
  await page.$eval('#endless', (element) => element.setAttribute('loading', 'eager'));
  await waitForEvent(page, 'progress', 'endless');
  await page.evaluate((html) => document.body.insertAdjacentHTML('afterbegin', html), SEVEN_IN_A_DISK);
  assertSevenInADisk(await solved(page, 'circle-packing'));
  assert.equal(await page.$eval('#endless', (element) => element.status), 'running');
});

it('a removed element gives its worker to the next', async () => {
  const { page } = await show(ENDLESS, { cores: 1 });
  await waitForEvent(page, 'progress', 'endless');
  await page.evaluate((html) => (document.body.innerHTML = html), SEVEN_IN_A_DISK);
  assertSevenInADisk(await solved(page, 'circle-packing'));
});

for (const html of [
  '<cheeger-cluster domain="square" k="3"></cheeger-cluster>',
  '<circle-packing domain="l-shape" k="14"></circle-packing>',
]) {
  it(`one worker and three give the same answer to ${html}`, async () => {
    const { page } = await show('', { cores: 3 });
    // A run waits for no help, so a short one can end before a second worker has started. A longer one follows then.
    let effort = 1;
    let helped = await solveWith(page, html, effort);
    while (!helped.tasksDone && effort < 16) helped = await solveWith(page, html, (effort *= 2));
    assert(helped.tasksDone > 0, 'no other worker did a task');

    const alone = await solveWith((await show('', { cores: 1 })).page, html, effort);
    assert.deepEqual(alone, { result: helped.result, tasksDone: 0 });
  });
}

function solveWith(page, html, effort) {
  return page.evaluate(
    async (html, effort) => {
      document.body.innerHTML = html;
      const result = await Object.assign(document.body.firstChild, { effort }).solved;
      return {
        result: { ...result, run: { ...result.run, elapsedMs: 0 } },
        tasksDone: window.observed.workers.tasksDone,
      };
    },
    html,
    effort,
  );
}

it('a run survives the crash of its worker', async () => {
  const { page } = await show(ENDLESS, { cores: 1 });
  await waitForEvent(page, 'progress', 'endless');
  const replaced = once(page, 'workercreated');
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error('crash')), 100));
  await replaced;
  await page.evaluate(() => (window.observed.events = []));
  await waitForEvent(page, 'progress', 'endless');
  assert.equal(await page.$eval('#endless', (element) => element.status), 'running');
});

it('adding and removing 200 elements leaks no worker, node, listener or memory', async () => {
  const { page } = await show('');
  /** Each tenth element finishes. The others are removed while they wait or run. */
  const addAndRemove = (count) =>
    page.evaluate(async (count) => {
      for (let added = 0; added < count; added += 10) {
        const tag = (_, seed) => `<circle-packing k="3" effort="0" seed="${seed}" loading="eager"></circle-packing>`;
        document.body.innerHTML = Array.from({ length: 10 }, tag).join('');
        await document.body.firstChild.solved;
      }
      document.body.replaceChildren();
    }, count);
  const measure = async () => {
    await page.waitForFunction(() => window.observed.workers.alive === 0 && (window.observed.events = []));
    while (page.workers().length > 0) await once(page, 'workerdestroyed');
    const session = await page.createCDPSession();
    for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
    return page.metrics();
  };

  await addAndRemove(50);
  const before = await measure();
  await addAndRemove(200);
  const after = await measure();
  assert.equal(after.Nodes, before.Nodes);
  assert.equal(after.JSEventListeners, before.JSEventListeners);
  // The engine's compiled code grows a little. A leak of every element would be far above this bound.
  const growth = after.JSHeapUsedSize - before.JSHeapUsedSize;
  assert(growth < 300_000, `the heap grew by ${growth} bytes`);
});
