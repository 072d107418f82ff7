const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a word spells in decimal, or NaN. `Number` would also take "", "0x10" and "Infinity". */
export function parseDecimal(word: string): number {
  const value = DECIMAL.test(word) ? Number(word) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
