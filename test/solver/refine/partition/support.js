import assert from 'node:assert/strict';
import { assertAdmissible } from '../../../support/admissible.js';

/** The cells lie in the domain, do not overlap, fill it, and have areas in the proportions that were asked for. */
export async function assertPartition(result) {
  await assertAdmissible(result, { slack: 1e-9 });
  assert(Math.abs(result.density - 1) < 1e-5, `the cells fill ${result.density} of the domain`);
  const perWeight = result.cells.map(({ measure }, cell) => measure / (result.input.weights?.[cell] ?? 1));
  assert(Math.max(...perWeight) / Math.min(...perWeight) < 1 + 1e-5, `the areas for a unit weight are ${perWeight}`);
}
