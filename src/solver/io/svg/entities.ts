import { describeCount } from '../../core/messages.js';
import { MAX_EXPANSION, MAX_NESTING, tooComplex, tooDeep } from './limits.js';

const DECLARATION = /<!ENTITY\s+([^\s<%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&[^\s&;]+;/g;

/**
 * Expands a reference such as `&ns_svg;` to an entity that the DOCTYPE declares, as Illustrator's files need.
 * An entity that is external or contains elements expands to nothing, and `onIgnored` is called.
 */
export function entityResolver(text: string, onIgnored: () => void): (reference: string) => string | undefined {
  const values = new Map<string, string | undefined>();
  for (const [, name, double, single] of text.matchAll(DECLARATION))
    if (!values.has(`&${name};`)) values.set(`&${name};`, double ?? single);

  const expanded = new Map<string, string>();
  let total = 0;
  const expand = (reference: string, depth: number): string | undefined => {
    if (!values.has(reference)) return undefined;
    if (depth > MAX_NESTING) throw tooDeep();
    const value = values.get(reference);
    if (value === undefined || value.includes('<')) {
      onIgnored();
      return '';
    }
    const result = expanded.get(reference) ?? value.replace(REFERENCE, (inner) => expand(inner, depth + 1) ?? inner);
    expanded.set(reference, result);
    if ((total += result.length) > MAX_EXPANSION)
      throw tooComplex(`has entities that expand to more than ${describeCount(MAX_EXPANSION)} characters`);
    return result;
  };
  return (reference) => expand(reference, 0);
}
