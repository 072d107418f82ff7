// Numbers given as text, which may be fractions and have a unit of length.

/** Each unit's symbol, its length in millimetres, and how it is written. Q and pc come from SVG files. */
const UNITS: [symbol: string, millimetres: number, spelling: RegExp][] = [
  ['mm', 1, /^(?:mm|millimet(?:re|er)s?)$/i],
  ['cm', 10, /^(?:cm|centimet(?:re|er)s?)$/i],
  ['m', 1e3, /^(?:m|met(?:re|er)s?)$/i],
  ['km', 1e6, /^(?:km|kilomet(?:re|er)s?)$/i],
  ['in', 25.4, /^(?:in|inch|inches|["″”])$/i],
  ['ft', 304.8, /^(?:ft|foot|feet|['′’])$/i],
  ['yd', 914.4, /^(?:yds?|yards?)$/i],
  ['pt', 25.4 / 72, /^(?:pts?|points?)$/i],
  ['px', 25.4 / 96, /^(?:px|pixels?)$/i],
  ['Q', 0.25, /^Q$/],
  ['pc', 25.4 / 6, /^pc$/],
];

export const KNOWN_UNITS = 'mm, cm, m, km, in, ft, yd, pt or px';

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
/** The source of a pattern for a decimal number or a fraction. */
export const NUMBER = String.raw`[+-]?${DECIMAL}(?: ?/ ?${DECIMAL})?`;
/** The source of a pattern for what may be a unit. */
export const UNIT = String.raw`[a-zµμ]+|["″”'′’]`;
const QUANTITY = new RegExp(String.raw`^(?:(\d+)[ -](?=\d+/))?(${NUMBER}) ?(${UNIT})?$`, 'i');

export interface Quantity {
  value: number;
  /** As it is written. */
  unit?: string;
}

/** Reads "2.5", "3/4", "40 cm" or "1 1/2in". */
export function parseQuantity(text: string): Quantity | undefined {
  const [, whole = 0, number, unit] = QUANTITY.exec(text.trim().replace(/\s+/g, ' ')) ?? [];
  if (!number) return undefined;
  const [numerator, denominator = 1] = number.split('/').map(Number);
  return denominator ? { value: Number(whole) + numerator / denominator, unit } : undefined;
}

/** The symbol of a unit, in any of its spellings. */
export function unitSymbol(written: string): string | undefined {
  return findUnit(written)?.[0];
}

/** NaN for a unit that is not known. */
export function millimetresPer(unit: string): number {
  return findUnit(unit)?.[1] ?? NaN;
}

/** Rounds off the error of the conversion, so that 3 in is 76.2 mm. */
export function convertLength(length: number, from: string, to: string): number {
  const factor = millimetresPer(from) / millimetresPer(to);
  return factor === 1 ? length : Number((length * factor).toPrecision(15));
}

function findUnit(written: string): (typeof UNITS)[number] | undefined {
  return UNITS.find(([, , spelling]) => spelling.test(written.trim()));
}
