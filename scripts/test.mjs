// Runs every suite, even after one has failed, and prints the counts of all.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './lib/paths.mjs';
import { installIfNeeded, run, succeeds } from './lib/run.mjs';

/** Node would leave one core idle, which on two is half. Many browsers at once would compete for the cores. */
const CONCURRENCY = Math.min(availableParallelism(), 4);

await installIfNeeded();
const { findChrome, findFirefox } = await import('./lib/browser.mjs');
process.env.CHROME_PATH = await findChrome();

const scratch = mkdtempSync(join(tmpdir(), 'cheeger-test-'));
const total = { passed: 0, failed: 0 };
const failedSuites = [];

await Promise.all([
  run('npm run build').then(() => suite('types', 'tsc && tsc --project tsconfig.dev.json')),
  suite('format', 'prettier --check --log-level warn .').then(() => suite('lint', 'eslint --max-warnings 0 .')),
]);
await suite(
  'modules in Node',
  nodeTests(['solver', 'export', 'cli', 'runtime', 'bench', 'playground'], '--import tsx'),
);
await Promise.all([
  suite('elements in Chromium', 'wtr'),
  findFirefox()
    ? suite('elements in Firefox', 'wtr', { TEST_BROWSER: 'firefox' })
    : console.log('Firefox is not installed, so the elements are tested in Chromium alone.'),
]);
await suite('pages and package', nodeTests(['embedding', 'package', 'gallery']));

rmSync(scratch, { recursive: true });
if (failedSuites.length > 0) console.log(`\nFailures in: ${failedSuites.join(', ')}`);
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;

/** A test runner leaves its counts in the file that TEST_COUNTS names. Any other command counts as one test. */
async function suite(name, command, env = {}) {
  const began = performance.now();
  const countsFile = join(scratch, `${name}.json`);
  writeFileSync(countsFile, '{}');
  const ok = await succeeds(command, { ...env, TEST_COUNTS: countsFile });
  const { passed = Number(ok), failed = 0 } = JSON.parse(readFileSync(countsFile, 'utf8'));
  const failures = Math.max(failed, Number(!ok));
  total.passed += passed;
  total.failed += failures;
  if (failures > 0) failedSuites.push(name);
  console.log(`── ${name}: ${failures > 0 ? 'FAILED' : 'ok'} in ${((performance.now() - began) / 1000).toFixed(0)} s`);
}

function nodeTests(folders, flags = '') {
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, 'test', folder), { recursive: true })
      .filter((file) => file.endsWith('.test.js'))
      .map((file) => join('test', folder, file)),
  );
  const reporters = ['spec', './scripts/lib/test-counts.mjs'].map(
    (reporter) => `--test-reporter ${reporter} --test-reporter-destination stdout`,
  );
  return `node --test --test-concurrency ${CONCURRENCY} ${flags} ${reporters.join(' ')} ${files.join(' ')}`;
}
