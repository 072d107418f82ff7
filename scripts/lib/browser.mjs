import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { root } from './paths.mjs';
import { run } from './run.mjs';

export const CHROME_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
  // Nobody sees the address bar, and its pages take a sixth of the tests' time.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  // WebGL on a machine with no GPU.
  '--enable-unsafe-swiftshader',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export async function launchBrowser(extraFlags = []) {
  return puppeteer.launch({ executablePath: await findChrome(), args: [...CHROME_FLAGS, ...extraFlags] });
}

/** `CHROME_PATH`, or else an installed Chrome, Chromium or Edge, or else a Chromium from npm. */
export async function findChrome() {
  return (
    process.env.CHROME_PATH ||
    findProgram(
      ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'],
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) => `${app}.app/Contents/MacOS/${app}`),
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'],
    ) ||
    (await chromiumFromNpm())
  );
}

/** `FIREFOX_PATH`, or else an installed Firefox, if there is one. */
export function findFirefox() {
  return (
    process.env.FIREFOX_PATH ||
    findProgram(['firefox-esr', 'firefox'], ['Firefox.app/Contents/MacOS/firefox'], ['Mozilla Firefox/firefox.exe'])
  );
}

function findProgram(onPath, onMac, onWindows) {
  const { PATH = '', PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86, LOCALAPPDATA } = process.env;
  const within = (folders, names) => names.flatMap((name) => folders.filter(Boolean).map((at) => join(at, name)));
  return [
    ...within(PATH.split(delimiter), onPath),
    ...within(['/Applications'], onMac),
    ...within([PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA], onWindows),
  ].find(existsSync);
}

/** The last major version that runs on Node 20. */
const PACKAGED_CHROMIUM = '@sparticuz/chromium@143';

async function chromiumFromNpm() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome, Chromium or Edge. Install one, or set CHROME_PATH to its program.');
  }
  const folder = join(root, 'node_modules/.cache/chromium');
  if (!existsSync(join(folder, 'node_modules/@sparticuz/chromium'))) {
    await run(`npm install --prefix "${folder}" --ignore-scripts --no-audit --no-fund ${PACKAGED_CHROMIUM}`);
  }
  // Under this name it also unpacks the system libraries that a bare machine lacks, and sets LD_LIBRARY_PATH.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const entry = createRequire(join(folder, 'index.js')).resolve('@sparticuz/chromium');
  const { default: chromium } = await import(pathToFileURL(entry));
  return (chromium.default ?? chromium).executablePath();
}
