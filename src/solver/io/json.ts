import { describeCount, invalidDomain, tooLarge } from '../core/messages.js';
import type { Domain } from '../core/types.js';
import { geoJsonDomain } from './gis/geojson.js';
import { hasMoreThan, MAX_JSON_ARRAYS, MAX_JSON_NESTING } from './limits.js';
import { resolveDomain } from './resolve.js';
import { lineAt } from './text.js';

/** One line of a GeoJSON text sequence, without the record separator that may precede it (RFC 8142). */
const RECORD = /[!-~].*/g;
const DEEP_ARRAYS = new RegExp(`(?:\\[\\s*){${MAX_JSON_NESTING + 1}}`);

/** GeoJSON, a sequence of GeoJSON features, or any other domain that is an object or an array. */
export async function readJson(text: string): Promise<Domain> {
  const value = parse(text);
  if (Array.isArray(value) && isTyped(value[0])) return geoJsonDomain({ type: 'FeatureCollection', features: value });
  if (isTyped(value)) return geoJsonDomain(value);
  const { input } = await resolveDomain(value);
  if (typeof input === 'string') throw new TypeError('A JSON domain resolved to text.');
  return input;
}

function parse(text: string): unknown {
  if (DEEP_ARRAYS.test(text)) throw tooLarge(`The JSON has lists nested more than ${MAX_JSON_NESTING} deep.`);
  if (hasMoreThan(MAX_JSON_ARRAYS, /\[/g, text))
    throw tooLarge(
      `The JSON has more than ${describeCount(MAX_JSON_ARRAYS)} positions and other lists. Simplify the shape.`,
    );
  const value = catchSyntaxError((): unknown => JSON.parse(text));
  if (!(value instanceof SyntaxError)) return value;
  const records = catchSyntaxError(() => Array.from(text.matchAll(RECORD), ([line]): unknown => JSON.parse(line)));
  if (Array.isArray(records) && records.every(isTyped)) return records;
  // In East Asian code pages, the second byte of a character may be that of a backslash.
  const repaired = catchSyntaxError((): unknown => JSON.parse(text.replace(/([^ -~\s])\\/g, '$1')));
  if (!(repaired instanceof SyntaxError)) return repaired;
  throw invalidDomain(
    `The file is not valid JSON${describeSyntaxError(text, value)}. JSON allows no comments, trailing commas or NaN.`,
  );
}

function catchSyntaxError<T>(parse: () => T): T | SyntaxError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
}

/** V8 gives a position, or quotes the text around the error. Other engines' messages are used as they are. */
function describeSyntaxError(text: string, { message }: SyntaxError): string {
  const [, problem, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
  if (position) return ` on line ${lineAt(text, Number(position))}: ${problem}`;
  const [, token, context] = /^Unexpected token '(.)', \.*"([^]*)"\.* is not/.exec(message) ?? [];
  if (!context) return `: ${message}`;
  return ` on line ${lineAt(text, text.indexOf(context) + context.indexOf(token))}: Unexpected token '${token}'`;
}

function isTyped(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'type' in value;
}
