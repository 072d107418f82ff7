// The kinds of entry in the table of options. Each checks a given value, and fixes the option's TypeScript type.
import { invalidOption, quoteValue } from './errors.js';

export interface Option<Value = unknown> {
  /** A `number` or a `keyword` is an attribute too; `data` is only a property. */
  readonly kind: 'number' | 'keyword' | 'data';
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
