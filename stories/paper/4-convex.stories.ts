import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { describeDifference, rounded } from '../lib/figures.js';

export default { title: 'Paper/Figure 4 · Against the exact set', id: 'paper-convex' } satisfies Meta;

export const Square = convex('a square', 'square', 'Here the constant is 2 + √π.');
export const Triangle = convex('a triangle', 'triangle', 'Sharp corners are where a grid is least accurate.');
export const Pentagon = convex(
  'an uneven pentagon',
  'polygon(0 0, 5 0, 5.2 0.3, 3.5 3.2, 0.6 2.6)',
  'The set never touches the short side.',
);
export const Ellipse = convex('an ellipse', 'ellipse(2 1)', 'The wall is the exact curve, not a polygon.');

function convex(name: string, domain: string, remark: string): StoryObj {
  return example({
    paperFigure: 4,
    title: `The Cheeger set of ${name}, beside the exact one`,
    about: `In a convex plane domain the set is known: it is the union of all discs of radius 1/h that fit. ${remark}
      The paper measures its field's contour. It does not name its four domains, so we chose ours.`,
    tags: [`<cheeger-set domain="${domain}" resolution="320" exact></cheeger-set>`],
    async figures({ contourValue = NaN, value }) {
      const { exactCheegerSet } = await import('cheeger-elements/solver');
      const exact = (await exactCheegerSet({ domain })).value;
      return [
        ['Exact', rounded(exact), 'By the construction of Kawohl and Lachand-Robert.'],
        ['The paper’s error', '3e−3 to 4e−3', 'Of its four contours, relative: 0.0040, 0.0030, 0.0030 and 0.0037.'],
        ['The field’s contour', rounded(contourValue), describeDifference(contourValue, exact)],
        ['The refined shape', rounded(value), describeDifference(value, exact)],
      ];
    },
  });
}
