// Where the cells of a new field grow from. The field does the rest.
import type { Field } from '../field/field.js';
import { barycentres } from '../field/moments.js';
import { cellWidth } from '../field/resolution.js';
import { clamp } from '../numbers.js';
import { createRandom, type Random } from '../random.js';
import type { Job } from '../run/job.js';
import { crystalCentres } from './crystals.js';

export interface Start {
  /** Chooses the random numbers. 0 is the first start of every run. */
  number: number;
  /** Where the cells grow from, if not from random places. */
  centres?: Float64Array;
}

/** A round grows about this many cells in all, by dimension. */
const CELLS_PER_ROUND = { 2: 360, 3: 48 };
const FEWEST_STARTS = 2;
const MOST_STARTS = 24;
/** A shake moves the cells within this many cell widths of one of them, each by up to half a width. */
const SHAKE_REACH = 1.8;

/** One round's starts for k cells: in turn a crystal, a change to the best layout so far, and random places. */
export function layoutStarts({ region, spec }: Job, round: number, best: Field): Start[] {
  const count = clamp(Math.round(CELLS_PER_ROUND[region.dimension] / spec.k), FEWEST_STARTS, MOST_STARTS);
  return Array.from({ length: count }, (_, i) => {
    const number = (round - 1) * count + i + 1;
    const random = createRandom(spec.seed, number, 1);
    if (number % 3 === 1) return { number, centres: crystalCentres(region, spec.k, random) };
    return number % 3 === 2 ? { number, centres: disturb(best, cellWidth(region, spec.k), random) } : { number };
  });
}

/** Shakes one neighbourhood, or moves a small cell in beside a large one. */
function disturb(field: Field, width: number, random: Random): Float64Array {
  const { dimension } = field.grid;
  const centres = barycentres(field);
  const centreOf = (cell: number): Float64Array => centres.subarray(cell * dimension, (cell + 1) * dimension);
  const near = (centre: Float64Array): Float64Array => centre.map((value) => value + (random() - 0.5) * width);
  const bySize = field.measures.map((_, cell) => cell).sort((a, b) => field.measures[a] - field.measures[b]);
  const rank = (): number => Math.floor(random() ** 2 * bySize.length);
  const small = centreOf(bySize[rank()]);
  if (random() < 0.5) {
    small.set(near(centreOf(bySize[bySize.length - 1 - rank()])));
    return centres;
  }
  const middle = small.slice();
  for (const centre of bySize.map(centreOf)) {
    if (Math.hypot(...centre.map((value, axis) => value - middle[axis])) < SHAKE_REACH * width)
      centre.set(near(centre));
  }
  return centres;
}
