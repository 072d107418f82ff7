// A user's project, outside the checkout.
import { exec } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { dist, readJson, root } from '../../scripts/lib/paths.mjs';

/** Runs a command line in `folder`, with this project's tools on the path, and gives what it printed. */
export async function sh(folder, command) {
  const PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  // Set here, npm's options also reach the install that prepares a git dependency.
  const npm = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
  const env = { ...process.env, ...npm, PATH, CHEEGER_DIST: undefined };
  try {
    return (await promisify(exec)(command, { cwd: folder, env })).stdout;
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
  await sh(project, `npm install "${source}"`);
  return project;
}

/** Gives a project some of this checkout's packages, which is far quicker than installing them. */
export function linkPackages(project, libraries) {
  for (const library of libraries) {
    const link = join(project, 'node_modules', library);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(join(root, 'node_modules', library), link, 'junction');
  }
}
