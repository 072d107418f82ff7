import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { readJson, root } from '../../scripts/lib/paths.mjs';
import { itSolves } from '../support/installed.js';
import { linkPackages, pack, projectWith, sh } from '../support/project.js';
import { useBrowser } from '../support/site.js';

const TAGS = {
  'cheeger-set': 'CheegerSet',
  'cheeger-cluster': 'CheegerCluster',
  'circle-packing': 'CirclePacking',
  'sphere-packing': 'SpherePacking',
  'equal-area-partition': 'EqualAreaPartition',
};

const browser = useBrowser();
const tarball = await pack();
const project = await projectWith(tarball);
const installed = join(project, 'node_modules/cheeger-elements');

describe('installed from npm pack', () => {
  itSolves(project, browser);

  it('brings only Lit, and runs no install script', () => {
    const { packages } = readJson(project, 'package-lock.json');
    const others = Object.keys(packages).filter((path) => path && !/lit|trusted-types|cheeger-elements/.test(path));
    assert.deepEqual(others, []);
    assert(!Object.values(packages).some(({ hasInstallScript }) => hasInstallScript));
  });

  it('satisfies publint', () => sh(project, `publint --strict "${tarball}"`));

  it('satisfies are-the-types-wrong', () => sh(project, `attw --profile esm-only "${tarball}"`));

  it('describes every tag in custom-elements.json', () => {
    const tags = readJson(installed, 'custom-elements.json').modules.flatMap((module) => module.declarations);
    assert.deepEqual(tags.map(({ tagName }) => tagName).sort(), Object.keys(TAGS).sort());
    for (const { tagName, attributes, members, events } of tags) {
      assert.equal(events.length, 5);
      for (const { name, description } of [...attributes, ...members]) assert(description, `${tagName}: ${name}`);
    }
  });

  it('carries the notices of the libraries in its bundles', () => {
    assert.match(readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'), /^gpu\.js \(MIT\)/m);
    assert.match(readFileSync(join(installed, 'dist/cdn/THIRD-PARTY-NOTICES.txt'), 'utf8'), /^lit-html \(BSD/m);
  });
});

describe('imported in Node, as in server-side rendering', () => {
  async function exportsOf(specifier) {
    writeFileSync(join(project, 'names.js'), `console.log(JSON.stringify(Object.keys(await import('${specifier}'))))`);
    return JSON.parse(await sh(project, 'node names.js'));
  }

  for (const entry of ['cheeger-elements', 'cheeger-elements/dist/cdn/cheeger-elements.js']) {
    it(`${entry} exports the public names alone`, async () => {
      const events = ['Start', 'Progress', 'Result', 'Error', 'Change'].map((name) => `Cheeger${name}Event`);
      assert.deepEqual(await exportsOf(entry), [...Object.values(TAGS), ...events, 'CheegerError', 'configure'].sort());
    });
  }

  it('cheeger-elements/solver exports the public names alone', async () => {
    const solvers = ['CheegerCluster', 'CheegerSet', 'Packing', 'Partition'].map((name) => `solve${name}`);
    assert.deepEqual(await exportsOf('cheeger-elements/solver'), [
      'CheegerError',
      'exactCheegerSet',
      'readDomain',
      ...solvers,
    ]);
  });

  it('cheeger-elements/export exports the public names alone', async () => {
    assert.deepEqual(await exportsOf('cheeger-elements/export'), ['exportResult']);
  });

  it('nothing else can be imported', async () => {
    const [chunk] = readdirSync(join(installed, 'dist/chunks'));
    await assert.rejects(exportsOf(`cheeger-elements/dist/chunks/${chunk}`), /ERR_PACKAGE_PATH_NOT_EXPORTED/);
  });

  for (const [tag, name] of Object.entries(TAGS)) {
    it(`cheeger-elements/${tag} exports its class`, async () => {
      assert.deepEqual(await exportsOf(`cheeger-elements/${tag}`), [name]);
    });
  }
});

it('each entry point registers its own tags alone, also after tree shaking', async () => {
  const entries = {
    all: 'cheeger-elements',
    ...Object.fromEntries(Object.keys(TAGS).map((tag) => [tag, `cheeger-elements/${tag}`])),
  };
  for (const [name, specifier] of Object.entries(entries)) {
    writeFileSync(join(project, `${name}.js`), `import '${specifier}';`);
    writeFileSync(join(project, `${name}.html`), `<script type="module" src="/shaken/${name}.js"></script>`);
  }
  const files = Object.keys(entries)
    .map((name) => `${name}.js`)
    .join(' ');
  await sh(project, `esbuild ${files} --bundle --format=esm --splitting --outdir=shaken`);
  const origin = await browser.host({ '/': project });
  for (const name of Object.keys(entries)) {
    const page = await browser.visit(`${origin}/${name}.html`);
    const defined = await page.evaluate((tags) => tags.filter((tag) => customElements.get(tag)), Object.keys(TAGS));
    assert.deepEqual(defined, name === 'all' ? Object.keys(TAGS) : [name]);
  }
});

it('its types know the tags and their events, in the DOM, in React and in Vue', async () => {
  cpSync(join(root, 'test/package/usage.tsx'), join(project, 'usage.tsx'));
  linkPackages(project, ['@types/react', 'vue']);
  await sh(project, 'tsc --strict --noEmit --module nodenext --jsx react-jsx --skipDefaultLibCheck usage.tsx');
});
