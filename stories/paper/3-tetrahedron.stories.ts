import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith } from '../lib/figures.js';

export default { title: 'Paper/Figure 3 · The tetrahedron', id: 'paper-tetrahedron' } satisfies Meta;

export const NearCritical: StoryObj = {
  name: 'α = 0.667',
  ...tetrahedron(0.667, 'In space the critical exponent is ⅔. Just above it, the set is the inscribed ball.', 4.841353),
};
export const NineTenths: StoryObj = {
  name: 'α = 0.9',
  ...tetrahedron(0.9, 'The set grows, and flattens against the four faces.', 9.386562),
};
export const One: StoryObj = {
  name: 'α = 1',
  ...tetrahedron(
    1,
    'The classical Cheeger set. Its free surface has constant mean curvature, which rounding with one radius has not.',
    12.070489,
  ),
};
export const Two: StoryObj = {
  name: 'α = 2',
  ...tetrahedron(2, 'Only narrow strips along the edges, and the four tips, are left out.', 116.123752),
};

function tetrahedron(alpha: number, about: string, reference: number): StoryObj {
  return example({
    paperFigure: 3,
    title: `The tetrahedron, at α = ${alpha}`,
    about: `${about} Drag it, or use the arrow keys, to turn it.`,
    tags: [`<cheeger-set domain="tetrahedron" alpha="${alpha}"></cheeger-set>`],
    figures: compareWith(reference, 'An upper bound from a separately optimised fine mesh, good to about 1e−4.'),
  });
}
