import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { downloadChrome } from './download-chrome.mjs';

export const CHROME_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
  // A headless browser shows no address bar, yet its pages take a sixth of the tests' time.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  // WebGL on a machine with no GPU.
  '--enable-unsafe-swiftshader',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export async function launchBrowser(extraFlags = []) {
  return puppeteer.launch({ executablePath: await findChrome(), args: [...CHROME_FLAGS, ...extraFlags] });
}

/** `CHROME_PATH`, or else an installed Chrome, Chromium or Edge, or else a downloaded one. */
export async function findChrome() {
  return (
    process.env.CHROME_PATH ||
    findProgram(
      ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'],
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) => `${app}.app/Contents/MacOS/${app}`),
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'],
    ) ||
    (await downloadChrome())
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
