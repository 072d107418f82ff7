import { CheegerError } from '../errors.js';

const LONGEST_QUOTE = 40;

export function invalidDomain(message: string): CheegerError {
  return new CheegerError('invalid-domain', message);
}

/** The start of the user's text, in quotation marks. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function describePoint(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toPrecision(12))).join(', ')})`;
}
