/** Deeper than any domain goes, so only a cycle gets here. */
const DEEPEST = 64;

/** A property's value, and a copy of it as it was when set: its owner may change it in place and set it again. */
export class Snapshot<Value> {
  given?: Value;
  copy?: Value;

  take(value: Value | undefined): void {
    this.given = value;
    if (!sameData(value, this.copy)) this.copy = plainData(value);
  }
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

/**
 * A copy that a worker can be sent, which the proxies of reactive frameworks cannot. What is not data at all becomes an
 * empty object, which the solver refuses with the forms that it takes.
 */
export function plainData<Value>(value: Value): Value {
  try {
    return copyOf(value, 0) as Value;
  } catch {
    return {} as Value;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function copyOf(value: unknown, depth: number): unknown {
  if (!isObject(value)) return typeof value === 'function' ? {} : value;
  if (depth > DEEPEST) throw new RangeError('The value contains itself.');
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1));
  if (isList(value)) return value.slice();
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth + 1)]));
}

/** An array, or a typed one. */
function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'every' in value);
}
