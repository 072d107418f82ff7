import { invalidDomain, quote } from '../core/messages.js';
import type { NormalisedDomain, ResolvedDomain } from '../core/region.js';
import { MAX_MAGNITUDE, MIN_PROPORTION } from './limits.js';
import { parseDecimal } from './numbers.js';
import { normaliseRings } from './plane/normalise.js';
import { SHAPES, SYNONYMS, type NamedShape } from './shapes.js';

const WKT = /^((multi)?polygon(z|m|zm)?\b|geometrycollection\b)/i;
const PATH = /^path\s*\(/i;
const CALL = /^([^()]*)(?:\(([^()]*)\))?$/;
/** A fraction, or a number that a unit follows. */
const NOT_PLAIN = /[\d.] ?(?:e(?![-+\d])|[^-+e\d\s.,();])/i;

/** A domain given as text: a named shape, a polygon, WKT or a path. */
export async function parseDomainText(
  domain: string,
): Promise<NormalisedDomain & Partial<Pick<ResolvedDomain, 'unit' | 'warnings'>>> {
  const given = domain.trim();
  if (PATH.test(given)) return normaliseRings((await import('./path-outline.js')).pathOutline(pathArgument(given)));
  const { text, unit } = NOT_PLAIN.test(given)
    ? (await import('./text-units.js')).withPlainNumbers(given)
    : { text: given, unit: null };
  if (WKT.test(text)) {
    const { outline, warnings } = (await import('./wkt.js')).wktOutline(text);
    return { ...normaliseRings(outline), unit, warnings };
  }

  const call = CALL.exec(text);
  const written = (call?.[1] ?? text.split('(', 1)[0]).trim().toLowerCase();
  const name = SYNONYMS.get(written) ?? written;
  const shape = SHAPES.get(name);
  if (!shape)
    throw invalidDomain(
      `The domain ${quote(given)} is not a known shape. ${(await import('./text-advice.js')).advice(text, written)}`,
    );
  if (!call)
    throw invalidDomain(`The brackets in the domain ${quote(given)} do not match. Write ${await usage(name)}.`);
  if (unit && shape.forms[0] === 'n')
    throw invalidDomain(`In the domain ${await usage(name)}, n is a count, with no unit.`);
  return { ...(await shape.create(...(await parseSizes(call[2] ?? '', name, shape)))), unit };
}

function pathArgument(text: string): string {
  const inner = text.slice(text.indexOf('(') + 1, -1).trim();
  const quoted = inner[0] === '"' || inner[0] === "'";
  if (!text.endsWith(')') || (quoted && !inner.endsWith(inner[0], Math.max(inner.length, 2))))
    throw invalidDomain(`The domain ${quote(text)} has no closing quote or bracket. Write path("M … Z").`);
  return quoted ? inner.slice(1, -1) : inner;
}

async function parseSizes(list: string, name: string, { forms }: NamedShape): Promise<number[]> {
  const words = list.match(/[^\s,]+/g) ?? [];
  const labels = forms.map((form) => form.match(/\S+/g) ?? []).find((form) => form.length === words.length);
  if (!labels) {
    const given = words.length === 1 ? '1 size' : `${words.length} sizes`;
    throw invalidDomain(`The domain ${name} does not take ${given}. Write ${await usage(name)}.`);
  }
  const sizes = words.map(parseDecimal);
  sizes.forEach((size, i) => {
    const refuse = (expected: string) =>
      invalidDomain(
        `In the domain ${name}(${labels.join(' ')}), ${labels[i]} must be ${expected}, not ${quote(words[i])}.`,
      );
    if (labels[i] === 'n' && !(Number.isInteger(size) && size > 0)) throw refuse('a positive whole number');
    if (!(size > 0)) throw refuse('a positive number');
    if (size > MAX_MAGNITUDE || size < 1 / MAX_MAGNITUDE) throw refuse(`within a factor ${MAX_MAGNITUDE} of 1`);
    if (size < MIN_PROPORTION * Math.max(...sizes)) throw refuse(`at least ${MIN_PROPORTION} of the largest size`);
  });
  return sizes;
}

async function usage(name: string): Promise<string> {
  return (await import('./text-advice.js')).usage(name);
}
