import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { readDomain } from '../../../../src/solver/io/index.ts';
import { resolveDomain } from '../../../../src/solver/io/resolve.ts';
import { assertClose, measureFile, refuses } from '../helpers.js';
import {
  arc,
  block,
  circle,
  dxf,
  insert,
  line,
  MIRRORED,
  polyline,
  record,
  rectangle,
  spline,
  vertices,
} from './helpers.js';

const { PI, SQRT1_2 } = Math;
const SHEET = rectangle(0, 0, 10, 10);
const SLOT = dxf(
  polyline([
    [0, 0],
    [100, 0, 1],
    [100, 60],
    [0, 60, 1],
  ]) + circle(100, 30, 10),
  { unit: 4 },
);

/** The drawing has this area, and perhaps this box. It gives just the one warning, or none. */
function reads(name, text, area, { box, warning, unit = null, tolerance = 1e-11 } = {}) {
  test(name, async () => {
    const found = await measureFile(text.includes('SECTION') ? text : dxf(text));
    const { warnings, yDown } = found.domain;
    assertClose(found.measure, area, tolerance);
    if (box) assertClose(found.box, box, tolerance);
    assert.deepEqual([found.domain.unit, yDown, warnings?.length], [unit, false, warning && 1], warnings?.join());
    if (warning) assert.match(warnings[0], warning);
  });
}

describe('entities', () => {
  reads('a polyline with bulges, and a hole', SLOT, 6000 + 800 * PI, { unit: 'mm', box: [-30, 0, 130, 60] });
  reads(
    'a negative bulge',
    polyline([
      [0, 0],
      [4, 0],
      [4, 4, -1],
      [0, 4],
    ]),
    16 - 2 * PI,
  );
  reads(
    'a bulge of three quarters of a turn',
    polyline([
      [0, 0],
      [0, 1, Math.tan((3 * PI) / 8)],
      [1, 0],
    ]),
    0.75 * PI,
  );
  const oldVertices = vertices([
    [0, 0, 1],
    [2, 0, 1],
  ])
    .map((groups) => record('VERTEX', groups))
    .join('');
  const frame = record('VERTEX', 10, 9, 20, 9, 70, 16);
  reads('a POLYLINE, without its frame', record('POLYLINE', 70, 1) + frame + oldVertices + record('SEQEND'), PI);
  reads(
    'loose lines and an arc through 0°',
    line(0, 1, -2, 1) + line(0, -1, -2, -1) + arc(0, 0, 1, 270, 90) + line(-2, 1, -2, -1),
    4 + PI / 2,
  );
  reads('an arc of a whole turn', arc(0, 0, 1, 0, 360), PI);
  const ellipse = (to, ...more) => record('ELLIPSE', 10, 0, 20, 0, 11, 0, 21, 2, 40, 0.5, 41, 0, 42, to, more);
  reads('an ellipse with 2π rounded', ellipse(6.283185), 2 * PI, { box: [-1, -2, 1, 2] });
  reads('half an ellipse', ellipse(PI) + line(0, -2, 0, 2), PI, { box: [-1, -2, 0, 2] });
  reads('a mirrored ellipse', ellipse(PI, MIRRORED) + line(0, -2, 0, 2), PI, { box: [0, -2, 1, 2] });
  reads('a mirrored arc', arc(3, 0, 1, 270, 90, MIRRORED) + line(-3, -1, -3, 1, MIRRORED), PI / 2, {
    box: [-4, -1, -3, 1],
  });
  reads(
    'a mirrored polyline',
    polyline(
      [
        [1, 0, 1],
        [1, 2],
      ],
      MIRRORED,
    ),
    PI / 2,
    { box: [-2, 0, -1, 2] },
  );
  reads('a line that rises', line(0, 0, 1, 0, 31, 5) + line(1, 0, 0, 1) + line(0, 1, 0, 0), 0.5, {
    warning: /projected/,
  });
});

