import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { assertClose, measureFile } from '../helpers.js';
import { reads, STROKE, svg } from '../svg/helpers.js';

const strokes = (data, more = '') => `<g ${STROKE}><path d="${data}"/>${more}</g>`;
const HOLE = '<circle cx="3" cy="3" r="1"/>';
const DIVIDED = { warning: /not a wall/ };

reads('two parts share a line', strokes('M10 0H0V10H10M10 0H20V10H10M10 0V10', HOLE), 200 - Math.PI, DIVIDED);
reads('a part adjoins a closed one', strokes('M0 0H10V10H0ZM10 0H20V10H10', HOLE), 200 - Math.PI);
reads('a part ends on the side of another', strokes('M0 0H10V10H0ZM10 2H15V6H10'), 120);
reads('a part ends on a circle', strokes('M5 0V5H0', '<circle r="5"/>'), 25 + 18.75 * Math.PI);
reads('a line divides a closed part', strokes('M0 0H10V10H0ZM5 0V10'), 100, DIVIDED);
reads('a hole lies on the shared line', strokes('M3 0H0V10H3M3 0H20V10H3M3 0V10', HOLE), 200 - Math.PI, DIVIDED);
reads('two holes share a line', strokes('M0 0H10V10H0ZM4 2H2V4H4M4 2H6V4H4M4 2V4'), 92, DIVIDED);
reads('a hole touches a corner', strokes('M0 0H10V10M10 10H0V0M0 0L4 2M4 2L2 4L0 0'), 94);
reads('a hole hangs on a lead-in', strokes('M0 0H10V10M10 10H0V0M0 0L2 2M2 2H4V4M4 4H2V2'), 96, { warning: /open/ });
reads('lines run past the corners', strokes('M-1 0H11M-1 5H11M0 -1V6M10 -1V6'), 50);
reads('collinear lines overlap', strokes('M0 0H7M3 0H10V5H0V0'), 50);
reads('centre lines enclose nothing', strokes('M0 0H10V10H0ZM1 2H9M1 8H9M2 1V9M8 1V9'), 100, { warning: /open/ });

test('rounded ends still meet a corner or a side', async () => {
  for (const part of ['M10.001 -.001H20V10H10.002', 'M10.001 0.5H20V10.5H15V10H10', 'M9.999 0.5H20V10.5H15V10H10'])
    assertClose(
      (await measureFile(svg(strokes(`M0 0H10V10H0Z${part}`)))).measure,
      part.includes('15') ? 197.5 : 200,
      1e-4,
    );
});

test('columns of cells, with each line drawn once in any order, have the area of the cells', async () => {
  const holds = async (heights, angle, flips) => {
    const sides = new Set();
    heights.forEach((height, x) => {
      for (let y = 0; y < height; y++)
        for (const side of [
          [x, y, x + 1, y],
          [x, y + 1, x + 1, y + 1],
          [x, y, x, y + 1],
          [x + 1, y, x + 1, y + 1],
        ])
          sides.add(side.join(' '));
    });
    const point = (x, y) =>
      [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)].map((value) =>
        value.toFixed(6),
      );
    const data = [...sides].map((side, i) => {
      const [x0, y0, x1, y1] = side.split(' ').map(Number);
      const ends = [point(x0, y0), point(x1, y1)];
      return `M${(flips[i % flips.length] ? ends.reverse() : ends).join('L')}`;
    });
    const { measure, domain } = await measureFile(svg(strokes(data.join(''))));
    assertClose(
      measure,
      heights.reduce((a, b) => a + b),
      1e-5,
    );
    assert.doesNotMatch(String(domain.warnings), /open/);
  };
  const heights = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 5 });
  const angles = fc.integer({ min: 0, max: 6 });
  await fc.assert(fc.asyncProperty(heights, angles, fc.array(fc.boolean(), { minLength: 1 }), holds), {
    seed: 3,
    numRuns: 60,
  });
});
