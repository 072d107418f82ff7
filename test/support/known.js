import assert from 'node:assert/strict';

/** Seven circles in the unit disk: one in the middle and six around it, so three span a diameter. */
export const SEVEN_IN_A_DISK = '<circle-packing domain="disk" k="7"></circle-packing>';

export function assertSevenInADisk({ value, centres }) {
  assert.equal(centres.length, 7);
  assert(Math.abs(value - 1 / 3) < 1e-9, `the radius is ${value}`);
}

/** A disk of 130 mm, which holds seven discs of 40 mm with a gap of 2 mm, and not eight even without one. */
export const OFFCUT_DXF = `0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC
  0 SECTION 2 ENTITIES 0 CIRCLE 8 0 10 100 20 100 40 65 0 ENDSEC 0 EOF`.replace(/\s+/g, '\n');
