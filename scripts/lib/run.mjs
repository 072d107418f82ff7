// These scripts run before anything is installed, so they import only what Node has.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readJson, root } from './paths.mjs';

/** Runs a command line in the project's root, with its tools on the path, and tells whether it succeeded. */
export async function succeeds(command, env = {}) {
  const PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const options = { cwd: root, shell: true, stdio: 'inherit', env: { ...process.env, PATH, ...env } };
  const [status] = await once(spawn(command, options), 'close');
  return status === 0;
}

/** Runs a command line, and ends this process if it fails. */
export async function run(command) {
  if (await succeeds(command)) return;
  console.error(`Failed: ${command}`);
  process.exit(1);
}

/** Installs the packages unless they match the lockfile. None of them needs its install script. */
export async function installIfNeeded() {
  const record = 'node_modules/.package-lock.json';
  const installed = existsSync(join(root, record)) ? readJson(root, record).packages : {};
  const current = Object.entries(readJson(root, 'package-lock.json').packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  if (!current) await run('npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund');
}
