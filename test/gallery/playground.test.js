import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, beforeEach, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { pageRoutes } from '../../scripts/lib/page-routes.mjs';
import { dist, root } from '../../scripts/lib/paths.mjs';
import { serve } from '../../scripts/lib/serve.mjs';
import { OFFCUT_DXF } from '../support/known.js';
import { scratchFolder } from '../support/project.js';

const PHONE = { width: 360, height: 640, isMobile: true, hasTouch: true };
const QUICK = 'effort=0&time-limit-ms=500';

const { readDomain, solvePacking } = await import(pathToFileURL(join(dist, 'solver.js')));
const { origin, close } = await serve({ ...pageRoutes('playground', 'main'), '/dist/': dist });
const browser = await launchBrowser();
let page;
let pageErrors;

beforeEach(async () => {
  page = await browser.newPage();
  pageErrors = [];
  page.on('pageerror', (error) => pageErrors.push(error.message));
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(pageErrors, []);
});
after(async () => {
  await browser.close();
  close();
});

const open = (fragment) => page.goto(`${origin}/playground/${fragment}`);
const solved = () => page.$eval('#preview > *', async (element) => ({ ...(await element.solved), cells: undefined }));
const fragment = () => page.evaluate(() => location.hash);
const markup = () => page.$eval('#snippet', (code) => code.textContent.split('\n')[1]);

async function type(name, text) {
  await page.$eval(`[name=${name}]`, (input) => input.select());
  await page.type(`[name=${name}]`, `${text}\n`);
}

test('it opens on 19 discs in the disk, and offers their HTML', async () => {
  await open('');
  assert.equal((await solved()).centres.length, 19);
  assert.equal(await markup(), '<circle-packing domain="disk" k="19"></circle-packing>');
});

test('the URL follows the form, and opens the same settings again', async () => {
  await open('#tag=circle-packing&domain=disk&k=3');
  await page.select('#shapes', 'rectangle(2 1)');
  await type('radius', '0.5');
  await page.click('[name=contacts]');
  assert.equal(await fragment(), '#tag=circle-packing&domain=rectangle%282+1%29&radius=0.5&contacts');
  await page.reload();
  assert.equal(await markup(), '<circle-packing domain="rectangle(2 1)" radius="0.5" contacts></circle-packing>');
  assert.equal((await solved()).centres.length, 2);
});

test('every option in a link reaches the solver, and nothing else reaches the tag', async () => {
  const options = {
    domain: 'disk',
    k: 2,
    alpha: 0.8,
    objective: 'max',
    seed: 3,
    effort: 0,
    resolution: 40,
    epsilon: 2.5,
    p: 20,
    backend: 'js',
  };
  await open(`#tag=cheeger-cluster&${new URLSearchParams(options)}&radius=1&title=other&src=other.svg`);
  const { input } = await solved();
  assert.deepEqual(input, { ...input, ...options });
  assert.doesNotMatch(await markup(), /radius|other/);
});

test('picking a problem shows its tag, and keeps a domain that the user chose', async () => {
  await open('#tag=circle-packing&domain=hexagon&k=3&gap=0.1');
  await page.click('label:has([value=cheeger-set])');
  assert.equal(await fragment(), '#tag=cheeger-set&domain=hexagon');
  await page.click('label:has([value=sphere-packing])');
  assert.equal(await markup(), '<sphere-packing domain="cube" k="14"></sphere-packing>');
});

test('each example link and each named shape solves', async () => {
  await open('');
  const links = await page.$$eval('nav a', (anchors) => anchors.map((anchor) => anchor.hash));
  const shapes = await page.$$eval('#shapes optgroup option', (options) =>
    options.map(({ value, parentNode }) => ({
      tag: parentNode.label === 'Solid' ? 'sphere-packing' : 'circle-packing',
      domain: value,
      k: 2,
    })),
  );
  for (const link of [...links, ...shapes.map((shape) => `#${new URLSearchParams(shape)}`)]) {
    await page.evaluate((hash) => {
      location.hash = hash;
      return new Promise((resolve) => addEventListener('hashchange', () => resolve()));
    }, `${link}&${QUICK}`);
    const { value, input } = await solved();
    assert.equal(input.domain, new URLSearchParams(link).get('domain'));
    assert(value > 0, link);
  }
});

