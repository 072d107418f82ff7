import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { it } from 'node:test';
import { CDN_FOLDER, gzippedBytes, solved, useBrowser } from '../support/site.js';

const BUDGET_BYTES = 90_000;
/** The chunks of the 3D view, of gpu.js and of the file readers. */
const ON_DEMAND = [/^render-solid/, /gpu-js/, /^(solver-)?io-/];

const { show } = useBrowser();

for (const [tag, attributes] of [
  ['cheeger-set', 'domain="l-shape"'],
  ['cheeger-cluster', 'domain="square" k="3"'],
  ['cheeger-cluster', 'domain="annulus(0.4 1)" k="3"'],
  ['circle-packing', 'domain="disk" k="7"'],
  ['equal-area-partition', 'domain="square" k="3"'],
  ['equal-area-partition', 'domain="periodic" k="4"'],
]) {
  it(`<${tag} ${attributes}> fetches at most 90 kB gzipped, and nothing that it does not use`, async (test) => {
    const { page, fetched } = await show(`<${tag} ${attributes}></${tag}>`);
    await solved(page, tag);
    const bytes = gzippedBytes(fetched);
    test.diagnostic(`${bytes} bytes in ${fetched.size} files`);
    assert(bytes <= BUDGET_BYTES, [...fetched].map((file) => `${gzippedBytes([file])} ${file}`).join('\n'));
    for (const pattern of ON_DEMAND) {
      assert(
        readdirSync(CDN_FOLDER).some((file) => pattern.test(file)),
        `no chunk is named ${pattern}`,
      );
      assert.deepEqual(
        [...fetched].filter((file) => pattern.test(file)),
        [],
      );
    }
  });
}

it('a path adds at most 8 kB gzipped to a named shape', async () => {
  const sizes = [];
  for (const domain of ['square', 'path("M0 0H2A1 1 0 0 1 2 2H0Z")']) {
    const { page, fetched } = await show(`<cheeger-set domain='${domain}'></cheeger-set>`);
    await solved(page, 'cheeger-set');
    sizes.push(gzippedBytes(fetched));
  }
  assert(sizes[1] - sizes[0] <= 8000, sizes.join(' and '));
});
