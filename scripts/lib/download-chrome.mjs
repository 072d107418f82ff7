import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Browser, install } from '@puppeteer/browsers';
import { PUPPETEER_REVISIONS } from 'puppeteer-core/internal/revisions.js';
import { root } from './paths.mjs';

const cache = join(root, 'node_modules/.cache/browser');

/** Gets a browser for a machine that has none, without root and without changing the system. Returns its program. */
export async function downloadChrome() {
  try {
    return isDebian() ? debianChromium() : await chromeForTesting();
  } catch (cause) {
    throw new Error('No browser could be downloaded. Install Chrome, Chromium or Edge, or set CHROME_PATH.', { cause });
  }
}

/** Ubuntu has apt too, but its `chromium` only installs a snap. */
function isDebian() {
  return existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

async function chromeForTesting() {
  const { executablePath } = await install({
    browser: Browser.CHROME,
    buildId: PUPPETEER_REVISIONS.chrome,
    cacheDir: cache,
  });
  return executablePath;
}

const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
multiarch=$(uname -m)-linux-gnu
export LD_LIBRARY_PATH="$here/usr/lib/$multiarch:$here/lib/$multiarch:$here/usr/lib/$multiarch/pulseaudio"
export FONTCONFIG_FILE="$here/fonts.conf"
exec "$here/usr/lib/chromium/chromium" "$@"
`;

const FONTS = `<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

function debianChromium() {
  const folder = join(cache, 'debian');
  const launcher = join(folder, 'chromium');
  if (!existsSync(launcher)) {
    console.log("No browser is installed, so Debian's Chromium is unpacked under node_modules.");
    unpackDebianPackages(['chromium', 'fonts-liberation'], folder);
    writeFileSync(join(folder, 'fonts.conf'), FONTS);
    // Written last, so that an interrupted download is taken up again.
    writeFileSync(launcher, LAUNCHER, { mode: 0o755 });
  }
  return launcher;
}

/** Unpacks the packages, and those of their dependencies that the system lacks. */
function unpackDebianPackages(packages, folder) {
  const state = join(folder, 'apt');
  const [lists, archives] = [join(state, 'lists'), join(state, 'archives')];
  for (const at of [lists, archives]) mkdirSync(join(at, 'partial'), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${state}`, 'Debug::NoLocking=true'];
  const call = (program, args) => execFileSync(program, args, { stdio: 'inherit' });
  const apt = (...args) => call('apt-get', ['-qq', ...settings.flatMap((setting) => ['-o', setting]), ...args]);

  apt('update');
  apt('install', '--download-only', '--reinstall', '--no-install-recommends', ...packages);
  for (const file of readdirSync(archives).filter((name) => name.endsWith('.deb'))) {
    call('dpkg-deb', ['--extract', join(archives, file), folder]);
  }
  rmSync(state, { recursive: true });
}
