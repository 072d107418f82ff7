import { invalidDomain, quote } from '../../core/messages.js';
import { checkCornerCount } from '../../domain/limits.js';
import { parseDecimal } from '../../domain/numbers.js';

/** The width and the height that percentages refer to. NaN where the drawing gives none. */
export type SvgViewportSize = [width: number, height: number];

/** The physical units, in CSS pixels. Metres and feet are not in CSS, but drawing programs write them. */
export const PIXELS_PER_UNIT = new Map([
  ['in', 96],
  ['cm', 96 / 2.54],
  ['mm', 96 / 25.4],
  ['q', 96 / 101.6],
  ['pt', 96 / 72],
  ['pc', 16],
  ['m', 96 / 0.0254],
  ['ft', 96 * 12],
]);

/** A number may follow another with nothing between them, as in "1-2" and ".5.5". */
const QUANTITY = /([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)(?![a-z%])|[^\s,]+/gi;

export interface SvgQuantity {
  value: number;
  unit: string;
}

/** The numbers of a list, with their units. A token that is not a number has the value NaN. */
export function parseQuantities(text: string): SvgQuantity[] {
  const quantities: SvgQuantity[] = [];
  for (const [, number = '', unit = ''] of text.matchAll(QUANTITY)) {
    // No list is longer than a polygon's, which has two numbers for each corner.
    checkCornerCount(quantities.push({ value: parseDecimal(number), unit: unit.toLowerCase() }) / 2);
  }
  return quantities;
}

export function parseNumbers(name: string, text: string): number[] {
  return parseQuantities(text).map(({ value, unit }, i) => {
    if (Number.isNaN(value) || unit) throw invalidDomain(`Item ${i + 1} of ${name} is not a number: ${quote(text)}.`);
    return value;
  });
}

/** `percentBase` is the length that 100% refers to. */
export function toUserUnits({ value, unit }: SvgQuantity, percentBase: number): number {
  if (unit === '%') return value && (value * percentBase) / 100;
  return value * (unit === '' || unit === 'px' ? 1 : (PIXELS_PER_UNIT.get(unit) ?? NaN));
}

/** A length in user units, or `undefined` if it is empty or `auto`. */
export function parseLength(name: string, text: string | undefined, percentBase: number): number | undefined {
  if (text === undefined || /^\s*(auto\s*)?$/.test(text)) return undefined;
  const quantities = parseQuantities(text);
  const length = quantities.length === 1 ? toUserUnits(quantities[0], percentBase) : NaN;
  if (Number.isFinite(length)) return length;
  const expected = text.includes('%')
    ? 'a number, or the SVG needs a viewBox'
    : 'a number, in px, mm, cm, in, pt, pc or %';
  throw invalidDomain(`${name} is ${quote(text)}, but must be ${expected}.`);
}
