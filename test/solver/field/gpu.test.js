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
    external: ['node:*'],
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

test('each field of an atlas takes the same steps as on the CPU', () =>
  inPage(async (run) => {
    for (const name of Object.keys(CASES)) {
      for (const { value, density } of await run('compareWithJs', name, 12)) {
        assert(value < 1e-4 && density < 2e-3, `${name}: ${value}, ${density}`);
      }
    }
  }));

test('steps read nothing back and create no texture, and no texture leaks', async () => {
  const rounds = await inPage((run) => run('countTraffic'));
  for (const { reads, warm, later } of rounds) assert.deepEqual([reads, later], [1, warm]);
  assert.equal(rounds[3].later, rounds[1].later);
});

test('a whole field agrees with the CPU, also when the GPU fails on the way', async () => {
  const cpu = await solveField({ backend: 'cpu', resolution: 48 });
  for (const [fault, expected, reason] of [
    ['none', 'gpu', /^$/],
    ['lost context', 'wasm', /context was lost/],
    ['GL error', 'wasm', /WebGL reported the error 0x500/],
    ['failed allocation', 'wasm', /WebGL reported the error/],
  ]) {
    const { backend, fallbackReason = '', value } = await solveField({ backend: 'gpu', resolution: 48 }, fault);
    assert.equal(backend, expected, fault);
    assert.match(fallbackReason, reason);
    assert(Math.abs(value / cpu.value - 1) < 1e-3, `${fault}: ${value} against ${cpu.value}`);
  }
});

test('a device with wrong floats fails the self-test', async () => {
  const { backend, fallbackReason } = await solveField({ backend: 'gpu' }, 'wrong floats');
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /known-answer check/);
});

test('auto leaves small work to the CPU, and never takes a software renderer', async () => {
  assert.equal((await solveField({})).fallbackReason, undefined);
  const { backend, fallbackReason } = await solveField({ resolution: 640 });
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /software renderer/);
});

test('auto gives up a GPU that is slower in the timed trial', async () => {
  const { backend, fallbackReason } = await solveField({ resolution: 640 }, 'reports hardware');
  assert.equal(backend, 'wasm');
  assert.match(fallbackReason, /not clearly faster than the CPU/);
});
