import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { readSvg } from '../../../../src/solver/io/svg/index.ts';
import {
  assertReadOrRefused,
  curvedPath,
  damaged,
  distanceTo,
  holds,
  polygonsOf,
  samplePoints,
  measureDomain,
  windingAt,
} from '../../domain/helpers.js';
import { box, reads, RING, STROKE, svg, UNIT } from './helpers.js';

const { PI, sqrt } = Math;

describe('shapes', () => {
  reads('a rounded rect', '<rect width="4" height="3" rx="1"/>', 8 + PI);
  reads('radii that are too large', '<rect width="4" height="2" rx="9"/>', 2 * PI, { kinds: ['ellipse'] });
  reads('a negative radius of corners', '<rect width="4" height="3" rx="-1"/>', 12);
  reads('a circle', '<circle cx="1" cy="2" r="3"/>', 9 * PI, { bounds: [-2, -1, 4, 5], kinds: ['arc'] });
  reads('an ellipse', '<ellipse rx="2" ry="1"/>', 2 * PI);
  reads('a polygon', '<polygon points="0,0 2-0,.5.5"/>', 0.5);
  reads('a filled polyline', '<polyline points="0 0 2 0 2 2"/>', 2);
  reads('smooth and relative commands', '<path d="m0 0q1 1 2 0t2 0v-2c-1 1-1 1-2 0s-1-1-2 0z"/>', 8);
  reads('a path that goes on after Z', '<path d="M1 1h1v1zh-1v-1z"/>', 1);
  reads('percentages', svg('<rect width="50%" height="10%"/>', 'viewBox="0 0 8 20"'), 8);
  reads('a page in metres', svg(box(0, 0, 10), 'width="2m" viewBox="0 0 10 10"'), 4, { unit: 'm' });
  reads('a custom property that may hide shapes', `<style>svg{--ink:none}</style>${UNIT}`, 1, { warning: /CSS/ });
  reads('lengths with units', '<rect width="1in" height="3pt"/>', 384);
  reads('a prefixed namespace', '<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:circle r="1"/></s:svg>', PI);
});

describe('transforms and units', () => {
  reads('nested transforms', `<g transform="translate(5,1) rotate(90)"><g transform="scale(2 3)">${UNIT}</g></g>`, 6, {
    bounds: [2, 1, 5, 3],
  });
  reads('rotation about a point', box(0, 0, 1, 'transform="rotate(180 2 2)"'), 1, { bounds: [3, 3, 4, 4] });
  reads('a skewed, mirrored circle', '<circle r="1" transform="skewX(45)matrix(-2 0 0 1 0 0)"/>', 2 * PI, {
    bounds: [-sqrt(5), -1, sqrt(5), 1],
    kinds: ['ellipse'],
  });
  reads(
    'a CSS transform',
    svg(box(0, 0, 1, 'style="transform:rotate(.5turn);transform-origin:center"'), 'viewBox="0 0 8 8"'),
    1,
    { bounds: [7, 7, 8, 8] },
  );
  const sized = (attributes) => svg(box(10, 10, 10), `viewBox="10 10 10 10" ${attributes}`);
  reads('millimetres', sized('width="50mm" height="5cm"'), 2500, { unit: 'mm', bounds: [0, 0, 50, 50] });
  reads('a size with a decimal comma and a space', sized('width="2,5 cm"'), 6.25, { unit: 'cm' });
  reads('a width alone', sized('width="2in"'), 4, { unit: 'in' });
  reads('a centred viewBox', sized('width="4cm" height="2cm"'), 4, { unit: 'cm', bounds: [1, 0, 3, 2] });
  reads('an aligned viewBox', sized('width="2cm" height="4cm" preserveAspectRatio="xMinYMax"'), 4, {
    unit: 'cm',
    bounds: [0, 2, 2, 4],
  });
  reads('a stretched viewBox', sized('width="4pt" height="2pt" preserveAspectRatio="none"'), 8, { unit: 'pt' });
  reads('a sliced viewBox', sized('width="4cm" height="2cm" preserveAspectRatio="xMidYMid slice"'), 16, {
    unit: 'cm',
    warning: /past the edge/,
  });
  reads('pixels keep the user units', sized('width="300px" height="200"'), 100, { bounds: [10, 10, 20, 20] });
  reads('no viewBox', svg(box(0, 0, 96), 'width="100mm" height="100mm"'), 25.4 ** 2, { unit: 'mm' });
  reads('an old Inkscape page', svg(box(0, 0, 90), 'width="2in" height="2in" inkscape:version="0.48.4 r9939"'), 1, {
    unit: 'in',
    warning: /90 user units/,
  });
  reads('a nested svg, which clips', '<svg x="1" width="4" height="4" viewBox="0 0 2 2"><circle r="1"/></svg>', PI, {
    bounds: [1, 0, 3, 2],
  });
  reads(
    'use',
    `<defs>${box(0, 0, 1, 'id="a"')}</defs><use href="#a" x="2" transform="scale(2)"/><use xlink:href="#a"/>`,
    5,
    { bounds: [0, 0, 6, 2] },
  );
  reads('a symbol', `<symbol id="a" viewBox="0 0 1 1">${UNIT}</symbol><use href="#a" y="1" width="3" height="3"/>`, 9, {
    bounds: [0, 1, 3, 4],
  });
});

