// Moves that exchange the places of balls of given sizes, which come largest first. Balls of neighbouring sizes can
// swap with little disturbance (Ye, Huang and Lü, arXiv:1306.0694). Each gives, for each ball, the one whose place it takes.
import { logUniform, type Random } from '../../numerics/random.js';
import { sum } from '../../numerics/scalars.js';
import { REASSIGNMENT, SWAP_FURTHER_PROBABILITY } from '../parameters.js';

/** A random ball, and one of the next larger or smaller size, or less often of a further one. */
export function swapOrder(sizes: Float64Array, random: Random): number[] {
  for (;;) {
    const ball = Math.floor(random() * sizes.length);
    const direction = random() < 0.5 ? 1 : -1;
    const nextSize = (from: number): number => {
      let next = from;
      while (next in sizes && sizes[next] === sizes[from]) next += direction;
      return next;
    };
    let first = nextSize(ball);
    while (first in sizes && random() < SWAP_FURTHER_PROBABILITY) first = nextSize(first);
    if (!(first in sizes)) continue;
    const other = first + direction * Math.floor(random() * Math.abs(nextSize(first) - first));
    return [...sizes.keys()].with(ball, other).with(other, ball);
  }
}

/** Many swaps at once: a place whose ball is compressed drops in the ranking by size, and so gets a smaller ball. */
export function reassignmentOrder(sizes: Float64Array, overlaps: Float64Array, random: Random): number[] {
  const k = sizes.length;
  const loads = overlaps.map((overlap, ball) => overlap / sizes[ball]);
  const meanLoad = sum(loads) / k || 1;
  const step = logUniform(REASSIGNMENT.ranks, random) * (1 + k * REASSIGNMENT.perBall);
  const ranked = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || loads[a] - loads[b]);
  const keys = new Float64Array(k);
  ranked.forEach((ball, rank) => (keys[ball] = rank + step * (loads[ball] / meanLoad + random())));
  return ranked.sort((a, b) => keys[a] - keys[b]);
}
