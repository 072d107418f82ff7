import { isObject } from '../../solver/core/check-result.js';

/** Deeper than any domain goes, so only a cycle gets here. */
const MAX_DEPTH = 64;

/** A property's value, and a copy of it as it was when set: its owner may change it in place and set it again. */
export interface Snapshot {
  given: unknown;
  copy: unknown;
}

/** Keeps the previous copy where the value is equal to it. */
export function takeSnapshot(given: unknown, previous?: Snapshot): Snapshot {
  return { given, copy: sameData(given, previous?.copy) ? previous?.copy : plainData(given) };
}

/** Whether two values are equal as data. */
export function sameData(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || depth > MAX_DEPTH) return false;
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((item, index) => sameData(item, b[index], depth + 1));
  }
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key], depth + 1));
}

/**
 * A copy that a worker can be sent, which the proxies of reactive frameworks cannot. What is not data at all becomes an
 * empty object, which the solver rejects with a list of the valid forms.
 */
export function plainData<Value>(value: Value): Value {
  try {
    return copyOf(value, 0) as Value;
  } catch {
    return {} as Value;
  }
}

function copyOf(value: unknown, depth: number): unknown {
  if (!isObject(value)) return typeof value === 'function' ? {} : value;
  if (depth > MAX_DEPTH) throw new RangeError('The value contains itself.');
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1));
  if (isList(value)) return value.slice();
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth + 1)]));
}

/** An array, or a typed one. */
function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'every' in value);
}