describe('splines', () => {
  const base = line(0, 0, 1, 0);
  const bezier = (heights, weights) => {
    const degree = heights.length - 1;
    const knots = [...heights.map(() => 0), ...heights.map(() => 1)];
    return (
      spline(
        degree,
        knots,
        heights.map((y, i) => [i / degree, y]),
        weights,
      ) + base
    );
  };
  // The area under a Bézier function is the mean of its coefficients.
  reads('a quadratic', bezier([0, 3, 0]), 1);
  reads('a cubic', bezier([0, 1, 3, 0]), 1);
  reads('a quintic', bezier([0, 1, 2, 0.5, 2.5, 0]), 1, { tolerance: 1e-5 });
  // Weights in geometric progression change only the parameter.
  reads('a rational cubic', bezier([0, 1, 3, 0], [1, 2, 4, 8]), 1, { tolerance: 1e-5 });
  const square = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ];
  const weights = square.map((_, i) => (i % 2 ? SQRT1_2 : 1));
  reads('a circle is exact', spline(2, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], square, weights), PI);
  // Each of the four parabolas cuts a third of its triangle from the square.
  const corners = [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
    [0, 0],
    [2, 0],
  ];
  reads('a periodic spline', spline(2, [0, 1, 2, 3, 4, 5, 6, 7, 8], corners), 4 - 4 / 6);
  const round = Array.from({ length: 40 }, (_, i) => [Math.cos((i * PI) / 20), Math.sin((i * PI) / 20)]);
  reads('closed, through fit points', record('SPLINE', 70, 1, vertices(round, 11)), PI, { tolerance: 1e-5 });
  const half = record('SPLINE', 12, 0, 22, 1, 13, 0, 23, -1, vertices(round.slice(0, 21), 11));
  reads('open, through fit points with end tangents', half + line(-1, 0, 1, 0), PI / 2, { tolerance: 1e-4 });
});

describe('blocks', () => {
  const part = block('part', rectangle(1, 1, 2, 1), [1, 1]);
  const placed = (entities, more = '') => dxf(entities, { blocks: part + more });
  reads('scaled and turned about the base point', placed(insert('PART', 5, 5, 41, 2, 42, 3, 50, 90)), 12, {
    box: [2, 5, 5, 9],
  });
  reads('mirrored by a scale', placed(insert('part', 5, 0, 41, -1)), 2, { box: [3, 0, 5, 1] });
  reads('mirrored by the extrusion', placed(insert('part', 5, 0, MIRRORED)), 2, { box: [-7, 0, -5, 1] });
  reads(
    'nested',
    placed(insert('pair', 0, 1, 50, 180), block('pair', insert('part', 0, 0) + insert('part', 3, 0))),
    4,
    { box: [-5, 0, 0, 1] },
  );
  reads(
    'in a turned grid, whose spacing is not scaled',
    placed(insert('part', 0, 0, 41, 0.5, 50, 90, 70, 3, 71, 2, 44, 4, 45, 2)),
    6,
    { box: [-3, 0, 0, 9] },
  );
  reads('a circle becomes an ellipse', dxf(insert('c', 0, 0, 41, 3), { blocks: block('c', circle(0, 0, 1)) }), 3 * PI);
  reads('unused', placed(SHEET), 100);
  reads('missing', SHEET + insert('other', 0, 0), 100, { warning: /block that is missing/ });
});

describe('ignored with a warning', () => {
  const layers =
    record('LAYER', 2, 'Off', 62, -7) + record('LAYER', 2, 'Frozen', 70, 1) + record('LAYER', 2, 'Axes', 6, 'CENTER2');
  const blocks = block('inherits', circle(0, 0, 1, 8, 0)) + block('own', circle(0, 0, 1, 8, 'Cut'));
  const withSheet = (entities) => dxf(SHEET + entities, { layers, blocks });
  for (const [name, entities, warning] of [
    ['text', record('MTEXT', 1, 'A') + record('TEXT', 1, ''), /^Text.*MTEXT on line \d+, and 1 more/],
    ['a dimension', record('DIMENSION', 2, 'own'), /dimension/],
    ['a hatch', record('HATCH'), /hatch/],
    ['a layer that is off', circle(5, 5, 1, 8, 'OFF'), /hidden/],
    ['an invisible entity', circle(5, 5, 1, 60, 1), /invisible/],
    ['a block on a frozen layer', insert('own', 5, 5, 8, 'frozen'), /frozen/],
    ['layer 0 of a block on a layer that is off', insert('inherits', 5, 5, 8, 'off'), /hidden/],
    ['a bolt circle', circle(5, 5, 4, 8, 'axes'), /centre/],
    ['paper space', rectangle(-1, -1, 20, 20, 67, 1), /paper space/],
    ['a tilted circle', circle(5, 5, 1, 210, 1, 230, 0), /not parallel/],
    ['a loose line', line(2, 2, 3, 3), /not part of a closed outline/],
    ['a region', record('REGION'), /not a curve.*REGION/],
  ])
    reads(name, withSheet(entities), 100, { warning });
  reads('but not another layer of a block on a layer that is off', withSheet(insert('own', 5, 5, 8, 'off')), 100 - PI);
});

describe('units', () => {
  reads('none', dxf(SHEET, { unit: 0 }), 100);
  reads('inches', dxf(SHEET, { unit: 1 }), 100, { unit: 'in' });
  reads('decimetres', dxf(SHEET, { unit: 14 }), 1, { unit: 'm' });
});

