// The kinds of entry in the table of options. Each checks a given value, and fixes the option's TypeScript type.
import { CheegerError, invalidOption, quoteValue } from './errors.js';

export interface Option<Value = unknown> {
  /** `data` is only a property; the others are attributes too. run/option-text.ts reads numbers and lists from text. */
  readonly kind: 'number' | 'list' | 'keyword' | 'boolean' | 'data';
  /** Whether its numbers are lengths, which may be given with a unit. */
  readonly isLength?: boolean;
  readonly maxItems?: number;
  readonly default?: Value;
  readonly keywords?: readonly Value[];
  /** The value in its canonical form. Throws `invalid-option` if it is not valid in a domain of this dimension. */
  parse(value: unknown, name: string, dimension: number): Value;
}

export type OptionTable = Record<string, Option>;

/** The options of a table as optional members, which keep the table's doc comments. */
export type OptionValues<Table> = {
  -readonly [Name in keyof Table]?: Table[Name] extends Option<infer Value> ? Value : never;
};

/** An option that a caller may also give as text, such as "2mm" or "1, 2, 3". */
export interface TextOption<Value> extends Option<Value> {
  readonly isLength: boolean;
}

/** As `OptionValues`, but as a caller gives them. */
export type GivenValues<Table> = {
  -readonly [Name in keyof Table]?: Table[Name] extends TextOption<infer Value>
    ? (Value extends number ? number : readonly (number | string)[]) | string
    : OptionValues<Table>[Name];
};

/** The valid values of a numeric option: in words, and as a test. */
export interface NumberRange {
  expected: string;
  contains(value: number): boolean;
}

export function numberOption(
  range: NumberRange | ((dimension: number) => NumberRange),
  defaultValue?: number,
): Option<number> {
  return {
    kind: 'number',
    default: defaultValue,
    parse(value, name, dimension) {
      const { expected, contains } = typeof range === 'function' ? range(dimension) : range;
      if (typeof value !== 'number' || !contains(value)) throw invalidOption(name, expected, value);
      // Adding 0 turns -0 into 0, which JSON can hold.
      return value + 0;
    },
  };
}

export function lengthOption(range: NumberRange, defaultValue?: number): TextOption<number> {
  return { ...numberOption(range, defaultValue), isLength: true };
}

/** From 1 to `maxItems` values of `item`, which is a `numberOption` or a `lengthOption`. */
export function listOption(item: Option<number>, maxItems: number): TextOption<number[]> {
  return {
    kind: 'list',
    isLength: !!item.isLength,
    maxItems,
    parse(value, name, dimension) {
      const list = (Array.isArray(value) || ArrayBuffer.isView(value) ? value : []) as ArrayLike<unknown>;
      if (!list.length) throw invalidOption(name, 'a list of numbers', value);
      checkListLength(name, list.length, maxItems);
      return Array.from(list, (each, index) => item.parse(each, `${name}[${index}]`, dimension));
    },
  };
}

export function checkListLength(name: string, length: number, maxItems: number): void {
  if (length > maxItems) throw new CheegerError('too-large', `${name} has more than the limit of ${maxItems} items.`);
}

/** One of some words, in any letter case. The first is the default. */
export function keywordOption<const Word extends string>(...keywords: Word[]): Option<Word> {
  return {
    kind: 'keyword',
    default: keywords[0],
    keywords,
    parse(value, name) {
      const word = keywords.find((each) => typeof value === 'string' && each === value.trim().toLowerCase());
      if (!word) throw invalidOption(name, `one of ${keywords.map(quoteValue).join(', ')}`, value);
      return word;
    },
  };
}

/** Off unless given. */
export function booleanOption(): Option<boolean> {
  return {
    kind: 'boolean',
    parse(value, name) {
      if (typeof value !== 'boolean') throw invalidOption(name, 'true or false', value);
      return value;
    },
  };
}

/** Any text, which run/option-text.ts checks. */
export function textOption(): Option<string> {
  return { kind: 'keyword', parse: (value) => String(value) };
}

export function dataOption<Value>(parse: Option<Value>['parse']): Option<Value> {
  return { kind: 'data', parse };
}

export function integersFrom(min: number): NumberRange {
  return {
    expected: `a whole number of ${min} or more`,
    contains: (value) => Number.isInteger(value) && value >= min,
  };
}

export function between(min: number, max: number): NumberRange {
  return { expected: `a number from ${min} to ${max}`, contains: (value) => value >= min && value <= max };
}
