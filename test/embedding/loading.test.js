import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertSevenInADisk, SEVEN_IN_A_DISK } from '../support/known.js';
import { CDN_FOLDER, scriptTag, solved, useBrowser } from '../support/site.js';

const { show } = useBrowser();

/** Solves, and tells where and with what. */
async function solveUnder(options) {
  const { page } = await show(SEVEN_IN_A_DISK, options);
  const result = await solved(page, 'circle-packing');
  assertSevenInADisk(result);
  const { workers, violations, events } = await page.evaluate(() => window.observed);
  assert(events.some(({ type }) => type === 'progress'));
  return { page, violations, inWorker: workers.answered > 0, backend: result.run.backend };
}

it('one script tag from another origin solves in a worker, with WebAssembly', async () => {
  const { inWorker, backend } = await solveUnder({});
  assert.deepEqual({ inWorker, backend }, { inWorker: true, backend: 'wasm' });
});

describe('under a Content-Security-Policy', () => {
  it('the policy in the docs gives full speed, and is never violated', async () => {
    const policy = (cdn) => `default-src 'none'; script-src ${cdn} blob: 'wasm-unsafe-eval'; worker-src blob:`;
    const { inWorker, backend, violations } = await solveUnder({ policy });
    assert.deepEqual({ inWorker, backend, violations }, { inWorker: true, backend: 'wasm', violations: [] });
  });

  const strict = {
    'no blob, eval, WebAssembly or inline style': (cdn) => `default-src 'none'; script-src ${cdn}`,
    'a worker from a blob, but no script from one': (cdn) => `default-src 'none'; script-src ${cdn}; worker-src blob:`,
    'Trusted Types': (cdn) => `script-src ${cdn} blob:; require-trusted-types-for 'script'; trusted-types lit-html`,
  };
  for (const [name, policy] of Object.entries(strict)) {
    it(`${name}: it solves on the main thread, and draws`, async () => {
      const { page, inWorker, backend } = await solveUnder({ policy });
      assert.deepEqual({ inWorker, backend }, { inWorker: false, backend: 'js' });
      await page.waitForSelector('circle-packing >>> [part~=cell]', { visible: true });
    });
  }

  const configured = (workerUrl) => ({
    policy: () => `default-src 'none'; script-src 'self' 'wasm-unsafe-eval'`,
    head: () => '<script type="module" src="/setup/"></script>',
    routes: {
      '/vendor/': CDN_FOLDER,
      '/setup/': (_, response) =>
        response
          .writeHead(200, { 'content-type': 'text/javascript' })
          .end(`import { configure } from '/vendor/cheeger-elements.js'; configure({ workerUrl: '${workerUrl}' });`),
    },
  });

  it('a worker URL gives full speed with no blob', async () => {
    const { inWorker, backend, violations } = await solveUnder(configured('/vendor/worker.js'));
    assert.deepEqual({ inWorker, backend, violations }, { inWorker: true, backend: 'wasm', violations: [] });
  });

  it('a wrong worker URL still solves', async () => {
    assert.equal((await solveUnder(configured('/vendor/missing.js'))).inWorker, false);
  });
});

it('loaded twice, it solves once, and both copies configure one pool', async () => {
  const head = (cdn) => scriptTag(cdn) + scriptTag('/again');
  const { page } = await show('', { head, routes: { '/again/': CDN_FOLDER } });
  await page.evaluate(
    async (url, html) => {
      (await import(url)).configure({ maxWorkers: 0 });
      document.body.innerHTML = html;
    },
    '/again/cheeger-elements.js',
    SEVEN_IN_A_DISK,
  );
  assertSevenInADisk(await solved(page, 'circle-packing'));
  const { workers, events } = await page.evaluate(() => window.observed);
  assert.equal(workers.peak, 0);
  assert.equal(events.filter(({ type }) => type === 'start').length, 1);
});

for (const [part, pattern] of [
  ['the solver', /^(inline|worker)-/],
  ['one problem', /problems-packing/],
]) {
  it(`when ${part} cannot be fetched, the tag fails with load-failed`, async () => {
    const { page } = await show(SEVEN_IN_A_DISK, { failsToLoad: (file) => pattern.test(file) });
    assert.equal(await page.$eval('circle-packing', (tag) => tag.solved.catch(({ code }) => code)), 'load-failed');
  });
}

it('gpu.js leaves the global GPU as it was, also on the main thread', async () => {
  const { page, cdn, fetched } = await show('');
  const outcome = await page.evaluate(async (url) => {
    const before = window.GPU;
    (await import(url)).configure({ maxWorkers: 0 });
    document.body.innerHTML = '<cheeger-set domain="square" backend="gpu" effort="0" resolution="24"></cheeger-set>';
    const { run } = await document.querySelector('cheeger-set').solved;
    return { backend: run.backend, unchanged: window.GPU === before };
  }, `${cdn}/cheeger-elements.js`);
  assert.deepEqual(outcome, { backend: 'gpu', unchanged: true });
  assert([...fetched].some((file) => file.includes('gpu-js')));
});
