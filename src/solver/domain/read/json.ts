import type { Domain } from '../../types.js';
import { resolveDomain } from '../index.js';
import { geoJsonDomain } from './geojson.js';
import { invalidDomain } from '../wording.js';
import { lineAt } from './refusals.js';

/** GeoJSON, also with a feature on each line, or any other domain that is an object. */
export async function readJson(text: string): Promise<Domain> {
  const value = parse(text);
  if (Array.isArray(value) && isTyped(value[0])) return geoJsonDomain({ type: 'FeatureCollection', features: value });
  if (isTyped(value) && !('positions' in value)) return geoJsonDomain(value);
  const { input } = await resolveDomain(value);
  if (typeof input === 'string') throw new TypeError('An object resolves to an object.');
  return input;
}

function parse(text: string): unknown {
  const start = text.length - text.trimStart().length;
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    const features = parseLines(text);
    if (features?.every(isTyped)) return features;
    const detail = error instanceof Error ? error.message : '';
    // Engines give the place as a position, as a line, or by quoting it.
    const position = /at position (\d+)/.exec(detail)?.[1];
    const place = position ? ` on line ${lineAt(text, start + Number(position))}` : '';
    throw invalidDomain(`The file is not valid JSON${place}: ${detail.replace(/ in JSON at position.*/, '')}.`);
  }
}

function parseLines(text: string): unknown[] | undefined {
  try {
    return Array.from(text.matchAll(/\S.*/g), ([line]): unknown => JSON.parse(line));
  } catch {
    return undefined;
  }
}

function isTyped(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'type' in value;
}
