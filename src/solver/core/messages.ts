import { CheegerError } from './errors.js';

const MAX_QUOTE_LENGTH = 40;

export function invalidDomain(message: string): CheegerError {
  return new CheegerError('invalid-domain', message);
}

export function tooLarge(message: string): CheegerError {
  return new CheegerError('too-large', message);
}

/** The error to rethrow: a `CheegerError` is prefixed with its place, and any other error is returned unchanged. */
export function withContext(error: unknown, place: string): unknown {
  if (!(error instanceof CheegerError)) return error;
  return new CheegerError(error.code, `${place}: ${error.message}`, { cause: error });
}

export function describeCount(count: number): string {
  return count.toLocaleString('en');
}

/** The start of the user's text, in quotation marks. */
export function quote(text: string): string {
  return `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`;
}

export function describePoint(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toPrecision(12))).join(', ')})`;
}
