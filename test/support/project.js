// A user's project, outside the checkout.
import { exec } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { dist, readJson, root } from '../../scripts/lib/paths.mjs';

/** Runs a command line in `folder`, with this project's tools on the path, and gives what it printed. */
export async function sh(folder, command) {
  // What npm and node:test tell their children is not for a user's project.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CHEEGER_DIST|NODE_TEST_CONTEXT)$/.test(name));
  const PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  try {
    return (await promisify(exec)(command, { cwd: folder, env: { ...Object.fromEntries(inherited), PATH } })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

/** An empty folder that lasts as long as this process. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cheeger-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the build at hand. It packs a copy without scripts, since npm would build again under the other tests. */
export async function pack() {
  const copy = scratchFolder();
  cpSync(dist, join(copy, 'dist'), { recursive: true });
  for (const file of ['custom-elements.json', 'LICENSE']) cpSync(join(root, file), join(copy, file));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...readJson(root, 'package.json'), scripts: {} }));
  return join(copy, (await sh(copy, 'npm pack --silent')).trim());
}

/** A new project, in which `source` has been installed. */
export async function projectWith(source) {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await sh(project, `npm install --prefer-offline --no-audit --no-fund "${source}"`);
  return project;
}
