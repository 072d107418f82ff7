import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { groupChunks, treeshake } from './chunks.mjs';
import { minify } from './minify.mjs';
import { chunkName } from './names.mjs';
import { shortenPrivateNames } from './private-names.mjs';
import { onLog, sourcePlugins } from './source.mjs';

const INDEX = 'virtual:inline-worker';
const CHUNK = '\0inline/';

/** What nearly every solve needs, and what plane cells of any kind need. */
const GROUPS = {
  core: [
    'src/runtime/worker/serve.ts',
    'src/solver/field/index.ts',
    'src/solver/search/lattice-starts.ts',
    'src/solver/geometry/empty-balls.ts',
  ],
  plane: [
    'src/solver/geometry/torus-cuts.ts',
    'src/solver/numerics/sparse-ldl.ts',
    'src/solver/numerics/minimum-degree.ts',
    'src/solver/domain/plane/wall-tolerance.ts',
  ],
};

/**
 * Provides `virtual:inline-worker` (see src/runtime/inline-worker.d.ts). The worker is bundled as AMD chunks, since a
 * loader for those takes a few lines, and each chunk becomes a module whose default export is its source.
 */
export function inlineWorker({ entry, loader }) {
  let building;
  let buildId;
  const workerChunks = () => (building ??= bundleWorker(entry));
  return {
    name: 'inline-worker',
    api: {
      /** The page lists every chunk of the worker. With one hash for all, that list compresses far better. */
      fileName: (chunk) => (chunk.facadeModuleId?.startsWith(CHUNK) ? `${chunkName(chunk)}-${buildId}.js` : undefined),
    },
    resolveId: (id) => (id === INDEX ? `\0${INDEX}` : id.startsWith(CHUNK) ? id : null),
    async load(id) {
      if (id === `\0${INDEX}`) {
        buildId = hashOf(await workerChunks());
        return indexModule(await workerChunks(), buildId, await compileLoader(loader));
      }
      if (!id.startsWith(CHUNK)) return null;
      const { code } = (await workerChunks()).find(({ fileName }) => moduleId(fileName) === id);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}

async function bundleWorker(entry) {
  const bundle = await rollup({
    input: { worker: entry },
    plugins: [shortenPrivateNames(), ...sourcePlugins()],
    treeshake,
    onLog,
  });
  const { output } = await bundle.generate({
    format: 'amd',
    generatedCode: { preset: 'es2015', symbols: false },
    esModule: false,
    exports: 'named',
    minifyInternalExports: true,
    manualChunks: groupChunks(GROUPS, (id) => !id.includes('node_modules') || /orient2d|util/.test(id)),
    onlyExplicitManualChunks: true,
    chunkFileNames: (chunk) => `${chunk.name in GROUPS ? chunk.name : chunkName(chunk)}.js`,
    plugins: [minify()],
  });
  await bundle.close();
  return output;
}

async function compileLoader(file) {
  return (await transform(await readFile(file, 'utf8'), { loader: 'ts', format: 'iife', minify: true })).code;
}

function hashOf(chunks) {
  const source = chunks.map(({ code }) => code).join('');
  return createHash('sha256').update(source).digest('hex').slice(0, 8);
}

function indexModule(chunks, buildId, loader) {
  const entries = chunks.map(
    ({ fileName, imports }) =>
      `${key(fileName)}: [${fetcher(fileName)}, ${imports.filter((name) => bare(name) !== 'core' || bare(fileName) === 'worker').map(key)}]`,
  );
  return `
    export const buildId = '${buildId}';
    export const loader = ${JSON.stringify(loader)};
    export const chunks = { ${entries} };`;
}

const bare = (fileName) => fileName.replace(/\.js$/, '');
const key = (fileName) => JSON.stringify(bare(fileName));
const moduleId = (fileName) => CHUNK + bare(fileName);
const fetcher = (fileName) => `() => import(${JSON.stringify(moduleId(fileName))})`;
