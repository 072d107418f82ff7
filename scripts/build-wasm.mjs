// Compiles the WebAssembly back end, and writes it as a module of text so that no bundler needs to handle a .wasm asset.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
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

const text = Buffer.from(binary).toString('base64');
await writeFile(`${folder}binary.generated.ts`, `export const binary: string =\n  '${text}';\n`);
