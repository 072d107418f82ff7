// These scripts run before anything is installed, so they import only what Node has.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

/** Runs a command line in the project's root, with its tools on the path, and tells whether it succeeded. */
export function succeeds(command, env = {}) {
  const PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const options = { cwd: root, shell: true, stdio: 'inherit', env: { ...process.env, PATH, ...env } };
  return spawnSync(command, options).status === 0;
}

/** Runs a command line, and ends this process if it fails. */
export function run(command) {
  if (succeeds(command)) return;
  console.error(`Failed: ${command}`);
  process.exit(1);
}

/** Installs the packages if they are missing or older than the lockfile. None of them needs its install script. */
export function installIfNeeded() {
  const [installed, wanted] = ['node_modules/.package-lock.json', 'package-lock.json'].map((file) => join(root, file));
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(wanted).mtimeMs) return;
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}
