import type { CheegerError } from '../../core/errors.js';
import { tooLarge } from '../../core/messages.js';
import { MAX_CORNERS } from '../../domain/limits.js';

/** Entities and layers in the file, and also entities that are drawn, counting every copy that an INSERT makes. */
export const MAX_ENTITIES = 250_000;

/** Blocks that are inserted into blocks. */
export const MAX_INSERT_NESTING = 32;

/** Groups of one entity: enough for a spline's control points, each with x, y, z, a weight and a knot. */
export const MAX_GROUPS = 6 * MAX_CORNERS;

/** The work on each span of a spline grows as the cube of its degree. */
export const MAX_SPLINE_DEGREE = 11;

export function tooComplex(cause: string): CheegerError {
  return tooLarge(`The DXF ${cause}. Save the outline alone, in a file of its own.`);
}
