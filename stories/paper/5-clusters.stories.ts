import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith, hexagonPerimeter } from '../lib/figures.js';

export default { title: 'Paper/Figure 5 · Clusters', id: 'paper-clusters' } satisfies Meta;

const BEST_OF_MANY = 'An upper bound: the best of many separate starts, refined with arcs. The paper gives no figure.';

export const Five: StoryObj = {
  name: '5 cells',
  ...example({
    paperFigure: 5,
    title: 'A Cheeger cluster of 5 cells in the square',
    about: `Five disjoint sets with the least sum of perimeter / area. They need not fill the square, and they need not
      be convex: where two cells meet, the interface between them may bulge into one.`,
    tags: ['<cheeger-cluster domain="square" k="5"></cheeger-cluster>'],
    figures: compareWith(42.7017, BEST_OF_MANY),
  }),
};

export const Twelve: StoryObj = {
  name: '12 cells',
  ...example({
    paperFigure: 5,
    title: 'A Cheeger cluster of 12 cells in the square',
    about: `With more cells there are many local optima, and one random start seldom finds the best. The solver minimises
      from many starts on a coarse grid, and refines the best few.`,
    tags: ['<cheeger-cluster domain="square" k="12"></cheeger-cluster>'],
    figures: compareWith(155.6988, BEST_OF_MANY),
  }),
};

/** (P + √(4πA)) / 2A, as for any polygon with an inscribed circle. */
const hexagonConstant = (area: number): number => (hexagonPerimeter(area) + Math.sqrt(4 * Math.PI * area)) / (2 * area);

export const SixteenPeriodic: StoryObj = {
  name: '16 cells, periodic',
  ...example({
    paperFigure: 5,
    title: 'A Cheeger cluster of 16 cells in the periodic square',
    about: `With opposite sides joined there are no walls, and the cells form a honeycomb with rounded corners.
      Regular hexagons do not tile a square, so these are a little stretched, and their sum a little larger.`,
    tags: ['<cheeger-cluster domain="periodic" k="16"></cheeger-cluster>'],
    figures: compareWith(16 * hexagonConstant(1 / 16), 'The sum for 16 regular hexagons of the same total area.'),
  }),
};
