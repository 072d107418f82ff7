import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSvg } from '../../../../src/solver/io/svg/index.ts';
import { assertClose, measureDomain } from '../../domain/helpers.js';

export const svg = (content, attributes = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
export const box = (x, y, side, more = '') => `<rect x="${x}" y="${y}" width="${side}" height="${side}" ${more}/>`;
export const UNIT = box(0, 0, 1);
export const STROKE = 'fill="none" stroke="red"';
export const RING = 'M0 0H4V4H0ZM1 1H3V3H1Z';

/** The drawing has this area, and perhaps this box and unit. It gives just the one warning, or none. */
export function reads(name, text, area, { bounds = [], unit = null, warning, kinds } = {}) {
  test(name, async () => {
    const domain = await readSvg(text.includes('svg xmlns') ? text : svg(text));
    const found = await measureDomain(domain);
    assertClose(found.area, area, 1e-11);
    bounds.forEach((edge, i) => assertClose(found.box[i], edge));
    assert.deepEqual([domain.unit, domain.yDown, domain.warnings?.length], [unit, true, warning && 1]);
    if (warning) assert.match(domain.warnings[0], warning);
    if (kinds) assert.deepEqual(found.kinds.toSorted(), kinds);
  });
}
