// Pages that are opened from disk, beside the standalone script and nothing else.
import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { dist } from '../../scripts/lib/paths.mjs';
import { assertSevenInADisk, SEVEN_IN_A_DISK } from '../support/known.js';
import { scratchFolder, sh } from '../support/project.js';
import { CDN_FOLDER, solved, useBrowser } from '../support/site.js';

const { visit } = useBrowser();
const folder = scratchFolder();
copyFileSync(join(CDN_FOLDER, 'cheeger-elements.standalone.js'), join(folder, 'tags.js'));
const baked = await sh(
  folder,
  `node "${join(dist, 'cli.js')}" circle-packing --domain disk --k 6 --controls --format html`,
);
const observed = (page) => page.evaluate(() => window.observed);

function open(body, script = '<script src="tags.js"></script>') {
  writeFileSync(join(folder, 'post.html'), `<!doctype html>${script}<body>${body}`);
  return visit(pathToFileURL(join(folder, 'post.html')).href);
}

it('the standalone script solves in a worker', async () => {
  const page = await open(SEVEN_IN_A_DISK);
  assertSevenInADisk(await solved(page, 'circle-packing'));
  assert((await observed(page)).workers.answered > 0);
});

it('the standalone script holds the library that unites meshes', async () => {
  const page = await open('<sphere-packing k="1" hidden></sphere-packing>');
  const { warnings } = await page.$eval('sphere-packing', (element) => {
    const [corners, faces] = [
      [0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 0, 3],
      [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
    ];
    const positions = [...corners, ...corners.map((x) => x + 0.5)];
    element.domain = { positions, triangles: [...faces, ...faces.map((vertex) => vertex + 4)] };
    return element.solved;
  });
  assert.match(warnings.join(), /united/);
});

it('a baked figure shows its picture without the script', async () => {
  const page = await open(baked, '');
  assert((await (await page.$('circle-packing > svg')).boundingBox()).height > 300);
});

it('a baked figure solves nothing until the reader changes it', async () => {
  const page = await open(baked);
  assert.equal((await solved(page, 'circle-packing')).centres.length, 6);
  assert.deepEqual((await observed(page)).events, []);
  await (await page.waitForSelector('circle-packing >>> input[type=range]')).press('ArrowRight');
  assertSevenInADisk(await solved(page, 'circle-packing'));
});
