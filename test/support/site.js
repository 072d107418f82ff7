// Pages in Chromium that load the CDN bundle from a second origin, as a blog would.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { dist } from '../../scripts/lib/paths.mjs';
import { serve } from '../../scripts/lib/serve.mjs';

export const CDN_FOLDER = join(dist, 'cdn');
/** Only a test that fails waits this long, so it can allow for a very busy machine. */
const TIMEOUT_MS = 120_000;

/** One browser for a test file. Whatever a test opens is closed after it, and an uncaught error fails it. */
export function useBrowser() {
  let browser;
  const cleanups = [];
  const uncaught = [];
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
    assert.deepEqual(uncaught.splice(0), []);
  });

  /** Serves `routes` until the test ends, and gives the origin. */
  async function host(routes) {
    const { origin, close } = await serve(routes);
    cleanups.push(close);
    return origin;
  }

  /** `cores` is what the page is told that it has. */
  async function visit(url, { cores = 2 } = {}) {
    const page = await browser.newPage();
    page.setDefaultTimeout(TIMEOUT_MS);
    cleanups.push(() => page.close());
    page.on('pageerror', (error) => uncaught.push(error.message));
    await page.evaluateOnNewDocument(instrumentPage, cores);
    await page.goto(url);
    return page;
  }

  /**
   * Shows `body`. `policy` and `head` are functions of the CDN's origin; `routes` are served by the page's own origin;
   * the CDN fails the files for which `failsToLoad` holds.
   */
  async function show(body, { policy, head = scriptTag, routes, failsToLoad, cores } = {}) {
    const fetched = new Set();
    const files = sirv(CDN_FOLDER, { dev: true });
    const cdn = await host({
      '/': (request, response) => {
        const file = request.url.slice(1);
        fetched.add(file);
        response.setHeader('access-control-allow-origin', '*');
        if (failsToLoad?.(file)) response.writeHead(503).end();
        else files(request, response);
      },
    });
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${head(cdn)}<body>${body}`;
    const headers = { 'content-type': 'text/html', ...(policy && { 'content-security-policy': policy(cdn) }) };
    const origin = await host({ ...routes, '/page': (_, response) => response.writeHead(200, headers).end(html) });
    return { page: await visit(`${origin}/page`, { cores }), cdn, fetched };
  }

  return { host, visit, show };
}

export function scriptTag(cdn) {
  return `<script type="module" src="${cdn}/cheeger-elements.js"></script>`;
}

export function solved(page, selector) {
  return page.$eval(selector, (element) => element.solved);
}

export function gzippedBytes(files) {
  return [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(CDN_FOLDER, file))).length, 0);
}

/** Runs in the page before all else, and fills `window.observed`. */
function instrumentPage(cores) {
  const workers = { alive: 0, peak: 0, answered: 0, tasksDone: 0, seeds: [] };
  const observed = (window.observed = { events: [], violations: [], workers });
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: cores });
  document.addEventListener('securitypolicyviolation', (event) => observed.violations.push(event.effectiveDirective));
  for (const type of ['start', 'progress', 'result', 'error']) {
    document.addEventListener(`cheeger-${type}`, ({ target }) => observed.events.push({ type, id: target.id }));
  }
  window.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      workers.peak = Math.max(workers.peak, ++workers.alive);
      this.addEventListener('message', ({ data }) => (workers.answered += Number(data.type === 'outcome')));
    }
    postMessage(message) {
      workers.tasksDone += Number(message.type === 'done');
      if (message.request?.kind === 'solve') workers.seeds.push(message.request.options.seed);
      super.postMessage(message);
    }
    terminate() {
      workers.alive--;
      super.terminate();
    }
  };
}
