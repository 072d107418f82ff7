// Runs every html and js block of the README and of docs/. The files that they name lie in snippet-files/.
import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import { readDocs, withApiTables } from '../../scripts/lib/docs.mjs';
import { readTags } from '../../scripts/lib/manifest.mjs';
import { root } from '../../scripts/lib/paths.mjs';
import { pack, projectWith, sh } from '../support/project.js';
import { CDN_FOLDER, useBrowser } from '../support/site.js';

const BLOCK = /^```(html|js)\n(.*?)^```/gms;
const FOR_NODE = /from '(cheeger-elements\/(?:solver|export)|node:.*)'/;
const SCRIPT_URL = /[^"'\s]*\/(cheeger-elements|worker)\.js/g;
const TAGS = readTags()
  .map(({ tagName }) => tagName)
  .join();

const { host, visit } = useBrowser();
const project = await projectWith(await pack());
cpSync(join(root, 'test/package/snippet-files'), project, { recursive: true });

for (const { file, text } of readDocs()) {
  describe(file, () => {
    if (text.includes('<!-- api ')) {
      it('has current API tables', async () => assert((await withApiTables(text)) === text, 'Run `npm run docs`.'));
    }
    let lastHtml = '';
    const blocks = [...text.matchAll(BLOCK)];
    for (const [i, { 1: language, 2: code, index }] of blocks.entries()) {
      const html = language === 'html' ? (lastHtml = code) : lastHtml;
      const runsWithNext = language === 'html' && !html.match(SCRIPT_URL) && isPageScript(blocks[i + 1]);
      if (runsWithNext) continue;
      it(`the ${language} at line ${text.slice(0, index).split('\n').length} runs`, () => {
        if (language === 'html') return runInPage(html);
        return FOR_NODE.test(code) ? runInNode(code) : runInPage(html, code);
      });
    }
  });
}

function isPageScript([, language, code] = []) {
  return language === 'js' && !FOR_NODE.test(code);
}

async function runInNode(code) {
  writeFileSync(join(project, 'snippet.js'), code);
  await sh(project, 'node snippet.js');
}

/** The script is bundled as a user's would be, so it may import the package by its name. */
async function runInPage(html, script = '') {
  const local = (code) => code.replace(SCRIPT_URL, '/cdn/$1.js');
  const stdin = { contents: `${local(script)};import 'cheeger-elements'`, resolveDir: project };
  const options = { bundle: true, splitting: true, format: 'esm', external: ['/cdn/*'], logLevel: 'silent' };
  const loadsPackage = html.match(SCRIPT_URL) && !script;
  if (!loadsPackage) buildSync({ ...options, stdin, outdir: join(project, 'bundle') });
  writeFileSync(join(project, 'index.html'), `<!doctype html><meta charset="utf-8">${local(html)}`);

  const page = await visit(await host({ '/': project, '/cdn/': CDN_FOLDER }));
  if (!loadsPackage) await page.evaluate(() => import('/bundle/stdin.js').then(() => {}));
  for (const { value, input, centres } of await page.$$eval(TAGS, solveWithoutSearch))
    assert(input.radius === 0 ? centres.length > 0 : value > 0);
}

/** Runs in the page, and rejects with a tag's error. The search is tested with the solver. */
function solveWithoutSearch(tags) {
  for (const tag of tags) tag.effort ??= 0;
  return Promise.all(tags.map((tag) => tag.solved));
}
