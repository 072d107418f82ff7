import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lengthOption, listOption, numberOption } from '../../../src/solver/core/option-types.ts';
import { readOptionText } from '../../../src/solver/run/option-text.ts';
import { prepareRun } from '../../../src/solver/run/solve.ts';
import { exactCheegerSet, solvePacking } from '../../../src/solver/index.ts';

const POSITIVE = { expected: 'above 0', contains: (value) => value > 0 };
const TABLE = { lengths: listOption(lengthOption(POSITIVE), 20), numbers: listOption(numberOption(POSITIVE), 20) };

const checked = async (given) => (await prepareRun('packing', { domain: 'rectangle(600mm 40cm)', ...given })).run;
const list = (name, given) => TABLE[name].parse(readOptionText(TABLE, { [name]: given }, 'mm')[name], name, 2);

test('a length is converted to the unit of the domain', async () => {
  const lengths = { 2: 2, '3/4': 0.75, '3in': 76.2, '3"': 76.2, ' 1 1/2 Inches': 38.1, '.5CM': 5, '1e-2 metres': 10 };
  for (const [gap, expected] of Object.entries({ ...lengths, '72pt': 25.4, '96px': 25.4, '1/36yd': 25.4 }))
    assert.equal((await checked({ k: 1, gap })).options.gap, expected, gap);
});

test('the first unit in the text of a domain is that of all its numbers', async () => {
  for (const domain of [
    'rectangle(600mm 40cm)',
    'Rectangle(600, 400 mm)',
    'rectangle(1200/2mm 2/5m)',
    'polygon(0 0, 600mm 0, 0.6m 40cm, 0 400)',
  ]) {
    const { unit, scale, region } = (await checked({ domain, k: 1 })).domain;
    assert.deepEqual([unit, scale, region.size[1]], ['mm', 600, 400 / 600], domain);
  }
});

test('a result records plain numbers, which repeat the run', async () => {
  const result = await solvePacking({ domain: 'rectangle(8 4)', unit: 'Inches', diameter: '101.6mm', effort: '0' });
  assert.deepEqual([result.unit, result.input.unit, result.input.radius, result.radii], ['in', 'in', 2, [2, 2]]);
  assert.deepEqual((await solvePacking(result.input)).centres, result.centres);
  assert.equal((await exactCheegerSet({ domain: 'disk(1/2)', alpha: '2/2' })).value.toFixed(9), '4.000000000');
});

test('a wrong unit is refused with its cause', async () => {
  for (const [given, message, code = 'invalid-option'] of [
    [{ gap: '2 cubits' }, /gap.*"cubits" is not a known unit/],
    [{ gap: '2,5mm' }, /gap must be a length/],
    [{ gap: '1/0' }, /gap must be a length/],
    [{ k: '2mm' }, /k must be a whole number/],
    [{ unit: 'cubit' }, /unit must be mm, .*"cubit"/],
    [{ unit: 'in' }, /unit is "in".*own unit, "mm"/],
    [{ domain: 'square', margin: '1mm' }, /margin.*no unit. Set unit/],
    [{ diameter: 1 }, /k or diameter, not both/],
    [{ k: undefined, radius: 1, diameter: 1 }, /radius or diameter, not both/],
    [{ domain: 'disk(2cubits)' }, /"2cubits" has an unknown unit/, 'invalid-domain'],
    [{ domain: 'regular-polygon(5mm)' }, /count/, 'invalid-domain'],
  ])
    await assert.rejects(checked({ k: 1, ...given }), { code, message });
});

test('a list is an array, or text with counts', () => {
  assert.deepEqual(list('lengths', '2x2.5mm 1 x 1 in, 3 × 1/2cm; 4'), [2.5, 2.5, 25.4, 5, 5, 5, 4]);
  assert.deepEqual(list('lengths', [1, '2cm', '2x3']), [1, 20, 3, 3]);
  for (const given of ['1, 2, 3', '1,2,3', '1\n2 3', '[1, 2, 3]', Float64Array.of(1, 2, 3)])
    assert.deepEqual(list('numbers', given), [1, 2, 3]);
});

test('an error in a list names the item', () => {
  assert.throws(() => list('lengths', '2x1 -1'), { message: /^lengths\[2\] must be above 0/ });
  assert.throws(() => list('numbers', '1 2mm'), { message: /^numbers\[1\].*"2mm"/ });
  for (const empty of ['', [], 3, '0x1']) assert.throws(() => list('numbers', empty), { code: 'invalid-option' });
  for (const long of ['1000000000x1', '20x1 1', Array(21).fill(1)])
    assert.throws(() => list('numbers', long), { code: 'too-large' });
});
