// Many starts converge to one layout, up to a symmetry or the numbering of its cells. It needs refining only once.
import type { Field } from '../core/field.js';
import { barycentres } from '../field/moments.js';
import { FINGERPRINT_ENERGY_TOLERANCE, FINGERPRINT_LENGTH_TOLERANCE } from './parameters.js';

export interface FieldFingerprint {
  energy: number;
  /** In ascending order. */
  perimeters: number[];
  /** The barycentre of a single set, which tells two nearly equal parts of a domain apart. Empty for a cluster. */
  centre: number[];
}

export function fingerprintOf(field: Field): FieldFingerprint {
  const { energy, perimeters } = field;
  const centre = perimeters.length === 1 ? [...barycentres(field)] : [];
  return { energy, perimeters: [...perimeters].sort((a, b) => a - b), centre };
}

export function fingerprintsMatch(a: FieldFingerprint, b: FieldFingerprint): boolean {
  return (
    Math.abs(a.energy - b.energy) < FINGERPRINT_ENERGY_TOLERANCE &&
    a.perimeters.every((perimeter, i) => Math.abs(perimeter / b.perimeters[i] - 1) < FINGERPRINT_LENGTH_TOLERANCE) &&
    a.centre.every((value, axis) => Math.abs(value - b.centre[axis]) < FINGERPRINT_LENGTH_TOLERANCE * a.perimeters[0])
  );
}
