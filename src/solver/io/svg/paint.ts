import { type Declared, keyword } from './declarations.js';

/** The inherited properties that decide how a shape counts, with their first values. */
export const FIRST_PAINT = {
  fill: 'black',
  'fill-opacity': '1',
  'fill-rule': 'nonzero',
  'clip-rule': 'nonzero',
  stroke: 'none',
  'stroke-opacity': '1',
  'stroke-width': '1',
  visibility: 'visible',
};

export type Paint = Readonly<typeof FIRST_PAINT>;

const PROPERTIES = Object.keys(FIRST_PAINT) as (keyof Paint)[];
const CLEAR = /^(none|transparent|#[\da-f]{3}0|#[\da-f]{6}00|[a-z]+\((([^,]*,){3}|[^/]*\/)\s*[0.]+%?\s*\))$/;
/** With the whites that come from CMYK, such as CorelDRAW's #fefefe. */
const WHITE = /^(white|#ffff?|#(f[a-f]){3}(ff)?|rgba?\((\s*(25[0-5]|(100|9[89])(\.\d*)?%)\s*,?){3}[\s/]*1?\))$/;

export function inheritPaint(inherited: Paint, declared: Declared): Paint {
  const paint = { ...inherited };
  for (const name of PROPERTIES) {
    const value = keyword(declared[name]);
    if (value === 'initial') paint[name] = FIRST_PAINT[name];
    else if (value && value !== 'inherit' && value !== 'unset') paint[name] = value;
  }
  return paint;
}

export function isPainted(paint: Paint, part: 'fill' | 'stroke'): boolean {
  return !CLEAR.test(paint[part]) && !isClear(paint[`${part}-opacity`]);
}

export function isClear(opacity: string | undefined): boolean {
  return parseFloat(opacity ?? '') <= 0;
}

export function isWhite(colour: string): boolean {
  return WHITE.test(colour);
}
