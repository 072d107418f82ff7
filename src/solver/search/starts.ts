// Where the cells of a new field grow from. The field does the rest.
import type { Field } from '../core/field.js';
import type { Job } from '../core/job.js';
import { barycentres } from '../field/moments.js';
import { cellWidth } from '../field/resolution.js';
import { createRandom, type Random } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import { roomyPlaces, vacantRooms } from './inscribed-balls.js';
import { crystalCentres } from './lattice-starts.js';

export interface Start {
  /** Chooses the random numbers. 0 is the first start of every run. */
  number: number;
  /** Where the cells grow from, if not from random places. */
  centres?: Float64Array;
  /** Set where the centres, and not the field, decide the layout. */
  foundBy?: 'search';
}

/** A generation grows about this many cells in all, by dimension. */
const CELLS_PER_GENERATION = { 2: 120, 3: 20 };
const FEWEST_STARTS = 2;
const MAX_STARTS = 8;
/** Changes get most turns: for 12 cells in the square one in five finds the best layout, and one random start in 30. */
const TURNS = ['crystal', 'change', 'random', 'change', 'crystal', 'change', 'change', 'change'] as const;
/** A shake moves the cells within this many cell widths of one of them, each by up to half a width. */
const SHAKE_REACH = 1.8;
const SHAKE_SHARE = 0.75;
const LOTS_PER_GENERATION = 2;
const MAX_CELLS_BY_LOT = 8;
/** A domain with more grid points than this is a thin one, where a start is dear and layouts are few. */
const MAX_PLACES = 4000;

/** One generation's starts for k cells: crystals, changes to the lowest field so far, and random places. */
export function layoutStarts({ region, spec }: Job, generation: number, leader: Field): Start[] {
  const { k, seed } = spec;
  const count = clamp(Math.round(CELLS_PER_GENERATION[region.dimension] / k), FEWEST_STARTS, Math.min(MAX_STARTS, k));
  return Array.from({ length: count }, (_, i) => {
    const number = generation * count + i + 1;
    const turn = TURNS[(number - 1) % TURNS.length];
    if (turn === 'random') return { number };
    const random = createRandom(seed, number, 1);
    const centres =
      turn === 'crystal'
        ? crystalCentres(region, k, random, Math.floor(number / 4))
        : disturb(leader, cellWidth(region, k), random);
    return { number, centres, foundBy: centres && 'search' };
  });
}

/** A start that moves the smallest cell to an empty room, if there is one: every other time, to the deepest. */
export async function removalStarts(job: Job, generation: number, leader: Field): Promise<Start[]> {
  const rooms = job.region.convex ? [] : await vacantRooms(job, leader);
  if (rooms.length === 0) return [];
  const room = rooms[generation % 2 ? Math.floor(generation / 2) % rooms.length : 0];
  const centres = barycentres(leader);
  centres.set(room, leader.measures.indexOf(Math.min(...leader.measures)) * room.length);
  return [{ number: generation + 1, centres, foundBy: 'search' }];
}

/**
 * Starts from places drawn by lot. Among holes and bays a few cells have many layouts, which neither small
 * changes nor evenly spread places reach.
 */
export async function lotStarts(job: Job, generation: number): Promise<Start[]> {
  const { region, spec } = job;
  if (region.convex || region.dimension > 2 || spec.k > MAX_CELLS_BY_LOT) return [];
  const places = await roomyPlaces(job);
  if (places.length < spec.k || places.length > MAX_PLACES) return [];
  return Array.from({ length: LOTS_PER_GENERATION }, (_, i) => {
    const number = generation * LOTS_PER_GENERATION + i + 1;
    const random = createRandom(spec.seed, number, 2);
    const centres = Array.from({ length: spec.k }, () => places[Math.floor(random() * places.length)]);
    return { number, centres: Float64Array.from(centres.flat()), foundBy: 'search' };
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
  if (random() > SHAKE_SHARE) {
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
