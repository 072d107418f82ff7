import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from './lib/paths.mjs';
import { run } from './lib/run.mjs';

// To install from git, npm runs `prepare` twice.
if (process.argv.includes('--if-missing') && existsSync(join(dist, 'cdn/cheeger-elements.js'))) process.exit();

// A folder that CHEEGER_DIST names is not ours to empty.
if (dist === join(root, 'dist')) rmSync(dist, { recursive: true, force: true });

await run('node scripts/build-wasm.mjs');
await Promise.all([run('rollup --config'), buildTypes()]);

async function buildTypes() {
  await run(`tsc --project tsconfig.types.json --outDir "${join(dist, 'types')}"`);
  await run('cem analyze --quiet');
  await run('node scripts/framework-types.mjs');
}
