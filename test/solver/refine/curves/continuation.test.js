import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exactCheegerSet } from '../../../../src/solver/index.ts';
import { solve } from '../../../../src/solver/run/solve.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { assertJustAbove, forRandom, rectangleConstant, star } from './fixtures.js';

const problemOf = ({ k }) => (k ? 'cheeger-cluster' : 'cheeger-set');
const fresh = (options) => solve(problemOf(options), { ...options, effort: 0 });

async function continued(from, options, preview = false) {
  const result = await solve(problemOf(options), { ...options, from, effort: 0 }, { preview });
  assert.equal(result.run.foundBy, 'continuation', JSON.stringify(options));
  return result;
}

test('along random paths of options and domains every step is continued, and is admissible', () =>
  forRandom(6, async (random) => {
    const pick = (choices) => choices[Math.floor(choices.length * random())];
    const dragCorner = ({ domain }) =>
      Array.isArray(domain)
        ? domain.with(
            0,
            domain[0].map((at) => at * (0.8 + 0.4 * random())),
          )
        : star(random, 7, 0.5);
    let options = { domain: star(random, 7, 0.5), ...(random() < 0.7 && { k: 3 }) };
    const changes = [
      () => ({ alpha: pick([0.51, 0.7, 1, 2, 6]) }),
      () => ({ domain: dragCorner(options) }),
      () => ({ domain: dragCorner(options) }),
      () => ({ domain: pick(['disk', 'l-shape', 'annulus(0.5 1)', 'rectangle(5 1)']) }),
      ...(options.k ? [() => ({ k: pick([2, 3, 4, 7]) }), () => ({ objective: pick(['sum', 'max']) })] : []),
    ];
    let result = await fresh(options);
    for (let step = 0; step < 8; step++) {
      options = { ...options, ...pick(changes)() };
      result = await continued(result, options, step < 7);
      assert.equal(result.cells.length, options.k ?? 1);
      await assertAdmissible(result);
    }
  }));

test('a chain of previews follows a dragged corner, and a last full step has every digit', async () => {
  let result = await fresh({ domain: 'square' });
  let domain;
  for (let step = 1; step <= 40; step++) {
    const corner = 1 + 0.4 * Math.sin(step / 7);
    domain = `polygon(0 0, 1 0, ${corner} ${corner}, 0 1)`;
    result = await continued(result, { domain }, true);
    assertJustAbove(result.value, (await exactCheegerSet({ domain })).value, 2e-3);
  }
  assertJustAbove((await continued(result, { domain })).value, (await exactCheegerSet({ domain })).value, 1e-5);
});

test('a new cell splits the largest, and the neighbours of a removed cell expand', async () => {
  const domain = 'rectangle(3 1)';
  const two = await fresh({ domain, k: 2 });
  const three = await continued(two, { domain, k: 3 });
  assertJustAbove(three.value, 3 * rectangleConstant(1, 1), 5e-5);
  assert.equal(three.centres[0][0] < three.centres[1][0], two.centres[0][0] < two.centres[1][0]);
  assertJustAbove((await continued(three, { domain, k: 2 })).value, 2 * rectangleConstant(1.5, 1), 5e-5);
});

test('a new cell takes a part of the domain that is empty', async () => {
  const domain = 'path("M0 0h1v1h-1Z M2 0h1v1h-1Z M4 0h0.9v0.9h-0.9Z")';
  const { value } = await continued(await fresh({ domain, k: 2 }), { domain, k: 3 });
  assertJustAbove(value, (2 + 1 / 0.9) * rectangleConstant(1, 1), 5e-5);
});

test('cells are continued onto a torus, and on it, also where they wrap round', async () => {
  let result = await fresh({ domain: 'square', k: 4 });
  for (const options of [{ k: 4 }, { k: 5 }, { k: 2 }, { k: 2, alpha: 1.2 }, { k: 3 }]) {
    result = await continued(result, { domain: 'periodic(3 1)', ...options }, true);
    await assertAdmissible(result);
  }
});

test('cells that coincide, or have no area, are replaced', async () => {
  const from = await fresh({ domain: 'square', k: 3 });
  const [first] = from.cells;
  const flat = { ...first, outline: [[first.outline[0][0].map(([x]) => [x, 0.5])]] };
  await assertAdmissible(await continued({ ...from, cells: [first, first, flat] }, { domain: 'square', k: 3 }, true));
});
