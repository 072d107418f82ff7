import { example } from '../lib/example.js';
import { against } from '../lib/figures.js';

export default { title: 'Paper/Figure 6 · Circle packings', id: 'paper-circles' };

const { sqrt } = Math;
const DISK_19 = 1 / (1 + sqrt(2) + sqrt(6));
const FOUND_BY = { 'phase-field': 'the phase field', search: 'the search after the field' };

export const NineteenInTheDisk = {
  name: '19 in the disk',
  ...circles(
    19,
    'disk',
    'Kravitz conjectured this layout in 1967.',
    DISK_19,
    '1 / (1 + √2 + √6), proved best by Fodor.',
  ),
};
export const EighteenInTheDisk = {
  name: '18 in the disk',
  ...circles(
    18,
    'disk',
    'Taking one disc from the 19 gains nothing, and several layouts share the record.',
    DISK_19,
    '1 / (1 + √2 + √6), the best known (Packomania).',
  ),
};
export const TwentyEightInTheTriangle = {
  name: '28 in the triangle',
  ...circles(
    28,
    'triangle',
    'A triangular number of discs locks into the hexagonal lattice.',
    1 / (12 + 2 * sqrt(3)),
    '1 / (12 + 2√3): seven discs along each side.',
  ),
};
export const TwentyInTheSquare = {
  name: '20 in the square',
  ...circles(
    20,
    'square',
    'The paper does not name its fourth case, so we chose this one.',
    (6 - sqrt(2)) / (44 - 2 * sqrt(2)),
    '(6 − √2) / (44 − 2√2), the best known (Packomania).',
  ),
};

function circles(k, domain, remark, radius, source) {
  return example({
    title: `${k} discs in the ${domain}`,
    about: `With α just above ½, and the largest ratio as the objective, the cells of the phase field become equal
      discs. Their barycentres are then polished until the contacts are exact. ${remark}`,
    tags: [
      `<circle-packing domain="${domain}" k="${k}" resolution="160" view="density"></circle-packing>`,
      `<circle-packing domain="${domain}" k="${k}" resolution="160"></circle-packing>`,
    ],
    labels: ['Density', 'Polished'],
    figures: (_, polished) => [...against(radius, source)(polished), ['Layout from', FOUND_BY[polished.run.foundBy]]],
  });
}
