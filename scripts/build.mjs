import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from './lib/paths.mjs';
import { run } from './lib/run.mjs';

// A folder that CHEEGER_DIST names is not ours to empty.
if (dist === join(root, 'dist')) rmSync(dist, { recursive: true, force: true });

run('node scripts/build-wasm.mjs');
run('rollup --config');
run(`tsc --project tsconfig.types.json --outDir "${join(dist, 'types')}"`);
run('cem analyze --quiet');
run('node scripts/framework-types.mjs');
