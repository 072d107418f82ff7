import { describeCount, invalidDomain, tooLarge } from '../core/messages.js';
import type { Domain } from '../core/types.js';
import { MAX_CORNERS } from '../domain/limits.js';
import { geoJsonDomain } from './geojson.js';
import { hasMoreThan } from './limits.js';
import { resolveDomain } from './resolve.js';
import { lineAt } from './text.js';

/** One line of a sequence of features, which may begin with a record separator (RFC 8142). */
const RECORD = /[!-~].*/g;
const DEEP_LISTS = /(?:\[\s*){65}/;
/** Leaves room for points and lines beside the polygons. */
const MAX_LISTS = 2 * MAX_CORNERS;

/** GeoJSON, also with a feature on each line, or any other domain that is an object. */
export async function readJson(text: string): Promise<Domain> {
  const value = parse(text);
  if (Array.isArray(value) && isTyped(value[0])) return geoJsonDomain({ type: 'FeatureCollection', features: value });
  if (isTyped(value)) return geoJsonDomain(value);
  const { input } = await resolveDomain(value);
  if (typeof input === 'string') throw new TypeError('An object resolves to an object.');
  return input;
}

function parse(text: string): unknown {
  if (DEEP_LISTS.test(text)) throw tooLarge('The JSON has lists nested more than 64 deep.');
  if (hasMoreThan(MAX_LISTS, /\[/g, text))
    throw tooLarge(`The JSON has more than ${describeCount(MAX_LISTS)} positions and other lists. Simplify the shape.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = attempt(() => Array.from(text.matchAll(RECORD), ([line]): unknown => JSON.parse(line)));
    if (lines?.every(isTyped)) return lines;
    // In East Asian code pages, the second byte of a character may be that of a backslash.
    const value = attempt((): unknown => JSON.parse(text.replace(/([^ -~\s])\\/g, '$1')));
    if (value !== undefined) return value;
    throw invalidDomain(
      `The file is not valid JSON${describeFault(text, error)}. JSON allows no comments, trailing commas or NaN.`,
    );
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** V8 gives a position, or else quotes the text round the fault. Other engines' messages are passed on. */
function describeFault(text: string, error: unknown): string {
  const message = error instanceof Error ? error.message : '';
  const [, problem, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
  if (position) return ` on line ${lineAt(text, Number(position))}: ${problem}`;
  const [, token, context] = /^Unexpected token '(.)', \.*"([^]*)"\.* is not/.exec(message) ?? [];
  if (!context) return `: ${message}`;
  return ` on line ${lineAt(text, text.indexOf(context) + context.indexOf(token))}: Unexpected token '${token}'`;
}

function isTyped(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'type' in value;
}
