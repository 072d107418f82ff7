import { join } from 'node:path';
import { dist, readJson, root } from './scripts/lib/paths.mjs';
import { groupChunks, treeshake } from './scripts/rollup/chunks.mjs';
import { inlineWorker } from './scripts/rollup/inline-worker.mjs';
import { litInNode } from './scripts/rollup/lit-in-node.mjs';
import { minify, minifyStyles } from './scripts/rollup/minify.mjs';
import { chunkName } from './scripts/rollup/names.mjs';
import { notices } from './scripts/rollup/notices.mjs';
import { shortenPrivateNames } from './scripts/rollup/private-names.mjs';
import { onLog, sourcePlugins } from './scripts/rollup/source.mjs';
import { standalone } from './scripts/rollup/standalone.mjs';

const { exports, dependencies } = readJson(root, 'package.json');

/** Each export's source is named by its types: dist/types/solver/index.d.ts comes from src/solver/index.ts. */
const entryPoints = Object.values(exports)
  .filter((target) => target.default)
  .map((target) => [
    target.default.match(/dist\/(.*)\.js/)[1],
    `src/${target.types.match(/types\/(.*)\.d\.ts/)[1]}.ts`,
  ]);

const WORKER = 'src/runtime/worker/index.ts';
const worker = inlineWorker({ entry: WORKER, loader: 'src/runtime/worker/loader.ts' });

/** For Node and for bundlers: readable, with Lit left to the user's own copy. */
const library = {
  input: { ...Object.fromEntries(entryPoints), cli: 'src/cli/index.ts' },
  external: (id) =>
    id.startsWith('node:') || Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
  plugins: [worker, ...sourcePlugins(), notices()],
  output: { dir: dist, chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}-[hash].js` },
  onLog,
};

/** For one script tag: minified, and whole. */
const cdn = {
  input: { 'cheeger-elements': 'src/index.ts', worker: WORKER },
  plugins: [worker, shortenPrivateNames(), ...sourcePlugins(), litInNode(), minifyStyles(), minify(), notices()],
  treeshake,
  output: {
    dir: join(dist, 'cdn'),
    // What the page shares with the worker's entry.
    manualChunks: groupChunks({ shared: ['src/index.ts'] }, (id) => id.startsWith(join(root, 'src/solver'))),
    chunkFileNames: (chunk) => worker.api.fileName(chunk) ?? `${chunkName(chunk)}-[hash].js`,
  },
  onLog,
};

/** For a page on disk, or a host that takes one file: the same as one classic script. */
const oneFile = {
  input: { page: 'src/index.ts', worker: WORKER },
  plugins: [
    standalone({ fileName: 'cheeger-elements.standalone.js', globalName: 'CheegerElements' }),
    ...sourcePlugins(),
    minifyStyles(),
    minify(),
  ],
  output: { dir: join(dist, 'cdn'), format: 'cjs', dynamicImportInCjs: false, exports: 'named', esModule: false },
  onLog,
};

export default [library, cdn, oneFile];
