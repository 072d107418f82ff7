// The command line of the benchmark.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/lib/browser.mjs';
import { pageRoutes } from '../scripts/lib/page-routes.mjs';
import { dist, root } from '../scripts/lib/paths.mjs';
import { run } from '../scripts/lib/run.mjs';
import { serve } from '../scripts/lib/serve.mjs';
import { CheegerError } from '../src/solver/core/errors.js';
import type { Measurements } from './measure.js';
import { parseRecords, reportRecords, selectRecords } from './records.js';
import { reportCases, reportKernels } from './report.js';
import { reportSweep } from './sweep.js';

const USAGE = `Usage: npm run bench -- …
  [PATTERN]             accuracy and speed of the back ends, for the cases whose label matches
  --page                frames per second during drags; then serves the benchmarks as a page
  --ablate [PATTERN]    switches off each heuristic whose name matches, and compares
  --sizes               compares packings of given radii with d3-hierarchy's
  --sweep               times a sweep of the command line on one core and on all
  --records FILE --domain DOMAIN [--time-limit-ms 2000] [--k 2..50]
                        compares packings with a table that has k and the best known radius on each line`;

const OPTIONS = {
  help: { type: 'boolean' },
  page: { type: 'boolean' },
  ablate: { type: 'boolean' },
  sizes: { type: 'boolean' },
  sweep: { type: 'boolean' },
  records: { type: 'string' },
  domain: { type: 'string' },
  'time-limit-ms': { type: 'string', default: '2000' },
  k: { type: 'string', default: '2..50' },
} as const;

try {
  const { options, pattern } = readArguments();
  if (options.help) console.log(USAGE);
  else if (options.page) await runPage();
  else if (options.ablate) await runScript('ablate', pattern.source);
  else if (options.sizes) await runScript('sizes');
  else if (options.sweep) await runSweep();
  else if (options.records !== undefined) await runRecords(options.records, options);
  else await runBackEnds(pattern);
} catch (error) {
  // The bundled solver has its own copy of the class, so `instanceof` would miss its errors.
  if (!(error instanceof Error) || error.name !== 'CheegerError') throw error;
  console.error(error.message);
  process.exitCode = 1;
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    if (positionals.length > 1) throw new Error('Give one pattern, in quotation marks if it has spaces.');
    return { options: values, pattern: new RegExp(positionals[0] ?? '') };
  } catch (cause) {
    throw new CheegerError('invalid-option', `${(cause as Error).message}\n\n${USAGE}`, { cause });
  }
}

async function runPage(): Promise<void> {
  await run('npm run build');
  const { url } = await servePage();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await page.click('#drags');
    await page.waitForSelector('fieldset:enabled', { timeout: 0 });
    console.log(`${describeMachine()}\n\n${await page.$eval('pre', (report) => report.textContent)}`);
  } finally {
    await browser.close();
  }
  console.log(`The benchmark is at ${url}`);
}

async function runSweep(): Promise<void> {
  await run('npm run build');
  console.log(`${describeMachine()}\n`);
  reportSweep(join(dist, 'cli.js'), console.log);
}

async function runScript(name: string, ...parameters: string[]): Promise<void> {
  const script = await bundle(name);
  process.exitCode = spawnSync(process.execPath, [script, ...parameters], { stdio: 'inherit' }).status ?? 1;
}

async function runRecords(file: string, options: ReturnType<typeof readArguments>['options']): Promise<void> {
  const { domain, k: list, 'time-limit-ms': limit } = options;
  const timeLimitMs = Number(limit);
  if (!domain) throw new CheegerError('invalid-option', '--records needs the table’s --domain, such as square.');
  if (!Number.isFinite(timeLimitMs) || timeLimitMs <= 0) {
    throw new CheegerError('invalid-option', `--time-limit-ms must be a positive number, not "${limit}".`);
  }
  // npm runs a script in the package's root, and names the user's own folder in INIT_CWD.
  const text = await readFile(resolve(process.env.INIT_CWD ?? '', file), 'utf8').catch((cause: Error) => {
    throw new CheegerError('load-failed', `The table could not be read: ${cause.message}`, { cause });
  });
  const records = selectRecords(parseRecords(text, file), list);
  const { packingRadius }: typeof import('./measure.js') = await import(pathToFileURL(await bundle('measure')).href);
  console.log(`${describeMachine()}; ${domain}, ${timeLimitMs} ms for each k\n`);
  await reportRecords(records, (k) => packingRadius(domain, k, timeLimitMs), console.log);
}

/** The GPU is measured in a page, and everything else in Node. */
async function runBackEnds(pattern: RegExp): Promise<void> {
  const inNode = inChildProcesses(await bundle('measure'));
  const browser = await launchBrowser();
  const server = await servePage();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const measurements: Measurements = {
      measureCase: (benchmark, method) =>
        method === 'gpu'
          ? page.evaluate((each) => window.benchmark.measureCase(each, 'gpu'), benchmark)
          : inNode.measureCase(benchmark, method),
      measureKernels: (backend) =>
        backend === 'gpu'
          ? page.evaluate(() => window.benchmark.measureKernels('gpu'))
          : inNode.measureKernels(backend),
    };
    const options = { hasGpu: await page.evaluate(() => window.benchmark.hasGpu), pattern };
    console.log(`${describeMachine()}\n`);
    await reportCases(measurements, console.log, options);
    console.log();
    await reportKernels(measurements, console.log, options);
  } finally {
    await browser.close();
    server.close();
  }
}

/** A process for each measurement gives each its own peak of memory. */
function inChildProcesses(module: string): Measurements {
  const call = async (name: keyof Measurements, parameters: unknown[]) => {
    const script = `
      import { ${name} } from ${JSON.stringify(pathToFileURL(module))};
      const measured = await ${name}(...${JSON.stringify(parameters)});
      console.log(JSON.stringify(measured && { ...measured, peakMb: process.resourceUsage().maxRSS / 1024 }));`;
    return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' }));
  };
  return {
    measureCase: (...parameters) => call('measureCase', parameters),
    measureKernels: (...parameters) => call('measureKernels', parameters),
  };
}

/** The solver is timed as a bundle, since tsx adds a call to each closure that it creates. Returns the file. */
async function bundle(name: string): Promise<string> {
  const outfile = join(root, 'node_modules/.cache/bench', `${name}.mjs`);
  const entryPoints = [join(root, 'bench', `${name}.ts`)];
  await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', external: ['gpu.js'] });
  return outfile;
}

async function servePage(): Promise<{ url: string; close: () => void }> {
  const { origin, close } = await serve({ '/dist/': dist, ...pageRoutes('bench', 'page') });
  return { url: `${origin}/bench/`, close };
}

function describeMachine(): string {
  return `${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`;
}
