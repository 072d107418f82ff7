import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { example } from '../lib/example.js';
import { compareWith } from '../lib/figures.js';

export default { title: 'Paper/Figure 2 · A non-convex set', id: 'paper-non-convex' } satisfies Meta;

const UNION_OF_DISCS = 'An upper bound: the best union of discs of one radius.';

export const NearCritical: StoryObj = {
  name: 'α = 0.5001',
  ...lShape(
    0.5001,
    'At α = ½ the ratio ignores scale and any disc is best. Just above, the largest disc is best.',
    3.545374,
  ),
};
export const ThreeQuarters: StoryObj = {
  name: 'α = 0.75',
  ...lShape(
    0.75,
    'Area now counts for enough that the set gives up roundness for size. It stops part of the way along each arm.',
    4.610288,
  ),
};
export const One: StoryObj = {
  name: 'α = 1',
  ...lShape(
    1,
    'The classical Cheeger set. It keeps the reflex corner, and rounds the other five with arcs of radius 1/h.',
    5.05003239614,
    'Exact: 1/r, where the inner parallel set at distance r has area πr².',
  ),
};
export const Two: StoryObj = {
  name: 'α = 2',
  ...lShape(2, 'The arcs’ radius falls as α grows, and in the limit the set fills the domain.', 6.926247),
};

function lShape(alpha: number, about: string, reference: number, source = UNION_OF_DISCS): StoryObj {
  return example({
    paperFigure: 2,
    title: `An L, at α = ${alpha}`,
    about: `${about} The paper does not name its non-convex domain, so we chose the L.`,
    tags: [`<cheeger-set domain="l-shape" alpha="${alpha}"></cheeger-set>`],
    figures: compareWith(reference, source),
  });
}
