// What only a driven browser can show of a reader's page: real scrolling, forced colours and the pixel ratio.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { useBrowser } from '../support/site.js';

const { show } = useBrowser();

async function showSolved(tag) {
  const { page } = await show(`<${tag} k="2" effort="0"></${tag}><div style="height: 400vh"></div>`);
  await page.$eval(tag, (element) => element.solved);
  return page;
}

for (const tag of ['circle-packing', 'sphere-packing']) {
  it(`the wheel and a swipe over <${tag}> scroll the page`, async () => {
    const page = await showSolved(tag);
    await page.mouse.move(200, 200);
    await page.mouse.wheel({ deltaY: 40 });
    await page.waitForFunction(() => scrollY >= 40);

    const session = await page.createCDPSession();
    await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
    await page.touchscreen.touchStart(200, 350);
    for (let y = 330; y > 100; y -= 20) await page.touchscreen.touchMove(200, y);
    await page.touchscreen.touchEnd();
    await page.waitForFunction(() => scrollY > 140);
  });
}

it('under forced colours, lines take the system’s colour over the author’s', async () => {
  const page = await showSolved('circle-packing');
  const session = await page.createCDPSession();
  const features = Object.entries({ 'forced-colors': 'active', 'prefers-color-scheme': 'dark' });
  await session.send('Emulation.setEmulatedMedia', { features: features.map(([name, value]) => ({ name, value })) });
  const lines = await page.$eval('circle-packing', (element) => {
    element.style.setProperty('--cheeger-ink', 'black');
    return ['wall', 'edge'].map((part) => {
      const { stroke, strokeOpacity } = getComputedStyle(element.shadowRoot.querySelector(`[part=${part}]`));
      return `${stroke} ${strokeOpacity}`;
    });
  });
  assert.deepEqual(lines, Array(2).fill('rgb(255, 255, 255) 1'));
});

it('a 3D picture follows its size and the pixel ratio', async () => {
  const page = await showSolved('sphere-packing');
  const widthBecomes = (pixels) =>
    page.waitForFunction(
      (wanted) => document.querySelector('sphere-packing').shadowRoot.querySelector('canvas').width === wanted,
      {},
      pixels,
    );
  await page.$eval('sphere-packing', (element) => (element.style.width = '200px'));
  await widthBecomes(200);
  await page.setViewport({ width: 700, height: 600, deviceScaleFactor: 2 });
  await widthBecomes(400);
});
