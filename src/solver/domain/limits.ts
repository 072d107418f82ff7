// The limits on a plane domain and on domain text.
import { describeCount, invalidDomain, tooLarge } from '../core/messages.js';

/** Corners and curves of a plane domain. */
export const MAX_CORNERS = 500_000;

/** Places at which the curves of a path or a drawing cross. */
export const MAX_CROSSINGS = 50_000;

/** The work that filling an outline may take. A step compares two curves, or parts of them. */
export const BASE_FILL_STEPS = 10_000_000;
export const FILL_STEPS_PER_CURVE = 200;

export const MAX_HEXAGONS = 10_000;

/** Collections inside collections, in well-known text. */
export const MAX_WKT_NESTING = 16;

/** Lengths lie within this factor of 1, so that their powers fit a double. */
export const MAX_MAGNITUDE = 1e50;

/** The shortest of a named shape's sizes is at least this fraction of the longest. */
export const MIN_PROPORTION = 1e-9;

export function checkCornerCount(count: number): void {
  if (count <= MAX_CORNERS) return;
  throw tooLarge(`The domain has more than ${describeCount(MAX_CORNERS)} corners and curves. Simplify its outline.`);
}

export function checkMagnitude(magnitude: number): void {
  if (magnitude <= MAX_MAGNITUDE) return;
  throw invalidDomain(`The domain's size and coordinates must be within a factor ${MAX_MAGNITUDE} of 1. Scale it.`);
}
