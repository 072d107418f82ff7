// Where cells may lie, in a domain of several rooms.
import type { Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import type { Region } from '../core/region.js';
import { domainGridFor } from '../field/domain-grid.js';
import { pointPosition } from '../field/grid.js';
import { minimiseEnergy } from '../field/minimise.js';
import { barycentres } from '../field/moments.js';
import { resample } from '../field/resample.js';
import { firstResolution } from '../field/resolution.js';
import { perAxis } from '../geometry/vector.js';

interface Room {
  at: number[];
  depth: number;
}

/** A room reaches this many times its depth from its centre. */
const ROOM_REACH = 2;
/** A place that is shallower than this share of the deepest is a corner or a corridor. */
const MIN_DEPTH_SHARE = 0.4;

const surveys = new WeakMap<Region, Room[]>();

/** Up to `count` places that are far from the walls and from each other, the deepest first. */
export async function roomCentres(job: Job, count: number): Promise<Float64Array[]> {
  return (await findRooms(job, count)).map(({ at }) => Float64Array.from(at));
}

/** The points of the first grid that lie in some room. */
export async function roomyPlaces(job: Job): Promise<number[][]> {
  return (await survey(job)).map(({ at }) => at);
}

/** The centres of the deepest rooms that no cell of the field has taken. */
export async function vacantRooms(job: Job, field: Field): Promise<Float64Array[]> {
  const { dimension } = field.grid;
  const centres = barycentres(field);
  const isTaken = (room: Room): boolean =>
    field.cells.some((_, cell) => reaches(room, centres.subarray(cell * dimension))) || covers(field, room.at);
  const rooms = await findRooms(job, field.cells.length + 1);
  return rooms.filter((room) => !isTaken(room)).map(({ at }) => Float64Array.from(at));
}

/** One cell on the whole domain, smoothed for a moment but not settled. */
export async function floodedField(job: Job, goal: FieldObjective): Promise<Field> {
  const domainGrid = await domainGridFor(job, firstResolution(job, 1), false);
  const whole = { start: perAxis(() => 0), shape: domainGrid.grid.shape, values: domainGrid.inside };
  return minimiseEnergy(job.subJob({ silent: true }), goal, domainGrid, [whole], { gain: Infinity, maxSteps: 1 });
}

/** Whether a cell of the field holds this point of its grid. */
export function covers({ grid, cells }: Field, point: Float64Array | number[]): boolean {
  const start = perAxis((axis) => Math.round((point.at(axis) ?? 0) / grid.step[axis]));
  return cells.some((cell) => resample(cell, grid, grid, { start, shape: [1, 1, 1] }).values[0] > 0.5);
}

async function findRooms(job: Job, count: number): Promise<Room[]> {
  const rooms: Room[] = [];
  for (const place of await survey(job)) {
    if (rooms.length === count) break;
    if (!rooms.some((room) => reaches(room, place.at))) rooms.push(place);
    await job.yield();
  }
  return rooms;
}

/** The points of the first grid that are deep enough for a room, the deepest first. */
async function survey(job: Job): Promise<Room[]> {
  const known = surveys.get(job.region);
  if (known) return known;
  const { grid, inside } = await domainGridFor(job, firstResolution(job, job.spec.k), false);
  const places: Room[] = [];
  for (let point = 0; point < inside.length; point++) {
    if (!inside[point]) continue;
    const at = pointPosition(grid, point);
    places.push({ at: at.slice(0, grid.dimension), depth: job.region.signedDistance(...at) });
    await job.yield();
  }
  places.sort((a, b) => b.depth - a.depth);
  const roomy = places.filter(({ depth }) => depth >= MIN_DEPTH_SHARE * places[0].depth);
  surveys.set(job.region, roomy);
  return roomy;
}

function reaches({ at, depth }: Room, point: ArrayLike<number>): boolean {
  return Math.hypot(...at.map((value, axis) => value - point[axis])) <= ROOM_REACH * depth;
}
