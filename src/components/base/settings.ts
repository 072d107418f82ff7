import type { ComplexAttributeConverter } from 'lit';
import { CheegerError } from '../../solver/errors.js';
import type { PackingOptions } from '../../solver/types.js';

/** A tag's options: those that are set, over the tag's own defaults. It has `src` or `domain`, never both. */
export interface Settings extends Partial<Omit<PackingOptions, 'signal' | 'onProgress' | 'objective'>> {
  src?: string;
  objective?: 'sum' | 'max' | 'equal' | 'product';
}

export type OptionName = keyof Settings;

const WORDS: OptionName[] = ['domain', 'src', 'objective', 'backend', 'discretization'];

/** Deeper than any domain goes, so only a cycle gets here. */
const DEEPEST = 64;

/** Text that is no number stays text, so that the solver's refusal can quote it. */
export const numeric: ComplexAttributeConverter = { fromAttribute: toNumber };

/** Some frameworks write `false` as the text "false". */
export const flag: ComplexAttributeConverter = { fromAttribute: (text) => text !== null && text !== 'false' };

/** Frameworks pass numbers as text, and "unset" as `null` or empty text. Here all of those come to one form. */
export function readSettings(source: Settings, names: readonly OptionName[]): Settings {
  const entries = names.map((name) => [name, WORDS.includes(name) ? source[name] : toNumber(source[name])]);
  return Object.fromEntries(entries.filter(([, value]) => (value ?? '') !== ''));
}

/** Whether two values are equal as data. */
export function sameData(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || depth > DEEPEST) return false;
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((item, index) => sameData(item, b[index], depth + 1));
  }
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key], depth + 1));
}

/** A copy that a worker can be sent: reactive frameworks wrap arrays and objects in proxies, which it cannot. */
export function plainData<Value>(value: Value, depth = 0): Value {
  if (!isObject(value) || ArrayBuffer.isView(value)) return (typeof value === 'function' ? {} : value) as Value;
  if (depth > DEEPEST) throw new CheegerError('invalid-domain', 'domain must be plain data, but it contains itself.');
  if (Array.isArray(value)) return value.map((item) => plainData(item, depth + 1)) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainData(item, depth + 1)])) as Value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'every' in value);
}

function toNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined;
  if (!value.trim()) return undefined;
  return Number.isNaN(Number(value)) ? value : Number(value);
}
