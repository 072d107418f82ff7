import assert from 'node:assert/strict';
import { it } from 'node:test';
import { reportCases } from '../../bench/report.ts';

/** The method and the three errors of each row. */
async function errorColumns(pattern, measureCase) {
  const lines = [];
  await reportCases({ measureCase }, lines.push.bind(lines), { hasGpu: false, pattern });
  const rows = lines.slice(2).map((line) => line.split('|').map((cell) => cell.trim()));
  return rows.map((cells) => [cells[2], ...cells.slice(4, 7)]);
}

it('a case without a reference has no errors', async () => {
  const rows = await errorColumns(/k = 50$/, async () => ({ ms: 1, fieldValue: 3, contourValue: 2, value: 1 }));
  assert.deepEqual(rows, [
    ['js', '', '', ''],
    ['wasm', '', '', ''],
  ]);
});

it('each kind of value has its own column, and a back end that is not available has no row', async () => {
  const rows = await errorColumns(/^cube, k = 1$/, async ({ reference }, method) => {
    const field = { ms: 1, fieldValue: 1.1 * reference, contourValue: 1.01 * reference };
    return { dense: field, js: { ...field, value: 1.001 * reference }, wasm: null }[method];
  });
  assert.deepEqual(rows, [
    ['dense', '1.0e-1', '1.0e-2', ''],
    ['js', '1.0e-1', '1.0e-2', '1.0e-3'],
  ]);
});
