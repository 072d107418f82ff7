import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Where the bundles go, and where the tests look for them. `CHEEGER_DIST` names another folder. */
export const dist = resolve(root, process.env.CHEEGER_DIST ?? 'dist');

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}
