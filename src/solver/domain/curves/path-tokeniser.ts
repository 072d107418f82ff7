import { invalidDomain, quote } from '../../core/messages.js';

const SEPARATOR = /[\s,]*/y;
const COMMAND = /[mlhvcsqtaz]/iy;
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
/** An arc's flags need no separator: "102" is 1, 0 and 2. */
const FLAG = /[01]/y;

/**
 * The tokens of SVG path data. The usual libraries take quadratic time on a long run of points after one command,
 * which Inkscape writes for a long outline.
 */
export class PathTokeniser {
  private position = 0;

  constructor(private readonly data: string) {
    this.take(SEPARATOR);
  }

  get done(): boolean {
    return this.position === this.data.length;
  }

  /** The next command letter. If it is omitted, the previous command repeats, except that a moveto becomes a lineto. */
  command(previous: string): string {
    if (previous === '' && !/m/i.test(this.data[this.position])) this.refuse('"M"');
    const letter = this.take(COMMAND);
    if (letter) return letter;
    if (previous === 'z' || previous === 'Z') this.refuse('a command');
    return previous === 'M' ? 'L' : previous === 'm' ? 'l' : previous;
  }

  number(): number {
    const start = this.position;
    const value = parseFloat(this.take(NUMBER));
    if (Number.isFinite(value)) return value;
    this.position = start;
    return this.refuse('a number');
  }

  flag(): boolean {
    return (this.take(FLAG) || this.refuse('an arc flag, 0 or 1,')) === '1';
  }

  private take(pattern: RegExp): string {
    const { data, position } = this;
    pattern.lastIndex = position;
    if (!pattern.test(data)) return '';
    const end = (SEPARATOR.lastIndex = pattern.lastIndex);
    SEPARATOR.test(data);
    this.position = SEPARATOR.lastIndex;
    return data.slice(position, end);
  }

  private refuse(expected: string): never {
    const found = this.done ? 'ends there' : `has ${quote(this.data.slice(this.position))}`;
    throw invalidDomain(
      `The path data needs ${expected} at character ${this.position + 1}, but ${found}. ` +
        'An example of valid data is "M 0 0 L 1 0 A 1 1 0 0 1 0 1 Z".',
    );
  }
}
