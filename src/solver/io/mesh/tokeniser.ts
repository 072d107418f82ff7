import { CheegerError, type CheegerErrorCode } from '../../core/errors.js';
import { quote } from '../../core/messages.js';
import { parseDecimal } from '../../domain/numbers.js';
import { lineAt } from '../text.js';

const [NEWLINE, SPACE, BACKSLASH, NO_BREAK_SPACE] = [10, 32, 92, 160];

/** Splits the text of a mesh file into tokens, one at a time, so that a large file is never split as a whole. */
export class MeshTokeniser {
  private at = 0;

  constructor(private readonly text: string) {}

  /** The next token of this line, or '' at its end. A backslash at the end continues the line. */
  next(): string {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === BACKSLASH && text.charCodeAt(this.at + 1) === NEWLINE) this.at++;
      else if (code === NEWLINE || !isBlank(code)) break;
    }
    const start = this.at;
    while (this.at < text.length && !isBlank(text.charCodeAt(this.at))) this.at++;
    return text.slice(start, this.at);
  }

  /** Moves to the next line. False if there is none. */
  nextLine(): boolean {
    this.at = this.text.indexOf('\n', this.at) + 1 || this.text.length;
    return this.at < this.text.length;
  }

  /** Appends the next three tokens to `positions`, as x, y and z. */
  readVertex(positions: number[]): void {
    for (let axis = 0; axis < 3; axis++) {
      const token = this.next();
      // Programs that use the system's locale may write a decimal comma.
      const value = parseDecimal(token.replace(',', '.'));
      if (Number.isNaN(value)) {
        throw this.error(
          `${token ? `${quote(token)} is not a finite number` : 'a number is missing'}. A vertex needs x, y and z`,
        );
      }
      positions.push(value);
    }
  }

  error(problem: string, code: CheegerErrorCode = 'invalid-domain'): CheegerError {
    return new CheegerError(code, `On line ${lineAt(this.text, this.at)}, ${problem}.`);
  }
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}
