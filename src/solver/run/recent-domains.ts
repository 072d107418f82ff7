import type { ResolvedDomain } from '../core/region.js';
import { resolveDomain } from '../io/resolve.js';

/** A continuation needs two: the earlier domain and the new one. */
const CAPACITY = 2;

/** By their JSON, the most recently used last. Held weakly, since a large domain's cache takes many megabytes. */
const recent = new Map<string, WeakRef<ResolvedDomain>>();

/** For work that comes in quick succession, such as tasks and continuation steps: it reuses the domain's cache. */
export async function resolveRecentDomain(input: unknown): Promise<ResolvedDomain> {
  const key = keyOf(input);
  const domain = (key && recent.get(key)?.deref()) || (await resolveDomain(input));
  if (key) {
    recent.delete(key);
    recent.set(key, new WeakRef(domain));
    if (recent.size > CAPACITY) recent.delete([...recent.keys()][0]);
  }
  return domain;
}

/** What has no JSON is no domain, and `resolveDomain` says why. */
function keyOf(input: unknown): string | undefined {
  try {
    return JSON.stringify(input);
  } catch {
    return undefined;
  }
}
