import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { assertClose, measureFile, refuses } from '../helpers.js';

/** Each is the rectangle [0, 2.5] × [0, 1]. A bar stands for a line end. */
const RECTANGLES = {
  'no header': '0,0|2.5,0|2.5,1|0,1',
  'spaces after commas': '0, 0|2.5, 0|2.5, 1|0, 1',
  'aligned columns': '  0    0|2.5    0|2.5    1|  0    1',
  'runs of tabs': 'x\t\ty|0\t\t0|2.5\t0|2.5\t1|0\t\t1',
  'decimal commas between spaces': '0,0 0,0|2,5 0,0|2,5 1,0|0,0 1,0',
  'decimal commas in quotes': '"x","y"|"0","0"|"2,5","0"|"2,5","1"|"0","1"',
  'decimal commas with three digits': '0,000;0,000|2,500;0,000|2,500;1,000|0,000;1,000',
  'y before x': 'Y;X|0;0|0;2,5|1;2,5|1;0',
  'northing before easting': 'Point,Northing,Easting,Elevation|7,0,0,3.1|9,0,2.5,3.4|4,1,2.5,3|5,1,0,2',
  'longer names': 'POINT_Y,POINT_X,point_x_error|0,0,9|0,2.5,8|1,2.5,7|1,0,9',
  'names without spaces': 'YKOORD;XKOORD|0;0|0;2,5|1;2,5|1;0',
  'names in another script': 'Ｙ座標,Ｘ座標|0,0|0,2.5|1,2.5|1,0',
  'labels before a colon': 'P1: 0, 0|P2: 2.5, 0|P3: 2.5, 1|P4: 0, 1',
  'labels before an equals sign': 'A = (0, 0)|B = (2.5, 0)|C = (2.5, 1)|D = (0, 1)',
  'one line of pairs': '0,0 2.5,0 2.5,1 0,1',
  'one line of pairs as in WKT': '0 0, 2.5 0, 2.5 1, 0 1',
  'one line of pairs in one bracket': '(0 0,2.5 0,2.5 1,0 1)',
  "Unicode's line ends": '0,0\u20282.5,0\u20292.5,1\u00850,1',
  'one line of brackets': '(0, 0), (2.5, 0), (2.5, 1), (0, 1)',
  'other names': 'Breite;Höhe|0;0|2,5;0|2,5;1|0;1',
  'numbered names': 'x1,x2|0,0|2.5,0|2.5,1|0,1',
  'a header in a comment': '# made by hand, 2 May|# y x|0 0|0 2.5|1 2.5|1 0',
  'a comment that mentions y and x': '# y is up and x is right|0 0|2.5 0|2.5 1|0 1',
  'a corner in a comment': '0 0|2.5 0|# 9 9|2.5 1|0 1',
  'a title with numbers': 'Sheet 12, cut on 3 May 2024||x,y|0,0|2.5,0|2.5,1|0,1',
  'a title with two numbers': 'Size 12 by 30|x y|0 0|2.5 0|2.5 1|0 1',
  'a title with quotation marks': '"Big" sheet, 12" wide|x,y|0,0|2.5,0|2.5,1|0,1',
  'a title and no header': 'Plot 12|0 0|2.5 0|2.5 1|0 1',
  'a title that mentions x and y': 'The x and y of my plot|0 0|2.5 0|2.5 1|0 1',
  'unnamed labels': 'y,x|A,0,0|B,0,2.5|C,1,2.5|D,1,0',
  'a date above': '2024-05-03|0,0|2.5,0|2.5,1|0,1',
  'a count above': '4|0 0|2.5 0|2.5 1|0 1',
  'a row of units': 'x,y|mm,mm|0,0|2.5,0|2.5,1|0,1',
  "Excel's separator line": 'sep=;|x;y|0;0|2,5;0|2,5;1|0;1',
  'empty rows and columns': ',,,|,x,y,||,0,0,|,2.5,0,|,,,|,2.5,1,|,0,1,||',
  'an index': '1,0,0|2,2.5,0|3,2.5,1|4,0,1|1,0,0',
  'an index with a gap': '1,0,0|2,2.5,0|4,2.5,1|5,0,1',
  'an index at the end': '0,0,10|2.5,0,20|2.5,1,30|0,1,40',
  'an index under other names': 'Nr;Breite;Höhe|17;0;0|4;2,5;0|9;2,5;1|2;0;1',
  'an unnamed index': ',x,y|0,0,0|1,2.5,0|2,2.5,1|3,0,1',
  "R's row names": '"x" "y"|"1" 0 0|"2" 2.5 0|"3" 2.5 1|"4" 0 1',
  'an index and a constant z': '1 0 0 7|2 2.5 0 7|3 2.5 1 7|4 0 1 7',
  labels: 'Corner 1,0,0|"Gate, south",2.5,0|"two|lines",2.5,1|4,0,1',
  'labels that look like comments': 'name,x,y|#A,0,0|#B,2.5,0|#C,2.5,1|#D,0,1',
  'one label that looks like a comment': 'name,x,y|A,0,0|#B,2.5,0|C,2.5,1|D,0,1',
  'labels that are the letters of OBJ': 'v 0 0|f 2.5 0|g 2.5 1|h 0 1',
  'a label that starts like a total': 'x,y,name|0,0,a|2.5,0,b|2.5,1,c|0,1,Total',
  'notes on some rows': 'x,y|0,0,start|2.5,0|2.5,1,tree|0,1',
  'a total below': 'name,x,y|A,0,0|B,2.5,0|C,2.5,1|D,0,1|Total,5,2',
  'a note below': 'x,y|0,0|2.5,0|2.5,1|0,1||Measured in May, by tape',
  'an index named #': '# y x|1 0 0|2 0 2.5|3 1 2.5|4 1 0',
  'a header right after #': '#y,x|0,0|0,2.5|1,2.5|1,0',
  'repeated and collinear corners': '0,0|0,0|1,0|2.5,0|2.5,1|2.5,1|0,1|0,0|0,0',
  'signs and exponents': '−0,+0|25E-1,.0|2.50,1.|0,1e0',
  brackets: '(0, 0),|(2.5, 0),|(2.5, 1),|(0, 1)',
  'a Markdown table': '¦ y ¦ x ¦|¦---¦---¦|¦ 0 ¦ 0 ¦|¦ 0 ¦ 2.5 ¦|¦ 1 ¦ 2.5 ¦|¦ 1 ¦ 0 ¦',
  'full-width digits': 'ｘ，ｙ|０，０|２．５，０|２．５，１|０，１',
};

