import { CheegerError, type CheegerErrorCode } from '../core/errors.js';
import { quote } from '../core/messages.js';
import { parseDecimal } from '../domain/numbers.js';
import { lineAt } from './text.js';

const [NEWLINE, SPACE, BACKSLASH, NO_BREAK_SPACE] = [10, 32, 92, 160];

/** Reads the text of a mesh word by word, without splitting all of it at once. */
export class Words {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next word of this line, or '' at its end. A backslash at the end joins the next line on. */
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

  /** Appends the next three words to `positions`, as x, y and z. */
  readCorner(positions: number[]): void {
    for (let axis = 0; axis < 3; axis++) {
      const word = this.next();
      // Programs that follow the system's language write a decimal comma.
      const value = parseDecimal(word.replace(',', '.'));
      if (Number.isNaN(value)) {
        throw this.fault(
          `${word ? `${quote(word)} is not a finite number` : 'a number is missing'}. A corner needs x, y and z`,
        );
      }
      positions.push(value);
    }
  }

  fault(problem: string, code: CheegerErrorCode = 'invalid-domain'): CheegerError {
    return new CheegerError(code, `On line ${lineAt(this.text, this.at)}, ${problem}.`);
  }
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}
