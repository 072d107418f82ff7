// Cheeger sets and clusters: phase field → contours → sharp refinement, from many starts.
import type { Field, FieldGoal } from '../field/field.js';
import { roomCentres } from '../field/rooms.js';
import type { Job } from '../run/job.js';
import type { CheegerGoal, Refined } from '../sharp/shape.js';
import { createSearch } from './search.js';
import { layoutStarts, type Start } from './starts.js';

interface Refiner {
  sketch(job: Job, field: Field, goal: CheegerGoal): Promise<Refined>;
  finish(job: Job, sketch: Refined, goal: CheegerGoal): Promise<Refined>;
}

/** Above this α, by dimension, cells press through each other in the field. A higher p evens out their measures in its place. */
const LARGEST_FIELD_ALPHA = { 2: 2, 3: 1.25 };
const P_FOR_MAXIMUM = 50;
const ROOMS_PER_GENERATION = 2;
/** The field errs alike on the layouts of one room, the more so the more cells they have, but not on rooms of different shapes. */
const DOUBT = { layouts: 0.12, rooms: 0.25 };

export const { solve, tasks } = createSearch({
  fieldGoal,
  starts,
  doubt: ({ spec, region }) =>
    region.convex || region.periodic ? (DOUBT.layouts * Math.max(1, spec.alpha)) / spec.k : DOUBT.rooms,
  sketch: async (job, field) => (await refinerFor(job)).sketch(job, field, goalOf(job)),
  finish: async (job, sketch) => (await refinerFor(job)).finish(job, sketch, goalOf(job)),
});

function fieldGoal({ region, spec: { k, alpha, objective, p } }: Job): FieldGoal {
  if (k === 1) return { k, alpha, p: 1 };
  const fieldAlpha = Math.min(alpha, LARGEST_FIELD_ALPHA[region.dimension]);
  return {
    k,
    alpha: fieldAlpha,
    p: p ?? (objective === 'max' ? P_FOR_MAXIMUM : Math.min(P_FOR_MAXIMUM, alpha / fieldAlpha)),
  };
}

async function starts(job: Job, generation: number, leader: Field): Promise<Start[]> {
  const { region, spec } = job;
  if (spec.k > 1) return layoutStarts(job, generation, leader);
  // In a convex domain one set has nowhere else to go. Elsewhere each room gets its turn, the widest first.
  if (region.convex) return [];
  const rooms = await roomCentres(job, (generation + 1) * ROOMS_PER_GENERATION);
  return rooms.map((centres, i) => ({ number: i + 1, centres })).slice(generation * ROOMS_PER_GENERATION);
}

function goalOf({ spec: { alpha, objective } }: Job): CheegerGoal {
  return { alpha, objective: objective === 'max' ? 'max' : 'sum' };
}

function refinerFor({ region }: Job): Promise<Refiner> {
  return region.dimension === 2 ? import('../sharp/plane/index.js') : import('../sharp/solid/index.js');
}
