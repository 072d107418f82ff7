import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { createServer } from 'vite';
import { dist, readJson, root } from '../../scripts/lib/paths.mjs';
import { linkPackages, pack, projectWith, sh } from '../support/project.js';
import { useBrowser } from '../support/site.js';

const { host, visit } = useBrowser();
const project = await projectWith(await pack());

it('plain HTML', async () => {
  await drive(`${await host({ '/examples/': join(root, 'examples'), '/dist/': dist })}/examples/html/`);
});

for (const name of ['react', 'vue']) {
  it(`${name}, built by Vite`, async () => drive(await host({ '/': join(await built(name), 'dist') })));
}

it("vue, under Vite's dev server", async (test) => {
  const server = await createServer({ root: copied('vue', 'dev'), server: { host: '127.0.0.1' }, logLevel: 'error' });
  test.after(() => server.close());
  await drive((await server.listen()).resolvedUrls.local[0]);
});

it('VitePress, rendered on the server', async () => {
  const site = join(await built('vitepress'), '.vitepress/dist');
  assert.match(readFileSync(join(site, 'index.html'), 'utf8'), /<circle-packing[^>]*>\s*Seven equal circles/);
  await drive(await host({ '/': site }));
});

/** Every example shows 7 circles in a disk, with an input for their number and an output for their radius. */
async function drive(url) {
  const page = await visit(url);
  const shows = (radius) =>
    page.waitForFunction((text) => document.querySelector('output')?.textContent === text, {}, radius.toFixed(6));
  await shows(1 / 3);
  await page.click('input[type=number]', { count: 3 });
  await page.keyboard.type('2');
  await shows(1 / 2);
  const { events, workers } = await page.evaluate(() => window.observed);
  assert.equal(events.filter(({ type }) => type === 'start').length, 2, 'a render started a run');
  assert(workers.answered > 0, 'the worker was lost');
}

async function built(name) {
  const folder = copied(name, 'build');
  await sh(folder, 'npm run build');
  return folder;
}

/** Copies an example into the project. */
function copied(name, purpose) {
  const [example, folder] = [join(root, 'examples', name), join(project, `${name}-${purpose}`)];
  cpSync(example, folder, { recursive: true, filter: (path) => path !== join(example, 'node_modules') });
  const { dependencies, devDependencies } = readJson(example, 'package.json');
  linkPackages(project, Object.keys({ ...dependencies, ...devDependencies }));
  return folder;
}
