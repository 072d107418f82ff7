// Many starts converge to one layout, up to a symmetry or the numbering of its cells. It needs refining only once.
import type { Field } from '../core/field.js';
import { barycentres } from '../field/moments.js';
import { sum } from '../numerics/scalars.js';
import {
  FINGERPRINT_CENTRE_TOLERANCE,
  FINGERPRINT_ENERGY_TOLERANCE,
  FINGERPRINT_LENGTH_TOLERANCE,
  heuristics,
} from './parameters.js';

interface FieldFingerprint {
  energy: number;
  /** In ascending order. */
  perimeters: number[];
  /** The barycentre of a single set, which tells two nearly equal parts of a domain apart. Empty for a cluster. */
  centre: number[];
}

export interface ArchivedLayout {
  fingerprint: FieldFingerprint;
  /** How many starts have converged to it. */
  starts: number;
  /** After the coarse refinement, if it has had one. */
  logValue?: number;
}

export class LayoutArchive {
  starts = 0;
  private readonly layouts: ArchivedLayout[] = [];

  /** Counts a start, and gives its layout. */
  add(field: Field): ArchivedLayout {
    const fingerprint = fingerprintOf(field);
    let layout = this.layouts.find((known) => fingerprintsMatch(known.fingerprint, fingerprint));
    if (!layout || !heuristics.fingerprints) this.layouts.push((layout = { fingerprint, starts: 0 }));
    this.starts++;
    layout.starts++;
    return layout;
  }

  /** How many starts have reached this value or a lower one. */
  startsUpTo(maxLogValue: number): number {
    return sum(this.layouts.map(({ logValue = Infinity, starts }) => (logValue <= maxLogValue ? starts : 0)));
  }
}

function fingerprintOf(field: Field): FieldFingerprint {
  const { energy, perimeters } = field;
  const centre = perimeters.length === 1 ? [...barycentres(field)] : [];
  return { energy, perimeters: [...perimeters].sort((a, b) => a - b), centre };
}

function fingerprintsMatch(a: FieldFingerprint, b: FieldFingerprint): boolean {
  return (
    Math.abs(a.energy - b.energy) < FINGERPRINT_ENERGY_TOLERANCE &&
    a.perimeters.every((perimeter, i) => Math.abs(perimeter / b.perimeters[i] - 1) < FINGERPRINT_LENGTH_TOLERANCE) &&
    a.centre.every((value, axis) => Math.abs(value - b.centre[axis]) < FINGERPRINT_CENTRE_TOLERANCE * a.perimeters[0])
  );
}
