// Many starts end in one layout, turned or renumbered. It needs refining only once.
import type { Field } from '../core/field.js';
import { barycentres } from '../field/moments.js';

export interface Likeness {
  energy: number;
  /** In rising order. */
  perimeters: number[];
  /** Of a single set, which tells two nearly equal rooms apart; otherwise empty. */
  centre: number[];
}

const SAME_ENERGY = 1.5e-3;
const SAME_PERIMETER = 0.01;

export function likenessOf(field: Field): Likeness {
  const { energy, perimeters } = field;
  const centre = perimeters.length === 1 ? [...barycentres(field)] : [];
  return { energy, perimeters: [...perimeters].sort((a, b) => a - b), centre };
}

export function alike(a: Likeness, b: Likeness): boolean {
  return (
    Math.abs(a.energy - b.energy) < SAME_ENERGY &&
    a.perimeters.every((perimeter, i) => Math.abs(perimeter / b.perimeters[i] - 1) < SAME_PERIMETER) &&
    a.centre.every((value, axis) => Math.abs(value - b.centre[axis]) < SAME_PERIMETER * a.perimeters[0])
  );
}
