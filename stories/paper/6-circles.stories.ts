import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith } from '../lib/figures.js';

export default { title: 'Paper/Figure 6 · Circle packings', id: 'paper-circles' } satisfies Meta;

const { sqrt } = Math;
const DISK_19 = 1 / (1 + sqrt(2) + sqrt(6));
const FOUND_BY: Record<string, string> = { 'phase-field': 'the phase field', search: 'the search after the field' };

export const NineteenInTheDisk: StoryObj = {
  name: '19 in the disk',
  ...circles(
    19,
    'disk',
    'Kravitz conjectured this layout in 1967.',
    DISK_19,
    '1 / (1 + √2 + √6), proved best by Fodor.',
  ),
};
export const EighteenInTheDisk: StoryObj = {
  name: '18 in the disk',
  ...circles(
    18,
    'disk',
    'Taking one disc from the 19 gains nothing, and several layouts reach the best known radius.',
    DISK_19,
    '1 / (1 + √2 + √6), the best known (Packomania).',
  ),
};
export const TwentyEightInTheTriangle: StoryObj = {
  name: '28 in the triangle',
  ...circles(
    28,
    'triangle',
    'A triangular number of discs forms the hexagonal lattice.',
    1 / (12 + 2 * sqrt(3)),
    '1 / (12 + 2√3): seven discs along each side.',
  ),
};
export const TwentyInTheSquare: StoryObj = {
  name: '20 in the square',
  ...circles(
    20,
    'square',
    'The paper does not name its fourth case, so we chose this one.',
    (6 - sqrt(2)) / (44 - 2 * sqrt(2)),
    '(6 − √2) / (44 − 2√2), the best known (Packomania).',
  ),
};

function circles(k: number, domain: string, remark: string, radius: number, source: string): StoryObj {
  return example({
    paperFigure: 6,
    title: `${k} discs in the ${domain}`,
    about: `With α just above ½, and the largest ratio as the objective, the cells of the phase field become equal
      discs. Their barycentres are then refined until the contacts are exact. ${remark}`,
    tags: [
      `<circle-packing domain="${domain}" k="${k}" resolution="160" view="density"></circle-packing>`,
      `<circle-packing domain="${domain}" k="${k}" resolution="160"></circle-packing>`,
    ],
    labels: ['Density', 'Refined'],
    figures: (_, refined) => [...compareWith(radius, source)(refined), ['Layout from', FOUND_BY[refined.run.foundBy]]],
  });
}
