// The values that the controls may set, so that no choice of the reader's ends in an error.
import { MAX_BALLS, MAX_CELLS, MAX_GRID_POINTS } from '../../solver/core/limits.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import { unitBallMeasure } from '../../solver/numerics/scalars.js';
import type { Settings } from '../base/settings.js';
import type { NumericInput } from './inputs.js';

/** What the ranges depend on. */
export type DomainTraits = Pick<DomainGeometry, 'dimension' | 'periodic' | 'measure'>;

export const UNIT_SQUARE: DomainTraits = { dimension: 2, periodic: false, measure: 1 };

/** The radius slider's range, as fractions of the domain's size. */
const RADIUS_RANGE = [0.04, 0.4];
/** Typed values may exceed a slider's range, up to where α takes many seconds. */
const MAX_TYPED_ALPHA = 10;
/** A gap or a margin that is carried to another domain shrinks to at most this fraction of its size. */
const MAX_CARRIED_SPACING = 0.05;

export function alphaInput({ alpha }: Settings, { dimension }: DomainTraits): NumericInput {
  // The first hundredth above the critical (N − 1)/N.
  const min = dimension === 2 ? 0.51 : 0.67;
  const typed: [number, number] = [dimension === 2 ? 0.5001 : 0.6667, MAX_TYPED_ALPHA];
  return { name: 'alpha', label: 'α', value: alpha, min, max: 3, step: 0.01, typed };
}

export function cellCountInput({ k }: Settings, { dimension, periodic }: DomainTraits, max: number): NumericInput {
  // One cell would fill a periodic box, and have no perimeter.
  const min = periodic ? 2 : 1;
  return { name: 'k', label: 'k', value: k, min, max, step: 1, typed: [min, MAX_CELLS[dimension]] };
}

export function ballCountInput(
  { k, start, gap = 0, margin = 0 }: Settings,
  domain: DomainTraits,
  max: number,
): NumericInput {
  // Centres on a cubic lattice whose spacing is the gap, in a cube of the domain's measure.
  const capacity = Math.floor(((sizeOf(domain) - 2 * margin) / gap) ** domain.dimension);
  const most = Math.max(1, k ?? 1, Math.min(MAX_BALLS, capacity || 1));
  return {
    name: 'k',
    label: 'k',
    value: k ?? start?.length,
    min: 1,
    max: Math.min(max, most),
    step: 1,
    typed: [1, most],
  };
}

export function radiusInput({ radius }: Settings, domain: DomainTraits): NumericInput {
  const size = sizeOf(domain);
  const [min, max] = RADIUS_RANGE.map((fraction) => roundRadius(fraction * size, domain));
  const smallest = size / (MAX_BALLS * unitBallMeasure(domain.dimension)) ** (1 / domain.dimension);
  const step = roundRadius(0, domain);
  return {
    name: 'radius',
    label: 'radius',
    value: radius,
    min,
    max,
    step,
    typed: [roundRadius(smallest + step, domain), Infinity],
  };
}

/** Rounds down to a step of the radius slider, but not to 0. */
export function roundRadius(length: number, domain: DomainTraits): number {
  const exponent = Math.floor(Math.log10(RADIUS_RANGE[0] * sizeOf(domain))) - 1;
  return Number(`${Math.max(1, Math.floor(length / Number(`1e${exponent}`)))}e${exponent}`);
}

/** The changes that keep the settings valid when one domain replaces another. `radii` is a list of sizes as plain numbers. */
export function adaptToDomain(
  settings: Settings,
  inputs: NumericInput[],
  from: DomainTraits,
  to: DomainTraits,
  radii?: readonly number[],
): Settings {
  const changes: Record<string, unknown> = {};
  for (const { name, value, min, max, typed = [min, max] } of inputs) {
    if (value === undefined || name === 'radius') continue;
    if (value < typed[0]) changes[name] = min;
    if (value > typed[1]) changes[name] = typed[1];
  }
  const { resolution = 0 } = settings;
  const radius = inputs.find(({ name }) => name === 'radius')?.value;
  const scale = sizeOf(to) / sizeOf(from);
  // A length that is text may have a unit, which the other domain may lack.
  const isText = typeof (settings.radius ?? settings.diameter) === 'string';
  if (radius && (isText || scale > 2 || scale < 1 / 2)) changes.radius = roundRadius(radius * scale, to);
  for (const name of ['gap', 'margin'] as const) {
    const limit = MAX_CARRIED_SPACING * sizeOf(to);
    if (typeof settings[name] === 'string') changes[name] = undefined;
    else if (settings[name]! > limit) changes[name] = Number(Math.min(limit, settings[name]! * scale).toPrecision(1));
  }
  // Points need a gap.
  if (radius === 0) changes.gap = roundRadius(2 * MAX_CARRIED_SPACING * sizeOf(to), to);
  if (radii) {
    const factor = settings.objective === 'area' ? scale : 1;
    Object.assign(changes, { radii: radii.map((each) => factor * each), diameters: undefined });
  }
  if (to.dimension === 3 && settings.discretization === 'mesh') changes.discretization = undefined;
  if (resolution ** to.dimension > MAX_GRID_POINTS) changes.resolution = undefined;
  return changes;
}

/** The side of a square or a cube of the domain's measure. */
function sizeOf({ measure, dimension }: DomainTraits): number {
  return measure ** (1 / dimension);
}
