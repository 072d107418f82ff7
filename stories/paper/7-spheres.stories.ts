import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith } from '../lib/figures.js';

export default { title: 'Paper/Figure 7 · Sphere packings', id: 'paper-spheres' } satisfies Meta;

const { sqrt } = Math;

export const NineInTheCube: StoryObj = {
  name: '9 in the cube',
  ...spheres(9, 'cube', 'One ball in each corner and one in the middle.', sqrt(3) - 1.5, '√3 − 3/2, the best known.'),
};
export const FourteenInTheCube: StoryObj = {
  name: '14 in the cube',
  ...spheres(
    14,
    'cube',
    'The corners and the middles of the faces: one cell of the densest lattice.',
    1 / (2 + 2 * sqrt(2)),
    '1 / (2 + 2√2), the best known.',
  ),
};
export const TwelveInTheBall: StoryObj = {
  name: '12 in the ball',
  ...spheres(
    12,
    'ball',
    'The centres are the corners of an icosahedron, and the hole in the middle is just too small for a thirteenth.',
    1 / (1 + sqrt((5 + sqrt(5)) / 2)),
    '1 / (1 + √((5 + √5) / 2)), the best known.',
  ),
};
export const TenInTheTetrahedron: StoryObj = {
  name: '10 in the tetrahedron',
  ...spheres(
    10,
    'tetrahedron',
    'Three layers, in face-centred cubic order.',
    1 / (4 + 2 * sqrt(6)),
    '1 / (4 + 2√6): three balls along each edge.',
  ),
};

function spheres(k: number, domain: string, remark: string, radius: number, source: string): StoryObj {
  return example({
    paperFigure: 7,
    title: `${k} balls in the ${domain}`,
    about: `${remark} The method is that of the plane, with α just above ⅔. The paper does not name its four cases, so
      we chose ours.`,
    tags: [`<sphere-packing domain="${domain}" k="${k}"></sphere-packing>`],
    figures: compareWith(radius, source),
  });
}
