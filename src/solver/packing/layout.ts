import type { Balls } from '../core/job.js';
import { modulo, sum } from '../numerics/scalars.js';
import type { Arena } from './arena.js';
import { pairContacts } from './contacts.js';

/** Balls that keep the gap and the margin. A `value` of 0 or less means that their centres leave no room for that. */
export interface Layout extends Balls {
  /** The common radius, or the geometric mean of the radii. */
  value: number;
}

/** Two layouts whose values differ by a smaller share than this are the same. */
const TIE = 1e-12;

/**
 * The largest equal balls about these centres. Unequal balls start from `wanted`, and each pair that overlaps shrinks
 * in proportion.
 */
export function fitBalls(arena: Arena, centres: Float64Array, wanted?: Float64Array): Layout {
  const k = centres.length / arena.dimension;
  const rooms = new Float64Array(k).map((_, i) => arena.roomAt(arena.pointOf(centres, i)));
  const tightest = Math.min(...rooms, arena.radiusBound(arena.equal ? k : 1));
  if (arena.equal || tightest <= 0) {
    const radii = rooms.fill(tightest);
    const overlaps = pairContacts(arena, { centres, radii }, 0);
    const value = tightest + overlaps.reduce((least, { clearance }) => Math.min(least, clearance), 0) / 2;
    return { centres, radii: radii.fill(value), value };
  }
  const fallback = arena.radiusBound(k);
  const asked = rooms.map((room, i) => Math.min(room, wanted?.[i] ?? fallback));
  const radii = asked.slice();
  for (const { ball, other, clearance } of pairContacts(arena, { centres, radii: asked }, 0)) {
    const share = 1 + clearance / (asked[ball] + asked[other]);
    for (const i of [ball, other]) radii[i] = Math.min(radii[i], share * asked[i]);
  }
  const least = Math.min(...radii);
  return { centres, radii, value: least > 0 ? Math.exp(sum(radii.map(Math.log)) / k) : least };
}

/** As `fitBalls`, about the centres as they will be once rounded to the user's coordinates. */
export function admit(arena: Arena, centres: Float64Array, wanted?: Float64Array): Layout {
  const { job, region } = arena;
  const rounded = centres.map((at, i) => {
    const axis = i % region.dimension;
    return job.round(region.periodic ? modulo(at, region.size[axis]) : at, axis);
  });
  return fitBalls(arena, rounded, wanted);
}

/** The value above which a layout is better than this one by more than rounding. */
export function valueToBeat(arena: Arena, { value }: Layout): number {
  return value + TIE * Math.abs(value) + 4 * arena.region.roundoff;
}

/** A typical radius with half the gap: the length by which moves and overlaps are measured. */
export function sizeOf(arena: Arena, { value, radii }: Layout): number {
  const bound = Math.abs(arena.radiusBound(radii.length));
  return Math.max(value + arena.gap / 2, bound / 100, Number.EPSILON);
}