test('the same drawing, as other programs save it', async () => {
  const expected = await readDomain(SLOT);
  for (const variant of [
    SLOT.replaceAll('\n', '\r\n'),
    Buffer.from(`\ufeff${SLOT}`, 'utf16le'),
    `\n999\nmade by hand\n${SLOT.replace(/^/gm, '  ')}`,
    SLOT.replaceAll('\n100\n', '\n100,0\n'),
    SLOT.toLowerCase(),
    SLOT.replace('0\nEOF\n', ''),
    `${SLOT}anything`,
  ])
    assert.deepEqual(await readDomain(variant), expected);
});

test('a faulty drawing is refused with the cause', async () => {
  await refuses(SLOT.slice(0, SLOT.indexOf('0\nCIRCLE')), /damaged.*truncated/);
  await refuses(SLOT.replace('CIRCLE\n10\n', 'CIRCLE\n'), /damaged.*line \d+/);
  await refuses(dxf(circle(0, 'x', 1)), /CIRCLE on line \d+ has "x" for group 20/);
  await refuses(dxf(record('CIRCLE', 10, 0, 20, 0)), /has no group 40/);
  await refuses(
    dxf(
      spline(
        2,
        [0, 1],
        [
          [0, 0],
          [1, 1],
          [2, 0],
        ],
      ),
    ),
    /2 knots, but needs 6/,
  );
  await refuses(dxf(line(0, 0, 1, 1) + record('TEXT')), /no closed outline.*Text was ignored/);
  await refuses(dxf(''), /no closed outline/);
  await refuses(dxf(SHEET, { unit: 99 }), /unknown unit.*99/);
  await refuses(dxf(insert('a', 0, 0), { blocks: block('a', insert('a', 1, 1)) }), /"A" is inserted into itself/);
});

test('past a limit, a drawing is refused before it is expanded', async () => {
  const nested = (depth, copies) => {
    const blocks = Array.from({ length: depth }, (_, i) => block(i, insert(i + 1, 1, 0).repeat(copies)));
    return dxf(insert(0, 0, 0), { blocks: blocks.join('') + block(depth, SHEET) });
  };
  await refuses(nested(40, 1), /nests blocks more than 32 deep/, 'too-large');
  await refuses(nested(12, 10), /250,000 entities|500,000 corners/, 'too-large');
  await refuses(dxf(insert('a', 0, 0, 70, 32767, 71, 32767), { blocks: block('a', '') }), /250,000/, 'too-large');
  await refuses(dxf(record('POINT').repeat(250_001)), /250,000 entities/, 'too-large');
});

test('a damaged drawing gives a domain, or is refused as bad input', async () => {
  const entities = [
    rectangle(-9, -9, 30, 30) +
      insert('a', 2, 2, 41, 2, 50, 30, 70, 2, 44, 7) +
      arc(0, 0, 1, 270, 90) +
      line(0, 1, 0, -1),
    spline(
      3,
      [0, 0, 0, 0, 1, 2, 2, 2, 2],
      [
        [0, 0],
        [1, 2],
        [2, 3],
        [3, 1],
        [4, 0],
      ],
      [1, 2, 1, 2, 1],
    ) +
      line(0, 0, 4, 0) +
      line(2, 0, 2, 9),
    record(
      'SPLINE',
      70,
      1,
      vertices(
        [
          [0, 0],
          [3, 0],
          [1, 2],
        ],
        11,
      ),
    ) + record('ELLIPSE', 10, 0, 20, 0, 11, 0, 21, 2, 40, 0.5, 41, 0, 42, 3),
  ];
  const files = [
    SLOT,
    ...entities.map((content) =>
      dxf(content, {
        blocks: block(
          'a',
          polyline([
            [0, 0, 1],
            [1, 0, 0.3],
          ]),
        ),
      }),
    ),
  ];
  const value = fc.oneof(
    fc.integer({ min: -3, max: 72 }),
    fc.constantFrom(
      '',
      'a',
      '1e308',
      '-1e308',
      '1e-320',
      '1e-12',
      '1e12',
      '0.5',
      '360',
      'INSERT',
      'POLYLINE',
      'VERTEX',
      'BLOCK',
      '0\n0',
    ),
  );
  const holds = async (file, edits) => {
    const lines = file.split('\n');
    for (const [place, isValue, text] of edits) lines[(2 * place + Number(isValue)) % lines.length] = text;
    const domain = await readDomain(lines.join('\n')).catch((error) =>
      assert.match(error.code, /invalid-domain|too-large/, error),
    );
    if (domain) assert((await resolveDomain(domain)).region.measure > 0);
  };
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(true, true, true, false), value), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(fc.asyncProperty(fc.constantFrom(...files), edits, holds), { seed: 17, numRuns: 1000 });
});
