import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { CHROME_FLAGS, findChrome, findFirefox } from './scripts/lib/browser.mjs';
import { dist } from './scripts/lib/paths.mjs';
import { browserCountReporter } from './scripts/lib/test-counts.mjs';

/** The tests import `cheeger-elements` and get what ships, byte for byte. */
const builtPackage = {
  name: 'built-package',
  resolveImport: ({ source }) => (source === 'cheeger-elements' ? '/dist/cdn/cheeger-elements.js' : undefined),
};

async function serveDist(context, next) {
  const file = context.path.match(/^\/dist\/(cdn\/[\w.-]+\.js)$/)?.[1];
  if (!file) return next();
  context.type = 'js';
  context.body = await readFile(join(dist, file));
}

const chrome = chromeLauncher({ launchOptions: { executablePath: await findChrome(), args: CHROME_FLAGS } });
const firefox = chromeLauncher({ launchOptions: { browser: 'firefox', executablePath: findFirefox(), args: [] } });
firefox.name = 'Firefox';
const inFirefox = process.env.TEST_BROWSER === 'firefox';

export default {
  files: inFirefox ? 'test/components/core*.test.js' : 'test/{components,render}/**/*.test.js',
  browsers: [inFirefox ? firefox : chrome],
  // Given `localhost` or 127.0.0.1, the runner listens on every interface.
  hostname: process.platform === 'linux' ? '127.0.0.2' : '::1',
  // Both browsers' runners may start at the same moment.
  port: inFirefox ? 8200 : 8100,
  // A page in the background gets no animation frames.
  concurrency: 1,
  nodeResolve: true,
  reporters: [defaultReporter(), browserCountReporter],
  middleware: [serveDist],
  plugins: [builtPackage, esbuildPlugin({ ts: true, tsconfig: 'tsconfig.json' })],
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: 300_000,
  browserStartTimeout: 60_000,
  testsStartTimeout: 60_000,
};
