import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readFragment, writeFragment } from '../../playground/link.ts';
import { INITIAL_ATTRIBUTES } from '../../playground/settings.ts';

// A shared link must open for ever. Add to the list, and never change it.
const SHARED = [
  ['#tag=circle-packing&domain=disk&k=19', 'circle-packing', { domain: 'disk', k: '19' }],
  ['#tag=cheeger-set&domain=triangle&exact', 'cheeger-set', { domain: 'triangle', exact: '' }],
  [
    '#tag=sphere-packing&domain=box%283+2+1%29&radius=0.25&time-limit-ms=500',
    'sphere-packing',
    { domain: 'box(3 2 1)', radius: '0.25', 'time-limit-ms': '500' },
  ],
  [
    '#tag=cheeger-cluster&domain=path(%22M0%200H2V1H0Z%22)&k=2&alpha=1e%2B0',
    'cheeger-cluster',
    { domain: 'path("M0 0H2V1H0Z")', k: '2', alpha: '1e+0' },
  ],
  ['#tag=equal-area-partition', 'equal-area-partition', {}],
];

test('shared links open with their settings', () => {
  for (const [fragment, tag, attributes] of SHARED) assert.deepEqual(readFragment(fragment), { tag, attributes });
});

test('any settings survive a round trip through a URL', () => {
  const attributes = fc.record({ domain: fc.string({ unit: 'grapheme' }), k: fc.string() }, { noNullPrototype: true });
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(INITIAL_ATTRIBUTES)), attributes, (tag, attributes) => {
      const { hash } = new URL(writeFragment({ tag, attributes }), 'http://localhost/');
      assert.deepEqual(readFragment(hash), { tag, attributes });
    }),
    { seed: 1 },
  );
});

test('a fragment that names none of our tags opens the default tag', () => {
  for (const fragment of ['', '#', '#top', '#tag=div', '#tag=constructor', '#%']) {
    assert.deepEqual(readFragment(fragment), { tag: 'circle-packing', attributes: { domain: 'disk', k: '19' } });
  }
});
