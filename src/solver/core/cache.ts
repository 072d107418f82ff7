/** Names an entry of a `DomainCache`, and fixes its type. */
export interface CacheKey<Value> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly type?: Value;
}

export function cacheKey<Value>(name: string): CacheKey<Value> {
  return { name };
}

/**
 * What the stages derive from one domain, such as grids, samples and inner polygons. It lives as long as its `Region`,
 * which several runs may share, so an entry must depend on nothing but the domain, or record what else it depends on.
 */
export class DomainCache {
  private readonly entries = new Map<CacheKey<unknown>, unknown>();

  get<Value>(key: CacheKey<Value>): Value | undefined {
    return this.entries.get(key) as Value | undefined;
  }

  set<Value>(key: CacheKey<Value>, value: Value): Value {
    this.entries.set(key, value);
    return value;
  }

  getOrCompute<Value>(key: CacheKey<Value>, compute: () => Value): Value {
    return this.get(key) ?? this.set(key, compute());
  }
}
