// The GPU back end, in Chromium. A software renderer shows that it is right, not how fast it is.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import { CASES } from './fixtures.js';

let browser, script;

before(async () => {
  const entryPoints = [fileURLToPath(new URL('gpu-page.js', import.meta.url))];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    write: false,
    globalName: 'experiments',
  });
  script = outputFiles[0].text;
  browser = await launchBrowser(['--use-angle=swiftshader']);
});

after(() => browser.close());

async function inPage(work) {
  const page = await browser.newPage();
  await page.addScriptTag({ content: script });
  const run = (name, ...values) => page.evaluate((key, rest) => globalThis.experiments[key](...rest), name, values);
  try {
    return await work(run);
  } finally {
    await page.close();
  }
}

const solveField = (options, fault) => inPage((run) => run('solveField', options, fault));

test('the energy and its gradient match the CPU and finite differences', () =>
  inPage(async (run) => {
    for (const name of Object.keys(CASES)) {
      const { value, gradient, differences } = await run('compareWithJs', name);
      assert(value < 1e-5 && gradient < 1e-4 && differences < 2e-3, `${name}: ${value}, ${gradient}, ${differences}`);
    }
  }));

test('only sums are read back, and no texture leaks', async () => {
  const rounds = await inPage((run) => run('countTraffic'));
  for (const { steps, evaluations, reads, bytes, fieldBytes, warm, later } of rounds) {
    assert(reads <= 6 * steps + evaluations, `${reads} read-backs in ${steps} steps`);
    assert(bytes / steps < 0.05 * fieldBytes, `${bytes / steps} bytes a step, of a field of ${fieldBytes}`);
    assert(later <= warm + 2, `${warm} live textures became ${later}`);
  }
  assert.equal(rounds[2].disposed, rounds[1].disposed);
});

test('a whole field agrees with the CPU, also when the context is lost on the way', async () => {
  const cpu = await solveField({ backend: 'cpu', resolution: 48 });
  const gpu = await solveField({ backend: 'gpu', resolution: 48 });
  const recovered = await solveField({ backend: 'gpu', resolution: 48 }, 'lost context');
  assert.deepEqual([cpu.backend, gpu.backend, recovered.backend], ['wasm', 'gpu', 'wasm']);
  assert.match(recovered.fallbackReason, /context was lost/);
  for (const { value } of [gpu, recovered]) assert(Math.abs(value / cpu.value - 1) < 1e-3);
});

test('a device with wrong floats fails the self-test', async () => {
  const { backend, fallbackReason } = await solveField({ backend: 'gpu' }, 'wrong floats');
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /known-answer check/);
});

test('auto leaves small work to the CPU, and never takes a software renderer', async () => {
  assert.equal((await solveField({})).fallbackReason, undefined);
  const { backend, fallbackReason } = await solveField({ resolution: 512 });
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /software renderer/);
});

test('auto gives up a GPU that is slower in the timed trial', async () => {
  const { backend, fallbackReason } = await solveField({ resolution: 512 }, 'reports hardware');
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /slower than the CPU/);
});
