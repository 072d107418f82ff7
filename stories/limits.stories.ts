import type { Meta, StoryObj } from '@storybook/web-components-vite';
import type { Result } from 'cheeger-elements';
import { example, type Example } from './lib/example.js';
import { compareWith, areaRatio, rounded, geometricMean, hexagonPerimeter } from './lib/figures.js';

export default { title: 'Limits in α', id: 'limits' } satisfies Meta;

const FALLING = [2, 1, 0.6, 0.51];
const RISING = [0.6, 1, 3, 20];

export const TowardEqualDiscs = sweep({
  title: 'Theorem 1: the largest ratio leads to equal discs',
  about: `As α falls to ½, a cluster that minimises its largest ratio tends to a packing of equal discs with the largest
    radius. Below, each cell counts as a disc of its area.`,
  alphas: FALLING,
  cluster: 'domain="square" k="5" objective="max"',
  limit: '<circle-packing domain="square" k="5"></circle-packing>',
  measure: ({ radii }) => [rounded(Math.min(...radii)), 'the least radius'],
});

export const TowardTheLargestProduct = sweep({
  title: 'Theorem 2: the sum leads to the largest product of radii',
  about: `As α falls to ½, a cluster that minimises the sum of its ratios tends to a packing too, but of discs that
    may differ: the product of their radii is the largest. Below, each cell counts as a disc of its area.`,
  alphas: FALLING,
  cluster: 'domain="square" k="5"',
  limit: '<circle-packing domain="square" k="5" objective="product"></circle-packing>',
  measure: ({ radii }) => [rounded(geometricMean(radii)), 'the geometric mean of the radii'],
});

export const TowardEqualAreas = sweep({
  title: 'A large α leads to equal areas',
  about: 'As α grows, area outweighs perimeter. The cells fill the domain and their areas become equal.',
  alphas: RISING,
  cluster: 'domain="square" k="5"',
  limit: '<equal-area-partition domain="square" k="5"></equal-area-partition>',
  limitLabel: 'Equal areas',
  measure: (result) => [areaRatio(result).toFixed(4), 'the largest area over the smallest'],
});

export const HoneycombKCell: StoryObj = {
  name: 'The honeycomb k-cell',
  ...example({
    title: 'The honeycomb k-cell',
    about: `A k-cell is a patch of k hexagons of area 1. The paper conjectures that these hexagons are its partition
      with the least product of perimeters, and shows that they are then the limit of the clusters that minimise their
      largest ratio, as α grows. The solver is given only the outline.`,
    tags: [
      '<cheeger-cluster domain="honeycomb(7)" k="7" objective="max"></cheeger-cluster>',
      '<cheeger-cluster domain="honeycomb(7)" k="7" objective="max" alpha="10"></cheeger-cluster>',
      '<equal-area-partition domain="honeycomb(7)" k="7"></equal-area-partition>',
    ],
    labels: ['α = 1', 'α = 10', 'Equal areas'],
    figures: (...results) =>
      compareWith(hexagonPerimeter(1), 'The perimeter of a regular hexagon of area 1.')(results[2]),
  }),
};

interface AlphaSweep extends Pick<Example, 'title' | 'about'> {
  alphas: number[];
  /** The attributes of the clusters, but for α. */
  cluster: string;
  /** The HTML of the limit problem. */
  limit: string;
  limitLabel?: string;
  measure: (result: Result) => [value: string | number, note: string];
}

function sweep({ alphas, cluster, limit, limitLabel = 'The limit', measure, ...text }: AlphaSweep): StoryObj {
  const labels = [...alphas.map((alpha) => `α = ${alpha}`), limitLabel];
  return example({
    ...text,
    tags: [...alphas.map((alpha) => `<cheeger-cluster ${cluster} alpha="${alpha}"></cheeger-cluster>`), limit],
    labels,
    figures: (...results) => results.map((result, i) => [labels[i], ...measure(result)]),
  });
}
