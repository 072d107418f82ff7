import { describe } from 'node:test';
import { box, reads, STROKE, svg } from './helpers.js';

const WHITE = 'fill="#fff"';
const page = (content) => svg(content, 'viewBox="0 0 10 10"');

describe('white', () => {
  for (const [name, background] of Object.entries({
    'a rect': '<rect width="100%" height="100%" fill="white"/>',
    'a path': '<path d="M0 10H10V0H0z" style="fill:#FEFEFE;stroke:#fff"/>',
    'a larger rect': box(-1, -1, 12, 'fill="rgb(100%, 100%, 100%)"'),
  })) {
    reads(`${name} under a shape is the background`, page(background + box(1, 1, 3)), 9, {
      warning: /as a background/,
    });
  }
  reads('under an outline is the background', page(box(0, 0, 10, WHITE) + box(1, 1, 3, STROKE)), 9, {
    warning: /as a background/,
  });
  reads('alone is a shape', page(box(0, 0, 10, WHITE)), 100);
  reads('throughout is a drawing', page(box(0, 0, 2, WHITE) + box(5, 5, 2, WHITE)), 8);
  reads('with a border is a sheet', page(box(0, 0, 10, `${WHITE} stroke="red"`) + box(1, 1, 3, STROKE)), 91, {
    warning: /counts as filled/,
  });
  reads('that is round is a shape', page(`<circle cx="5" cy="5" r="5" ${WHITE}/>${box(4, 4, 1)}`), 25 * Math.PI, {
    warning: /counts as filled/,
  });
  reads('over a dark shape is filled', box(0, 0, 3) + box(1, 1, 1, WHITE), 9, { warning: /counts as filled/ });
  reads('over white, with borders, is filled', `<g ${WHITE} stroke="#000">${box(0, 0, 3)}${box(1, 1, 1)}</g>`, 9, {
    warning: /counts as filled/,
  });
});

describe('a coloured page', () => {
  reads('is united with the shapes on it', page(box(0, 0, 10, 'fill="#eee"') + box(1, 1, 3)), 100, {
    warning: /Remove it if it is a background/,
  });
  reads('is a sheet for outlines', page(box(0, 0, 10) + box(2, 2, 3, STROKE)), 91);
});

describe('a mask', () => {
  const masked = (content, attributes = '', shape = box(0, 0, 10)) =>
    `<mask id="m" ${attributes}>${content}</mask><g mask="url(#m)">${shape}</g>`;
  reads('shows what is under white', masked(box(8, 8, 9, WHITE)), 4);
  reads('is painted in order', masked(box(0, 0, 1) + box(0, 0, 8, WHITE) + box(1, 1, 4) + box(2, 2, 1, WHITE)), 49);
  reads('by alpha shows what is under any colour', masked(box(1, 1, 2), 'style="mask-type:alpha"'), 4);
  reads(
    'is clipped to its region',
    masked(box(0, 0, 10, WHITE), 'maskUnits="userSpaceOnUse" x="1" y="1" width="2" height="3"'),
    6,
  );
  reads(
    'may be in box units',
    masked(box(0, 0, 1, WHITE), 'maskContentUnits="objectBoundingBox" x="0" width=".5"'),
    50,
  );
  reads(
    'that keeps a stroke outside leaves its outline',
    masked(box(-1, -1, 12, WHITE) + box(0, 0, 10), '', box(0, 0, 10, STROKE)),
    100,
  );
  reads('of grey shows', masked(box(0, 0, 2, 'fill="grey"')), 4, { warning: /semi-transparent/ });
  reads('with a filter is ignored', masked(box(0, 0, 2, 'filter="url(#f)"')), 100, { warning: /not masked/ });
  reads('of strokes is ignored', masked(box(0, 0, 2, STROKE)), 100, { warning: /not masked/ });
});