describe('fills', () => {
  reads('nonzero by default', `<path d="${RING}"/>`, 16);
  reads('an inherited rule', `<g style="fill-rule: evenodd"><path d="${RING}"/></g>`, 12);
  reads('style before attribute', `<path fill-rule="evenodd" style="fill-rule:nonzero" d="${RING}"/>`, 16);
  reads(
    'a class',
    `<style><![CDATA[/* } */.x,.st0{fill-rule:evenodd}path{fill-rule:nonzero}]]></style><path class="y st0" d="${RING}"/>`,
    12,
  );
  reads(
    'combinators and !important',
    `<style>#a>rect{display:none!important}svg g circle{opacity:0}</style><g id="a">${box(2, 0, 1, 'style="display:inline"')}<g>${UNIT}<circle r="9"/></g></g>`,
    1,
  );
  reads('a union keeps its arcs', '<circle r="1"/><circle cx="1" r="1"/>', (4 * PI) / 3 + sqrt(3) / 2, {
    kinds: ['arc', 'arc'],
  });
  reads('shapes that share a side', UNIT + box(1, 0, 1) + UNIT, 2, { kinds: ['line', 'line', 'line', 'line'] });
  reads(
    'many shapes on top of each other',
    Array.from({ length: 400 }, (_, i) => box(i, i, 400)).join(''),
    400 ** 2 + 399 * 799,
  );

  test('random filled paths are united, each by its own rule', () =>
    holds(15, fc.array(fc.tuple(curvedPath, fc.boolean()), { minLength: 2, maxLength: 3 }), async (shapes) => {
      const paths = shapes.map(([d, odd]) => `<path d="${d}" fill-rule="${odd ? 'evenodd' : 'nonzero'}"/>`);
      const { signedDistance } = await measureDomain(await readSvg(svg(paths.join('') + box(9, 9, 1))));
      const polygons = shapes.map(([d]) => polygonsOf(d));
      for (const point of samplePoints(20, 4).filter((p) => distanceTo(polygons.flat(), ...p) > 0.01)) {
        const covered = shapes.some(([, odd], i) => windingAt(polygons[i], ...point) % (odd ? 2 : Infinity) !== 0);
        assert.equal(signedDistance(...point) > 0, covered);
      }
    }));
});

