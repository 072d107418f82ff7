import { CheegerError } from './errors.js';

const LONGEST_QUOTE = 40;

export function invalidDomain(message: string): CheegerError {
  return new CheegerError('invalid-domain', message);
}

export function tooLarge(message: string): CheegerError {
  return new CheegerError('too-large', message);
}

/** The error to throw again: a refusal is headed with its place, and any other error stays as it is. */
export function withContext(error: unknown, place: string): unknown {
  if (!(error instanceof CheegerError)) return error;
  return new CheegerError(error.code, `${place}: ${error.message}`, { cause: error });
}

export function describeCount(count: number): string {
  return count.toLocaleString('en');
}

/** The start of the user's text, in quotation marks. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function describePoint(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toPrecision(12))).join(', ')})`;
}
