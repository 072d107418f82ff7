import { CheegerError } from '../../../errors.js';

/** Elements inside elements, and references to references. */
export const MAX_NESTING = 256;

/** Elements that are drawn, counting every copy that `use` makes. */
export const MAX_DRAWN = 250_000;

/** Curves of clips, counted again for each shape that they cut. */
export const MAX_CLIP_CURVES = 1_000_000;

/** Characters that entities expand to. */
export const MAX_EXPANSION = 10_000_000;

/** Comparisons of a CSS selector with an element. */
export const MAX_STYLE_STEPS = 10_000_000;

export function tooLarge(cause: string): CheegerError {
  return new CheegerError('too-large', `The SVG ${cause}. Save the shape alone, as a plain SVG.`);
}

export function tooDeep(): CheegerError {
  return tooLarge(`nests elements or references more than ${MAX_NESTING} deep`);
}
