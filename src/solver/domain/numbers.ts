const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Parses a finite decimal number, or returns NaN. `Number` would also accept "", "0x10" and "Infinity". */
export function parseDecimal(word: string): number {
  const value = DECIMAL.test(word) ? Number(word) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