const REFUSED = {
  'one line of pairs behind a word': ['ring(1 2,4 0,5 1,2 3,0 3)', /one line/],
  'a word for a number': ['x,y|0,0|2,0|2,one|0,1', /line 4, y is "one"/],
  'a typing error in the first row': ['0,O|2,0|2,1|1,2|0,1', /line 1, y is "O"/],
  'a typing error in the last row': ['0 0|2 0|2 1|1 2|0 l', /line 5, y is "l"/],
  'a word in the last row': ['0 0|2 0|2 1|1 2|abc 1', /line 5, x is "abc"/],
  'a word under the header': ['x y|abc 0|2 0|2 1|1 2|0 1', /line 2, x is "abc"/],
  'NaN in the first row': ['NaN NaN|2 0|2 1|1 2|0 1', /line 1, x is "NaN"/],
  "a spreadsheet's error": ['x,y|0,0|2,0|#REF!,1|1,2|0,1', /line 4, x is "#REF!"/],
  'a column too narrow': ['x,y|0,0|2,0|####,1|1,2|0,1', /line 4, x is "####"/],
  'a number too large': ['0,0|1e999,0|0,1', /line 2, "1e999"/],
  'a missing number': ['x,y|0,0|2,0|2,1|0,1|3', /line 6, y is missing/],
  'another separator in one row': ['0;0|2,0|2,1|1,2|0,1', /line 1/],
  'decimal commas between commas': ['x,y|0,0|2,5,0|2,5,1|0,1', /Line 3 is ambiguous.*decimal/],
  'the same without a header': ['0,0|2,5,0|2,5,1|0,1', /ambiguous.*decimal/],
  'the same in every cell': ['0,5,0,5|2,5,0,5|2,5,1,5|0,5,1,5', /ambiguous.*decimal/],
  'the same with an index-like x': ['x,y|0,0,5|1,3,5|2,0,5', /ambiguous.*decimal/],
  'three columns': ['0 0 3|2 0 1|2 1 4|0 1 1', /3 columns of numbers/],
  'two x columns': ['x1,y1,x2,y2|0,0,1,0|1,0,0,1|0,1,0,0', /"x1" and "x2"/],
  'thousands or decimals': ['0\t0|1,250\t0|0\t900', /line 2, "1,250" is ambiguous/],
  'mixed decimal marks': ['0;0|2.5;0|2,5;1', /line 2 has "2.5", and line 3 has "2,5"/],
  'mixed units': ['x (mm),y (cm)|0,0|1,0|0,1', /x in mm and y in cm/],
  'a header with spaces in its names': ['Point ID x y z|1 0 0 5|2 2 0 6|3 0 1 7', /Line 2 is ambiguous/],
  'an open quotation mark': ['A,0,0|B,2,0|C,2,1|"D,1,2|E,0,1', /line 4/],
  'an empty row that may begin a hole': [
    '0 0|9 0|9 9|0 9||1 2|2 1|1 1',
    /line 6 may continue the outline or begin a hole/,
  ],
  'a crossing outline': ['x,y|0,0|1,1|1,0|0,1', /crosses.*line [24].*line [24]/],
  'no area': ['x,y|0,0|1,1|2,2', /Lines 2 to 4.*no area/],
  'two corners': ['x,y|0,0|1,1', /at least 3/],
  'a header alone': ['x,y', /no corners/],
};