describe('unfilled outlines', () => {
  reads('nest', `<g ${STROKE}>${box(2, 2, 1)}${box(0, 0, 5)}${box(1, 1, 3)}</g>`, 17);
  reads('nest within one path', `<path ${STROKE} d="${RING}"/>`, 12);
  reads('cut a filled shape', `${box(0, 0, 4)}<circle cx="2" cy="2" r="1" fill-opacity="0" stroke="red"/>`, 16 - PI);
  reads('cut two filled shapes', box(0, 0, 3) + box(3, 0, 3) + box(2.5, 1, 1, STROKE), 17);
  reads('leave a filled island', box(0, 0, 5) + box(1, 1, 3, STROKE) + box(2, 2, 1), 17);
  reads('overlap as holes', `<g ${STROKE}>${box(0, 0, 5)}${box(1, 1, 2)}${box(2, 2, 2)}</g>`, 18);
  reads('coincide with a filled shape', `<path fill-rule="evenodd" d="${RING}"/><path ${STROKE} d="${RING}"/>`, 12);
  reads('are drawn twice', `<path ${STROKE} d="${RING}"/>`.repeat(2), 12);
  reads('cross', `<g ${STROKE}>${box(0, 0, 2)}${box(1, 1, 2)}</g>`, 7, { warning: /united/ });
  reads(
    'are joined from separate strokes',
    `<g ${STROKE}><line x2="2"/><path d="M0 2H2"/><path d="M2 0a1 1 0 0 1 0 2"/><line y2="2"/></g>`,
    4 + PI / 2,
  );
  const SIDES = '<line x2="2"/><line x1="2" x2="2" y2="2"/><path d="M2 2H0"/><line y2="2"/>';
  reads('are joined though a stroke is repeated', `<g ${STROKE}>${SIDES}<path d="M0 2H2"/></g>`, 4, {
    warning: /open/,
  });
  reads('are joined past a dimension line', `<g ${STROKE}>${SIDES}<line x2="-1"/><path d="M-1 0V-1"/></g>`, 4, {
    warning: /open/,
  });
  reads(
    'are joined from an arc and its chord',
    `<g ${STROKE}><line x2="2"/><path d="M0 0a1 1 0 0 1 2 0"/></g>`,
    PI / 2,
  );
  reads("are no hole as a shape's border", box(0, 0, 10) + box(1, 1, 8, `${STROKE} stroke-width="2"`), 100);
  reads(
    'are no hole as a copy that is rounded in another way',
    `${box(0, 0, 10)}<path ${STROKE} stroke-width=".001" d="M.001 0H9.998V10H0Z"/>`,
    100,
  );
  reads(
    'do not fill a hole as its border',
    `<path fill-rule="evenodd" d="${RING}"/>${box(0.9, 0.9, 2.2, `${STROKE} stroke-width=".2"`)}`,
    12,
  );
  reads(
    'are a hole if they touch every side',
    `${box(-5, -5, 10)}<circle r="4.9" ${STROKE} stroke-width=".5"/>`,
    100 - PI * 4.9 ** 2,
  );
  reads('are a hole under a stroke too wide to be a border', box(0, 0, 2) + box(0.5, 0.5, 1, STROKE), 3);
  reads('are joined from very short strokes', `<path ${STROKE} d="M0 0H1e-5M1e-5 0H1V1M1 1H0V0"/>`, 1);
  reads('close over a wider gap', `<path ${STROKE} d="M.5 0H1000V1000H0V0"/>`, 1e6);
  reads(
    'are not closed for being short',
    `<g ${STROKE}>${box(0, 0, 1000)}<path d="M9 9q.2 .2 .4 0M9 99H999"/></g>`,
    1e6,
    { warning: /open/ },
  );
  reads('are a hole if they stop short of the edge', box(0, 0, 10) + box(1, 1, 8, STROKE), 36);
  reads('nearly close', `<path ${STROKE} d="M0 1e-5L1 0V1H0V0"/>`, 1);
  reads('count without paint, if there is nothing else', box(0, 0, 2, 'fill="none"'), 4);
});

describe('ignored content', () => {
  const big = (more) => box(0, 0, 9, more);
  reads(
    'hidden and unused elements',
    `<title>A</title><defs>${big()}<text/></defs><symbol>${big()}</symbol><g display="none">${big('display="inline"')}</g>${big('opacity="0"')}${big('transform="scale(0)"')}<g visibility="hidden">${big()}${box(0, 0, 1, 'visibility="visible"')}</g><x:rect width="9" height="9"/>`,
    1,
  );
  reads(
    'a clip path',
    `<clipPath id="c" transform="translate(1 1)"><circle r="1"/></clipPath><g clip-path="url(#c)" transform="scale(2)">${UNIT}</g>`,
    PI,
  );
  reads(
    'a clip path in box units',
    `<clipPath id="c" clipPathUnits="objectBoundingBox">${box(0, 0, 0.5)}</clipPath>${box(2, 2, 4, `style="clip-path:url('#c')"`)}`,
    4,
    { bounds: [2, 2, 4, 4] },
  );
  reads(
    'a clip path in box units, and then its transform',
    `<clipPath id="c" clipPathUnits="objectBoundingBox" transform="translate(1)">${UNIT}</clipPath>${box(0, 0, 4, 'clip-path="url(#c)"')}`,
    12,
  );
  for (const [content, warning] of [
    ['\n<text>a</text>\n<text>b</text>', /^Text .*\(Line 2, and 1 more\.\)$/],
    ['<image href="photo.png"/>', /image/],
    ['<line x2="5" y2="1" stroke="red"/>', /open path/],
    [`<path ${STROKE} d="M2 2h5v5"/>`, /open path/],
    [big('fill="none"'), /neither fill nor stroke/],
    ['<use href="other.svg#a"/>', /another file/],
    [box(0, 0, 1, 'mask="url(#m)"'), /id that is missing/],
    [`<pattern id="P"/>${box(0, 0, 1, 'fill="url(#P)"')}`, /pattern or an image/],
    [box(0, 0, 1, 'clip-path="circle(40%)"'), /clip/],
    ['<style>rect:first-child{display:none}</style>', /CSS/],
    ['<style>@import "other.css";</style>', /CSS/],
    [box(0, 0, 1, 'style="rotate:90deg"'), /misplaced/],
    ['<script>throw 1</script>', /script/],
  ]) {
    reads(`warns of ${content}`, UNIT + content, 1, { warning });
  }
  const external = '<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>';
  reads('an external entity', external + svg(`<desc>&a;</desc>${UNIT}`), 1, { warning: /entity/ });
});

