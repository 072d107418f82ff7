import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from '../lib/paths.mjs';
import { packageOf } from './names.mjs';

/** Libraries that come bundled inside another's build. */
const NESTED_LIBRARIES = { 'gpu.js': ['acorn', 'gpu-mock.js'] };

/** Writes THIRD-PARTY-NOTICES.txt, with the licence of each library of which the bundle holds any code. */
export function notices() {
  return {
    name: 'notices',
    generateBundle(_, bundle) {
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source: noticesOf(Object.values(bundle)) });
    },
  };
}

export function noticesOf(chunks) {
  const names = chunks.flatMap((chunk) => chunk.moduleIds ?? []).map(packageOf);
  const libraries = new Set(names.flatMap((name) => (name ? [name, ...(NESTED_LIBRARIES[name] ?? [])] : [])));
  return [...libraries]
    .sort()
    .map(noticeOf)
    .join(`\n\n${'-'.repeat(80)}\n\n`);
}

function noticeOf(name) {
  const folder = join(root, 'node_modules', name);
  const { license } = readJson(folder, 'package.json');
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}`.trim();
}
