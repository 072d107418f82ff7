// Where a single set may lie, in a domain of several rooms.
import type { Job } from '../run/job.js';
import type { Field, FieldGoal } from './field.js';
import { perAxis, pointPosition } from './grid.js';
import { latticeFor } from './lattice.js';
import { resample } from './resample.js';
import { firstResolution } from './resolution.js';
import { settle } from './settle.js';

/** A room reaches this many times its depth from its centre. */
const ROOM_REACH = 2;
/** A place that is shallower than this share of the deepest is a corner or a corridor. */
const LEAST_DEPTH_SHARE = 0.4;

/** Up to `count` places that are far from the walls and from each other, the deepest first. */
export async function roomCentres(job: Job, count: number): Promise<Float64Array[]> {
  const { grid, inside } = await latticeFor(job, firstResolution(job, 1), false);
  const places: { at: number[]; depth: number }[] = [];
  for (let point = 0; point < inside.length; point++) {
    if (!inside[point]) continue;
    const at = pointPosition(grid, point);
    places.push({ at, depth: job.region.depth(...at) });
    await job.breathe();
  }
  places.sort((a, b) => b.depth - a.depth);

  const rooms: typeof places = [];
  for (const place of places) {
    if (rooms.length === count || place.depth < LEAST_DEPTH_SHARE * places[0].depth) break;
    const apart = (room: typeof place): number => Math.hypot(...room.at.map((value, axis) => value - place.at[axis]));
    if (rooms.every((room) => apart(room) > ROOM_REACH * room.depth)) rooms.push(place);
  }
  return rooms.map(({ at }) => Float64Array.from(at.slice(0, grid.dimension)));
}

/** One cell on the whole domain, smoothed for a moment but not settled. */
export async function floodedField(job: Job, goal: FieldGoal): Promise<Field> {
  const lattice = await latticeFor(job, firstResolution(job, 1), false);
  const whole = { start: perAxis(() => 0), shape: lattice.grid.shape, values: lattice.inside };
  return settle(job.part({ quiet: true }), goal, lattice, [whole], { gain: Infinity, maxSteps: 1 });
}

/** Whether the field's single cell holds this point of its grid. */
export function covers({ grid, cells: [cell] }: Field, point: Float64Array): boolean {
  const start = perAxis((axis) => Math.round((point.at(axis) ?? 0) / grid.step[axis]));
  return resample(cell, grid, grid, { start, shape: [1, 1, 1] }).values[0] > 0.5;
}
