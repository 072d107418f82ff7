// Compiles the WebAssembly back end. It and Manifold's binary become modules of text, so that no bundler needs to handle
// a .wasm asset.
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import asc from 'assemblyscript/asc';

const folder = fileURLToPath(new URL('../src/solver/field/backends/wasm/', import.meta.url));
// Warning 112 is about helpers that take vectors; none of those is exported from the binary.
const flags = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

let binary;
const { error } = await asc.main(['assembly/energy.ts', ...flags, '--baseDir', folder, '--outFile', 'kernels.wasm'], {
  stderr: process.stderr,
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw error;

await writeModule(`${folder}binary.generated.ts`, 'binary', binary);

const manifold = await readFile(createRequire(import.meta.url).resolve('manifold-3d/manifold.wasm'));
const manifoldModule = new URL('../src/solver/domain/solid/manifold.generated.ts', import.meta.url);
await writeModule(manifoldModule, 'gzippedBinary', gzipSync(manifold, { level: 9 }));

function writeModule(file, name, bytes) {
  return writeFile(file, `export const ${name}: string =\n  '${Buffer.from(bytes).toString('base64')}';\n`);
}
