import { example } from '../lib/example.js';
import { against } from '../lib/figures.js';

export default { title: 'Paper/Figure 2 · A non-convex set', id: 'paper-non-convex' };

const UNION_OF_DISCS = 'An upper bound: the best union of discs of one radius.';

export const NearCritical = {
  name: 'α = 0.5001',
  ...lShape(
    0.5001,
    'At α = ½ the ratio ignores scale and any disc is best. Just above, the largest disc wins.',
    3.545374,
  ),
};
export const ThreeQuarters = {
  name: 'α = 0.75',
  ...lShape(
    0.75,
    'Area now counts for enough that the set gives up roundness for size. It stops part of the way along each arm.',
    4.610288,
  ),
};
export const One = {
  name: 'α = 1',
  ...lShape(
    1,
    'The classical Cheeger set. It keeps the reflex corner, and rounds the other five with arcs of radius 1/h.',
    5.05003239614,
    'Exact: 1/r, where the inner parallel set at distance r has area πr².',
  ),
};
export const Two = {
  name: 'α = 2',
  ...lShape(2, 'The arcs tighten as α grows, and in the limit the set fills the domain.', 6.926247),
};

function lShape(alpha, about, reference, source = UNION_OF_DISCS) {
  return example({
    title: `An L, at α = ${alpha}`,
    about: `${about} The paper does not name its non-convex domain, so we chose the L.`,
    tags: [`<cheeger-set domain="l-shape" alpha="${alpha}"></cheeger-set>`],
    figures: against(reference, source),
  });
}
