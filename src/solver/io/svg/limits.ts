import type { CheegerError } from '../../core/errors.js';
import { tooLarge } from '../../core/messages.js';

/** Elements inside elements, and references to references. */
export const MAX_NESTING = 256;

/** Elements in the file, drawn or not. */
export const MAX_ELEMENTS = 500_000;

/** Elements that are drawn, counting every copy that `use` makes. */
export const MAX_DRAWN = 250_000;

/** Curves of clipping paths and masks, counted again for each shape that they clip. */
export const MAX_CLIP_CURVES = 1_000_000;

/** Characters that entities expand to. */
export const MAX_EXPANSION = 10_000_000;

/** Comparisons of a CSS selector with an element. */
export const MAX_STYLE_STEPS = 10_000_000;

export function tooComplex(cause: string): CheegerError {
  return tooLarge(`The SVG ${cause}. Save the shape alone, as a plain SVG.`);
}

export function tooDeep(): CheegerError {
  return tooComplex(`nests elements or references more than ${MAX_NESTING} deep`);
}
