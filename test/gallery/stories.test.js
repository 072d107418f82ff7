import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { readJson, root } from '../../scripts/lib/paths.mjs';
import { serve } from '../../scripts/lib/serve.mjs';

const TAGS = 'cheeger-set, cheeger-cluster, circle-packing, sphere-packing, equal-area-partition';
/** Accuracy is tested with the solver. Here a story need only reach some valid answer. */
const TIME_LIMIT_MS = 200;
const INDEX = 'gallery--docs';
const CASES_BY_FIGURE = [3, 4, 4, 4, 3, 4, 4];

test('the Storybook', async (t) => {
  const site = mkdtempSync(join(tmpdir(), 'cheeger-storybook-'));
  t.after(() => rmSync(site, { recursive: true }));
  execSync(`npx storybook build --quiet --preview-only --output-dir "${site}"`, { cwd: root, stdio: 'pipe' });
  const entries = Object.values(readJson(site, 'index.json').entries);

  await t.test('has the paper’s 26 cases, figure by figure', () => {
    const figures = entries.flatMap(({ title }) => /^Paper\/Figure (\d)/.exec(title)?.[1] ?? []);
    const expected = CASES_BY_FIGURE.flatMap((count, i) => Array(count).fill(String(i + 1)));
    assert.deepEqual(figures, expected);
  });

  const { origin, close } = await serve({ '/': site, '/favicon.ico': (_, response) => response.end() });
  t.after(close);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(`${origin}/iframe.html`);
  await page.waitForSelector('.sb-show-nopreview');

  await t.test('opens on an index with a thumbnail of each example', async () => {
    assert.equal(entries[0].id, INDEX);
    await page.evaluate(openEntry, INDEX, 'docs');
    await page.waitForSelector('gallery-index >>> [inert] >>> [part~=cell]');
    const linked = await page.$$eval('gallery-index >>> a', (links) => links.map(({ href }) => href.split('/').pop()));
    const examples = entries.filter(({ id, type }) => type === 'story' && !id.startsWith('elements-'));
    assert.deepEqual(
      linked,
      examples.map(({ id }) => id),
    );
    assert.deepEqual(errors, []);
  });

  for (const { id, type } of entries.slice(1)) {
    await t.test(id, async () => {
      errors.length = 0;
      await page.evaluate(openEntry, id, type);
      const tags = `#storybook-${type === 'docs' ? 'docs' : 'root'} :is(${TAGS})`;
      await page.waitForSelector(`.sb-show-errordisplay, ${tags}`);
      const pictures = await page.$$eval(tags, solveAll, TIME_LIMIT_MS);
      assert.deepEqual(errors, []);
      assert(pictures.length > 0, 'it shows no tag');
      for (const picture of pictures) assert.match(picture, /<(path|circle) /);

      await page.waitForSelector('dl[aria-busy]', { hidden: true });
      const text = await page.$eval('body', (body) => body.querySelector('.example')?.innerText ?? '');
      assert.doesNotMatch(text, /NaN|undefined|Infinity/);
      assert.deepEqual(errors, []);
    });
  }

  await t.test('a tag’s docs page has its API table', async () => {
    await page.evaluate(openEntry, 'elements-circle-packing--docs', 'docs');
    const table = await page.waitForSelector('#storybook-docs .docblock-argstable ::-p-text(cheeger-result)');
    const text = await table.evaluate((cell) => cell.closest('table').textContent);
    for (const name of ['radius', 'time-limit-ms', 'solved', 'toSvg()', '--cheeger-ink', '::part(caption)'])
      assert(text.includes(name), name);
  });
});

/** Runs in the page, and does what a click in the sidebar does. Loading the page anew would take most of the time. */
function openEntry(storyId, viewMode) {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
  return new Promise((resolve, reject) => {
    channel.once(`${viewMode}Rendered`, () => resolve());
    for (const failure of ['storyThrewException', 'storyErrored', 'storyMissing']) {
      channel.once(failure, (detail) => reject(new Error(`${failure}: ${JSON.stringify(detail)}`)));
    }
    channel.emit('setCurrentStory', { storyId, viewMode });
  });
}

/** Runs in the page. It rejects with a tag's error. */
async function solveAll(elements, timeLimitMs) {
  await Promise.all(elements.map((element) => Object.assign(element, { timeLimitMs }).solved));
  return elements.map((element) => element.toSvg());
}
