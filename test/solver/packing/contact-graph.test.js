import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pack } from './feasible.js';

// The counts of touching pairs and of loose balls in the optimal packings.
const CONTACT_GRAPHS = [
  [{ domain: 'disk', k: 1 }, 0, 0],
  [{ domain: 'disk', k: 2 }, 1, 0],
  [{ domain: 'disk', k: 7 }, 12, 0],
  [{ domain: 'disk', k: 8 }, 7, 1],
  [{ domain: 'square', k: 4, gap: 0.1 }, 4, 0],
  [{ domain: 'square', k: 7 }, 8, 1],
  [{ domain: 'rectangle(3 1)', k: 1 }, 0, 1],
  [{ domain: 'periodic', k: 2 }, 1, 0],
  [{ domain: 'cube', k: 8 }, 12, 0],
];

for (const [options, pairs, loose] of CONTACT_GRAPHS) {
  test(`${JSON.stringify(options)} has ${pairs} contacts and ${loose} loose balls`, async () => {
    const result = await pack({ ...options, effort: 0.1 });
    assert.deepEqual([result.contacts.length, result.loose.length], [pairs, loose]);
  });
}
