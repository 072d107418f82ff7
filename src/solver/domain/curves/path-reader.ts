import { invalidDomain, quote } from '../../core/messages.js';

const GAP = /[\s,]*/y;
const COMMAND = /[mlhvcsqtaz]/iy;
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
/** An arc's flags need nothing after them: "102" is 1, 0 and 2. */
const FLAG = /[01]/y;

/**
 * The words of SVG path data. The usual libraries take quadratic time over a long run of points after one letter,
 * which is how Inkscape writes a coastline.
 */
export class PathReader {
  private position = 0;

  constructor(private readonly data: string) {
    this.take(GAP);
  }

  get done(): boolean {
    return this.position === this.data.length;
  }

  /** The next command's letter. Where it is left out, the one before is repeated, and a move goes on as a line. */
  command(before: string): string {
    if (before === '' && !/m/i.test(this.data[this.position])) this.refuse('"M"');
    const letter = this.take(COMMAND);
    if (letter) return letter;
    if (before === 'z' || before === 'Z') this.refuse('a command');
    return before === 'M' ? 'L' : before === 'm' ? 'l' : before;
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
    const end = (GAP.lastIndex = pattern.lastIndex);
    GAP.test(data);
    this.position = GAP.lastIndex;
    return data.slice(position, end);
  }

  private refuse(wanted: string): never {
    const found = this.done ? 'ends there' : `goes on ${quote(this.data.slice(this.position))}`;
    throw invalidDomain(
      `The path data needs ${wanted} at character ${this.position + 1}, but ${found}. ` +
        'Valid data is such as "M 0 0 L 1 0 A 1 1 0 0 1 0 1 Z".',
    );
  }
}