const ILLUSTRATOR = `
<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
  <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY rule "evenodd"> <!ENTITY st0 'fill-rule:&rule;;'>
]>
<svg xmlns="&ns_svg;" width="4in" height="4in" viewBox="0 0 4 4"><style type="text/css">.a{fill:none;stroke:#000}</style>
<switch><foreignObject requiredExtensions="ai"/><g><path style="&st0;" d="${RING}"/></g></switch><i:pgf>data</i:pgf></svg>`;

reads('a file as Illustrator writes it', ILLUSTRATOR, 12, { unit: 'in' });

describe('errors', () => {
  const levels = (count, level) => Array.from({ length: count }, (_, i) => level(i + 1, i)).join('');
  const copies = levels(12, (i, below) => `<g id="a${i}">${`<use href="#a${below}"/>`.repeat(10)}</g>`);
  const entities = levels(12, (i, below) => `<!ENTITY a${i} "${`&a${below};`.repeat(10)}">`);
  for (const [text, message, code = 'invalid-domain'] of [
    [svg('<text>a</text>'), /no visible shape.*Text was ignored/],
    [svg(UNIT).slice(0, -3), /not well-formed.*line 1/],
    [svg('\n\n<rect width="wide" height="1"/>'), /^In <rect> on line 3: width is "wide"/],
    [svg('<circle r="-1"/>'), /must not be negative/],
    [svg('<circle r="50%"/>'), /needs a viewBox/],
    [svg('<path d="M0 0L1"/>'), /<path> on line 1: The path data needs a number/],
    [svg('<polygon points="0 0 1 0 1"/>'), /must have an even count/],
    [svg(box(0, 0, 1, 'transform="spin(3)"')), /transform "spin\(3\)"/],
    [svg(UNIT, 'viewBox="0 0 0 0"'), /viewBox/],
    [svg('<g id="a"><use href="#a"/></g>'), /refers to itself/],
    [svg(`<defs><g id="a0"/>${copies}</defs><use href="#a12"/>`), /draws more than/, 'too-large'],
    [`<!DOCTYPE svg [<!ENTITY a0 "ha">${entities}]>${svg('&a12;')}`, /entities that expand/, 'too-large'],
    [svg('<g>'.repeat(300) + '</g>'.repeat(300)), /nests elements/, 'too-large'],
    [svg('<g>'.repeat(1e5) + '</g>'.repeat(1e5)), /nests/, 'too-large'],
  ]) {
    test(String(message), () => assert.rejects(readSvg(text), { name: 'CheegerError', code, message }));
  }

  test('a damaged file gives a domain or a refusal', () => {
    const busy = svg(
      '<style>g>.a,#b{fill:none;stroke:red}</style><clipPath id="c"><circle r="9"/></clipPath>' +
        '<symbol id="s" viewBox="0 0 2 2"><ellipse rx="2" ry="1"/></symbol><use href="#s" width="3" height="3"/>' +
        '<g transform="rotate(10 1 1) skewX(5)" clip-path="url(#c)"><rect width="8" height="70%" rx="1" mask="url(#m)"/>' +
        '<mask id="m" x="0"><circle r="7" fill="#fff"/><circle r="1"/></mask>' +
        '<path class="a" d="M1 1c1 0 2 1 1 2a1 2 3 0 1 -1 -2"/><polygon id="b" points="4 4 5 4 5 5"/></g>',
      'width="10cm" viewBox="0 0 10 10"',
    );
    const words = [...'0019-. ,;{}()#%&"', 'e9', 'e-9', 'e300', 'e-300', '<g>', '/>'];
    return holds(250, damaged([ILLUSTRATOR, busy], words), async (text) => {
      const domain = await readSvg(text).catch((error) => assert.equal(error.name, 'CheegerError', error));
      if (domain) await assertReadOrRefused(() => domain);
    });
  });
});