test('the copied HTML holds what was typed, as text', async () => {
  const domain = `path("M0 0 <b>&amp; 'x'")`;
  await browser.defaultBrowserContext().overridePermissions(origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await open('');
  await type('domain', domain);
  await page.click('#copy-html');
  await page.waitForSelector('#notice ::-p-text(is copied)');
  const pasted = await page.evaluate(async () => {
    const parsed = new DOMParser().parseFromString(await navigator.clipboard.readText(), 'text/html');
    return [...parsed.body.querySelectorAll(':not(style)')].map((element) => element.getAttribute('domain'));
  });
  assert.deepEqual(pasted, [domain]);
});

test('a bad domain shows an error, and correcting it solves', async () => {
  await open('#tag=circle-packing&domain=sqare&k=4');
  await page.waitForSelector('#preview > * >>> [part=error] ::-p-text(square)');
  await type('domain', 'square');
  assert(Math.abs((await solved()).value - 0.25) < 1e-9);
});

test('a chosen or dropped file becomes the domain, until a shape is picked', async () => {
  await open(`#tag=circle-packing&domain=disk&k=2&${QUICK}`);
  await (await page.$('#file')).uploadFile(join(root, 'stories/files/sheet.svg'));
  await page.waitForSelector('#preview [src]');
  assert.equal((await solved()).unit, 'mm');

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['x,y\n0,0\n8,0\n8,4\n0,4\n'], 'my plot #2.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  });
  assert(Math.abs((await solved()).value - 2) < 1e-6);
  assert.match(await markup(), /^<circle-packing src="my%20plot%20%232.csv" k="2" /);
  assert(await page.$eval('#copy-link', (button) => button.disabled));

  await page.select('#shapes', 'square');
  assert.equal((await solved()).input.domain, 'square');
});

test('a dropped DXF is filled with discs, which download as a DXF', async () => {
  await open('#tag=circle-packing&domain=disk&k=2');
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'offcut.dxf'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, OFFCUT_DXF);
  await type('diameter', '40mm');
  await type('gap', '2mm');
  assert.deepEqual((await solved()).radii, Array(7).fill(20));

  const downloadPath = scratchFolder();
  const session = await browser.target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath, eventsEnabled: true });
  const downloaded = new Promise((resolve) =>
    session.on('Browser.downloadProgress', ({ state }) => state === 'completed' && resolve()),
  );
  await page.click('#downloads [value=dxf]');
  await downloaded;
  const domain = await readDomain(readFileSync(join(downloadPath, 'circle-packing.dxf')));
  const { cells, density, unit } = await solvePacking({ domain, k: 1, effort: 0 });
  assert.equal(unit, 'mm');
  assert(Math.abs(cells[0].measure / density / Math.PI - (65 ** 2 - 7 * 20 ** 2)) < 0.01);
});

test('on a phone, a sideways swipe turns a solid and an upward one scrolls the page', async () => {
  await page.setViewport(PHONE);
  await open(`#tag=sphere-packing&domain=cube&k=3&${QUICK}`);
  await solved();
  const { x, y, width, height } = await (await page.waitForSelector('#preview > * >>> canvas')).boundingBox();
  const picture = () => page.$eval('#preview > *', (element) => element.toSvg());
  const swipe = async (right, down) => {
    const finger = await page.touchscreen.touchStart(x + width / 2, y + height / 2);
    for (const fraction of [0.3, 0.6, 1])
      await finger.move(x + width / 2 + fraction * right, y + height / 2 + fraction * down);
    await finger.end();
  };
  const initial = await picture();
  await swipe(90, 0);
  assert.notEqual(await picture(), initial);
  assert.deepEqual(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth]), [0, PHONE.width]);
  await swipe(0, -120);
  await page.waitForFunction(() => scrollY > 0);
});

test('on a phone, the figure stays in view while a setting far below it is changed', async () => {
  await page.setViewport(PHONE);
  await open(`#tag=circle-packing&domain=disk&k=3&${QUICK}`);
  await page.focus('[name=contacts]');
  const [figure, input] = await Promise.all(
    ['#preview', '[name=contacts]'].map(async (selector) => (await page.$(selector)).boundingBox()),
  );
  assert(
    figure.y >= 0 && figure.y + figure.height < input.y && input.y < PHONE.height,
    JSON.stringify([figure, input]),
  );
});

test('a corner that is moved on the figure reaches the form, the HTML and the link', async () => {
  await open('#tag=cheeger-set&domain=square&editable');
  await (await page.waitForSelector('#preview > * >>> [part=handle]')).focus();
  await page.keyboard.press('ArrowRight');
  await page.waitForFunction(() => location.hash.includes('polygon'));
  const { domain } = (await solved()).input;
  assert.equal(await page.$eval('#domain', (input) => input.value), domain);
  assert.equal(await markup(), `<cheeger-set domain="${domain}" editable></cheeger-set>`);
});

test('a long search can be stopped', async () => {
  await open('#tag=circle-packing&domain=square&k=23&effort=1e9');
  await page.locator('#stop').click();
  assert.equal((await solved()).run.stoppedBy, 'stop');
});

for (const scheme of ['light', 'dark']) {
  test(`axe finds nothing in the ${scheme} page`, async () => {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
    await open('#tag=circle-packing&domain=disk&k=3');
    await solved();
    await page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));
    await page.evaluate(readFileSync(join(root, 'node_modules/axe-core/axe.min.js'), 'utf8'));
    const violations = await page.evaluate(async () => (await window.axe.run()).violations);
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  });
}