const textOf = (form) => form.replaceAll('|', '\n').replaceAll('¦', '|');

for (const [name, form] of Object.entries(RECTANGLES)) {
  test(`reads a table with ${name}`, async () => {
    const { box, measure } = await measureFile(textOf(form));
    assertClose([...box, measure], [0, 0, 2.5, 1, 2.5]);
  });
}

for (const [name, [form, message]] of Object.entries(REFUSED)) {
  test(`refuses a table with ${name}`, () => refuses(textOf(form), message));
}

test('reads grouped thousands where the other mark settles them', async () => {
  for (const width of ['1.250,5', '1,250.5', '1 250,5', '1\u202f250,5', "1'250.5"]) {
    assertClose((await measureFile(`0;0\n${width};0\n0;2`)).measure, 1250.5);
  }
});

test('takes the unit from the header', async () => {
  for (const header of ['x (mm) y (mm)', 'x_mm y_mm', 'X[mm] Y[mm]']) {
    assert.equal((await measureFile(`${header}\n0 0\n1 0\n0 1`)).domain.unit, 'mm');
  }
});

test('solves latitude and longitude in metres', async () => {
  const { domain, measure } = await measureFile(textOf('lat,lon|60,10|60,10.004|60.001,10.004|60.001,10'));
  assert.equal(domain.unit, 'm');
  assertClose(measure, 223.197 * 111.412, 1e-5);
});

test('reads several rings that are closed or numbered', async () => {
  assertClose((await measureFile(textOf('0 0|4 0|0 4|0 0|1 1|2 1|1 2|1 1'))).measure, 7.5);
  assertClose((await measureFile(textOf('ring,x,y|1,0,0|1,4,0|1,0,4|2,1,1|2,2,1|2,1,2'))).measure, 7.5);
});

test('reports the rows below the corners that it ignores', async () => {
  assert.match((await measureFile(textOf(RECTANGLES['a total below']))).domain.warnings[0], /Line 6, "Total 5 2"/);
});

test('any mix of the usual forms gives the same triangle', async () => {
  const size = fc.integer({ min: 1, max: 1e8 }).map((hundredths) => hundredths / 100);
  const form = fc.record({
    separator: fc.constantFrom(',', ', ', ';', '; ', '\t', ' ', '|'),
    mark: fc.constantFrom('.', ','),
    end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    header: fc.constantFrom(null, ['x', 'y'], ['Y', 'X']),
    label: fc.constantFrom(null, '', 'P'),
    title: fc.constantFrom([], ['My plot'], ['Survey of 2024', '']),
    closed: fc.boolean(),
  });
  const holds = async (width, height, { separator, mark, end, header, label, title, closed }) => {
    const cell = (value) =>
      String(value)
        .replace('.', mark)
        .replace(separator[0] === ',' ? /.*,.*/ : /$^/, '"$&"');
    const corners = [[0, 0], [width, 0], [0, height], ...(closed ? [[0, 0]] : [])];
    const rows = corners.map((corner, i) =>
      [label === null ? [] : label + (i + 1), (header?.[0] === 'Y' ? corner.reverse() : corner).map(cell)].flat(),
    );
    if (header) rows.unshift(label === null ? header : ['id', ...header]);
    const { box } = await measureFile([...title, ...rows.map((row) => row.join(separator))].join(end));
    assertClose(box, [0, 0, width, height]);
  };
  await fc.assert(fc.asyncProperty(size, size, form, holds), { seed: 11, numRuns: 250 });
});
