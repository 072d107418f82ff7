import type { Contact } from './contacts.js';
import type { Forces } from './objective.js';
import { TRIANGLE_SHAPE } from './sizing.js';
import type { Survey } from './survey.js';

/** Springs let surfaces overlap by this share of θ² V / A: less than the triangles miss the true surface by. */
const OVERLAP = 0.02;
/** Surfaces touch where they are nearer than this many overlaps. */
const TOUCHING = 6;
/** Under guard, ridges are felt this many overlaps early, so that a descent is seldom stopped short. */
const GUARD_MARGIN = 4;

/** A contact that costs ½ × stiffness × overlap². */
export interface Spring extends Omit<Contact, 'area'> {
  stiffness: number;
  touches: boolean;
}

/** Each spring bears the pressure on its area, or on a triangle of the free surface if that is larger. */
export function toSprings(
  contacts: Contact[],
  { mesh, areas, volumes }: Survey,
  { pressures }: Forces,
  { coarseness, guarded }: { coarseness: number; guarded: boolean },
): Spring[] {
  return contacts.map(({ gap, vertices, rates, area }) => {
    const first = mesh.cellOf[vertices[0]];
    const last = mesh.cellOf[vertices[vertices.length - 1]];
    const cell = pressures[first] > pressures[last] ? first : last;
    const thickness = volumes[cell] / areas[cell];
    const load = pressures[cell] * Math.max(area, TRIANGLE_SHAPE * (coarseness * thickness) ** 2);
    const overlap = OVERLAP * coarseness ** 2 * thickness;
    const isRidge = vertices.length === 3;
    const margin = guarded && isRidge ? GUARD_MARGIN * overlap : 0;
    return { gap: gap - margin, vertices, rates, stiffness: load / overlap, touches: gap < TOUCHING * overlap };
  });
}
