// npm run bench [-- PATTERN]   prints the tables, for the cases whose label matches
// npm run bench -- --page      serves the same benchmark as a page
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/lib/browser.mjs';
import { root } from '../scripts/lib/paths.mjs';
import { serve } from '../scripts/lib/serve.mjs';
import { report } from './report.js';

const outdir = join(root, 'node_modules/.cache/bench');
const bundling = { bundle: true, format: 'esm', outdir };
await build({ ...bundling, entryPoints: [join(root, 'bench/page.js')] });
await build({
  ...bundling,
  entryPoints: [join(root, 'bench/measure.js')],
  outExtension: { '.js': '.mjs' },
  external: ['gpu.js'],
});
copyFileSync(join(root, 'bench/index.html'), join(outdir, 'index.html'));
const server = await serve({ '/': outdir });

const [argument = '.'] = process.argv.slice(2);
if (argument === '--page') {
  console.log(`The benchmark is at ${server.origin}/`);
} else {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(server.origin);
  const inPage = (...call) => page.evaluate((values) => globalThis.bench.measure(...values), call);
  const measure = (...call) => (call.includes('gpu') ? inPage(...call) : inOwnProcess(...call));
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  await report(measure, console.log, { software: await page.evaluate('bench.software'), only: new RegExp(argument) });
  await browser.close();
  server.close();
}

/** A process for each measurement gives each its own peak of memory. */
function inOwnProcess(name, ...values) {
  const script = `
    import { ${name} as measure } from ${JSON.stringify(pathToFileURL(join(outdir, 'measure.mjs')))};
    const outcome = await measure(...${JSON.stringify(values)});
    const peak = outcome?.ms && { peakMb: process.resourceUsage().maxRSS / 1024 };
    console.log(JSON.stringify(outcome ? { ...outcome, ...peak } : null));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' }));
}
