import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith, hexagonPerimeter } from '../lib/figures.js';

export default { title: 'Paper/Figure 1 · Equal areas on the torus', id: 'paper-torus' } satisfies Meta;

export const Eight: StoryObj = { name: '8 cells', ...torus(8, 3.464102, 2) };
export const Sixteen: StoryObj = { name: '16 cells', ...torus(16, 4, 3.464102) };
export const ThirtyTwo: StoryObj = { name: '32 cells', ...torus(32, 6.928203, 4) };

function torus(k: number, width: number, height: number): StoryObj {
  return example({
    paperFigure: 1,
    title: `${k} cells of equal area on a torus`,
    about: `Hales proved that no cells of equal area have less total perimeter than the honeycomb's. The paper
      conjectures the same for the product of the perimeters, and tries it on a torus. It does not give the torus's
      sides, so we chose ones that ${k} regular hexagons tile.`,
    tags: [`<equal-area-partition domain="periodic(${width} ${height})" k="${k}"></equal-area-partition>`],
    figures: compareWith(
      hexagonPerimeter((width * height) / k),
      'The perimeter of a regular hexagon of one cell’s area.',
    ),
  });
}
