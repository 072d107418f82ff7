import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { assertSevenInADisk, OFFCUT_DXF, SEVEN_IN_A_DISK } from './known.js';
import { sh } from './project.js';
import { solved } from './site.js';

/** The tests that every way of installing must pass. `project` is a promise of the folder. */
export function itSolves(project, { host, visit }) {
  async function solveInPage(script) {
    writeFileSync(
      join(await project, 'index.html'),
      `<script type="module" src="${script}"></script>${SEVEN_IN_A_DISK}`,
    );
    const page = await visit(await host({ '/': await project }));
    assertSevenInADisk(await solved(page, 'circle-packing'));
  }

  it('solves in Node', async () => {
    const source = `import { solvePacking } from 'cheeger-elements/solver';
      console.log(JSON.stringify(await solvePacking({ domain: 'disk', k: 7 })));`;
    writeFileSync(join(await project, 'solve.js'), source);
    assertSevenInADisk(JSON.parse(await sh(await project, 'node solve.js')));
  });

  it('cuts a DXF from the command line', async () => {
    writeFileSync(join(await project, 'offcut.dxf'), OFFCUT_DXF);
    await sh(
      await project,
      'npx --no cheeger-elements circle-packing --src offcut.dxf --diameter 40mm --out discs.dxf',
    );
    assert.equal(readFileSync(join(await project, 'discs.dxf'), 'utf8').match(/^CIRCLE$/gm).length, 7);
  });

  it('solves from a script tag', () => solveInPage('/node_modules/cheeger-elements/dist/cdn/cheeger-elements.js'));

  it('solves when bundled by esbuild', async () => {
    writeFileSync(join(await project, 'main.js'), `import 'cheeger-elements';`);
    await sh(await project, 'esbuild main.js --bundle --minify --format=esm --splitting --outdir=out');
    await solveInPage('/out/main.js');
  });
}
