export type CheegerErrorCode =
  'invalid-option' | 'invalid-domain' | 'too-large' | 'load-failed' | 'no-solution' | 'internal';

/** The message names the option or the place in the file, and says what would be right. */
export class CheegerError extends Error {
  override readonly name = 'CheegerError';
  readonly code: CheegerErrorCode;

  constructor(code: CheegerErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

const MAX_QUOTE_LENGTH = 40;

/** How a failed `import()` reads in browsers, in Node, in webpack and in our worker's loader. */
const FAILED_IMPORT = /dynamically imported module|importing a module script|cannot find module|ChunkLoadError/i;

/** Any other error is a bug of ours, unless code that is loaded on demand did not arrive. */
export function toCheegerError(cause: unknown): CheegerError {
  if (cause instanceof CheegerError) return cause;
  const reason = String(cause);
  return FAILED_IMPORT.test(reason)
    ? new CheegerError('load-failed', `A part of cheeger-elements could not be loaded. ${reason}`, { cause })
    : new CheegerError('internal', `This is a bug in cheeger-elements, not in your input. ${reason}`, { cause });
}

export function invalidOption(name: string, expected: string, value: unknown): CheegerError {
  return new CheegerError('invalid-option', `${name} must be ${expected}, but it is ${quoteValue(value)}.`);
}

/** A short description of whatever the user gave, for a message. */
export function quoteValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTE_LENGTH ? `${value.slice(0, MAX_QUOTE_LENGTH)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value === undefined) return 'missing';
  if (Number.isNaN(value)) return 'not a number';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value ? 'an object' : String(value);
}
