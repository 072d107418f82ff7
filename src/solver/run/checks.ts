import { CheegerError } from '../core/errors.js';

export type Given = Record<string, unknown>;

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new CheegerError('invalid-option', `${name} must be ${wanted}, but it is ${quote(value)}.`);
}

/** The option as a number that passes `test`, or `undefined` if it is not given. */
export function numberOption(
  given: Given,
  name: string,
  wanted: string,
  test: (value: number) => boolean,
): number | undefined {
  const value = given[name];
  if (value === undefined || value === null) return undefined;
  // Adding 0 turns -0 into 0, which JSON can hold.
  return typeof value === 'number' && test(value) ? value + 0 : refuse(name, wanted, value);
}

/** The option as one of `words`, in any letter case. The first is the default. */
export function wordOption<Word extends string>(given: Given, name: string, words: readonly Word[]): Word {
  const value = given[name] ?? words[0];
  const word = words.find((each) => typeof value === 'string' && each === value.trim().toLowerCase());
  return word ?? refuse(name, `one of ${words.map(quote).join(', ')}`, value);
}

const LONGEST_QUOTE = 40;

function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value === undefined) return 'missing';
  if (Number.isNaN(value)) return 'not a number';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value ? 'an object' : String(value);
}
