export type CheegerErrorCode = 'invalid-option' | 'invalid-domain' | 'too-large' | 'load-failed' | 'no-solution';

/** A refusal. The message names the option or the place in the file, and says what would be right. */
export class CheegerError extends Error {
  override readonly name = 'CheegerError';
  readonly code: CheegerErrorCode;

  constructor(code: CheegerErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
