import assert from 'node:assert/strict';

/** Seven circles in the unit disk: one in the middle and six around it, so three span a diameter. */
export const SEVEN_IN_A_DISK = '<circle-packing domain="disk" k="7"></circle-packing>';

export function assertSevenInADisk({ value, centres }) {
  assert.equal(centres.length, 7);
  assert(Math.abs(value - 1 / 3) < 1e-9, `the radius is ${value}`);
}
