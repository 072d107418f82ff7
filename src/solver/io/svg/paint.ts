import { type SvgProperties, keyword } from './declarations.js';

/** The inherited properties that affect a shape's region, with their initial values. */
export const INITIAL_PAINT = {
  fill: 'black',
  'fill-opacity': '1',
  'fill-rule': 'nonzero',
  'clip-rule': 'nonzero',
  stroke: 'none',
  'stroke-opacity': '1',
  'stroke-width': '1',
  visibility: 'visible',
};

export type SvgPaint = Readonly<typeof INITIAL_PAINT>;

const PROPERTIES = Object.keys(INITIAL_PAINT) as (keyof SvgPaint)[];
const TRANSPARENT = /^(none|transparent|#[\da-f]{3}0|#[\da-f]{6}00|[a-z]+\((([^,]*,){3}|[^/]*\/)\s*[0.]+%?\s*\))$/;
/** Includes the near whites that CMYK converts to, such as CorelDRAW's #fefefe. */
const WHITE = /^(white|#ffff?|#(f[a-f]){3}(ff)?|rgba?\((\s*(25[0-5]|(100|9[89])(\.\d*)?%)\s*,?){3}[\s/]*1?\))$/;

export function inheritPaint(inherited: SvgPaint, declared: SvgProperties): SvgPaint {
  const paint = { ...inherited };
  for (const name of PROPERTIES) {
    const value = keyword(declared[name]);
    if (value === 'initial') paint[name] = INITIAL_PAINT[name];
    else if (value && value !== 'inherit' && value !== 'unset') paint[name] = value;
  }
  return paint;
}

export function isPainted(paint: SvgPaint, part: 'fill' | 'stroke'): boolean {
  return !TRANSPARENT.test(paint[part]) && !isTransparent(paint[`${part}-opacity`]);
}

export function isTransparent(opacity: string | undefined): boolean {
  return parseFloat(opacity ?? '') <= 0;
}

export function isWhite(colour: string): boolean {
  return WHITE.test(colour);
}
