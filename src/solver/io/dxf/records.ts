// The syntax of ASCII DXF. A group is two lines: a numeric code, and a value. A group with code 0 begins a record.
import type { CheegerError } from '../../core/errors.js';
import { describeCount, invalidDomain, quote } from '../../core/messages.js';
import { parseDecimal } from '../../domain/numbers.js';
import type { Vec2 } from '../../geometry/vector.js';
import { MAX_GROUPS, tooComplex } from './limits.js';

const GROUP_CODE = /^-?\d{1,4}$/;
const COMMENT = 999;

/** An entity, a table's entry, or the start or end of a section. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  /** The first value with this code, in upper case, since names in DXF ignore case. */
  name(code: number): string {
    return (this.values[this.codes.indexOf(code)] ?? '').toUpperCase();
  }

  /** The first value with this code. Without a default, the group is required. */
  number(code: number, byDefault?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (byDefault === undefined) throw this.error(`has no group ${code}`);
    return byDefault;
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((own, index) => (own === code ? [this.numberAt(index)] : []));
  }

  /** The code of a point's y is that of its x plus 10. */
  point(code: number): Vec2 {
    return [this.number(code), this.number(code + 10)];
  }

  points(code: number): Vec2[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) throw this.error(`has ${xs.length} x and ${ys.length} y coordinates`);
    return xs.map((x, i) => [x, ys[i]]);
  }

  /** Whether one of these bits is set in the flags. */
  hasFlag(bits: number): boolean {
    return (this.number(70, 0) & bits) !== 0;
  }

  /** Programs that use the system's locale may write a decimal comma. */
  numberAt(index: number): number {
    const value = parseDecimal(this.values[index].replace(',', '.'));
    if (Number.isNaN(value))
      throw this.error(`has ${quote(this.values[index])} for group ${this.codes[index]}, which is not a number`);
    return value;
  }

  error(problem: string): CheegerError {
    return damaged(`the ${this.type} on line ${this.line} ${problem}`);
  }
}

export function damaged(problem: string): CheegerError {
  return invalidDomain(`The DXF is damaged: ${problem}. Save it again as ASCII DXF.`);
}

/** The records up to EOF, one at a time, so that a large file is never held as lines. */
export function* readRecords(text: string): Generator<DxfRecord> {
  let [position, line] = [0, 0];
  const nextLine = (): string => {
    const end = text.indexOf('\n', position);
    const content = text.slice(position, (position = end < 0 ? text.length : end + 1));
    line++;
    return content.trim();
  };
  let record: DxfRecord | undefined;
  while (position < text.length) {
    const written = nextLine();
    if (written === '') continue;
    if (!GROUP_CODE.test(written)) throw damaged(`line ${line} must be a group code, but is ${quote(written)}`);
    const [code, value] = [Number(written), nextLine()];
    if (code === 0) {
      if (record) yield record;
      if (!/^[\w$*-]{1,255}$/.test(value)) throw damaged(`line ${line} must name an entity, but is ${quote(value)}`);
      record = new DxfRecord(value.toUpperCase(), line);
      if (record.type === 'EOF') return;
    } else if (record && code !== COMMENT) {
      record.codes.push(code);
      if (record.values.push(value) > MAX_GROUPS)
        throw tooComplex(`has an entity with more than ${describeCount(MAX_GROUPS)} groups`);
    }
  }
  if (record) yield record;
}
