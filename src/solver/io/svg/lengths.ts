import { invalidDomain, quote } from '../../core/messages.js';
import { checkCornerCount } from '../../domain/limits.js';
import { parseDecimal } from '../../domain/numbers.js';

/** The width and the height that percentages refer to. NaN where the drawing does not say. */
export type Viewport = [width: number, height: number];

/** The physical units, in CSS pixels. Metres and feet are not in CSS, but drawing programs write them. */
export const PIXELS = new Map([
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

export interface Quantity {
  value: number;
  unit: string;
}

/** The numbers of a list, with their units. A word that is not one has the value NaN. */
export function parseQuantities(text: string): Quantity[] {
  const quantities: Quantity[] = [];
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

/** In user units. `whole` is 100%. */
export function toUserUnits({ value, unit }: Quantity, whole: number): number {
  if (unit === '%') return value && (value * whole) / 100;
  return value * (unit === '' || unit === 'px' ? 1 : (PIXELS.get(unit) ?? NaN));
}

/** A length in user units, or nothing if it is left to the default. */
export function parseLength(name: string, text: string | undefined, whole: number): number | undefined {
  if (text === undefined || /^\s*(auto\s*)?$/.test(text)) return undefined;
  const quantities = parseQuantities(text);
  const length = quantities.length === 1 ? toUserUnits(quantities[0], whole) : NaN;
  if (Number.isFinite(length)) return length;
  const wanted = text.includes('%')
    ? 'a number, or the SVG needs a viewBox'
    : 'a number, in px, mm, cm, in, pt, pc or %';
  throw invalidDomain(`${name} is ${quote(text)}, but must be ${wanted}.`);
}
