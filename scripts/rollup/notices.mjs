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
      const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const libraries = new Set(
        ids.map(packageOf).flatMap((name) => (name ? [name, ...(NESTED_LIBRARIES[name] ?? [])] : [])),
      );
      const source = [...libraries]
        .sort()
        .map(noticeOf)
        .join(`\n\n${'-'.repeat(80)}\n\n`);
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
}

function noticeOf(name) {
  const folder = join(root, 'node_modules', name);
  const { license } = readJson(folder, 'package.json');
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}`.trim();
}
