// Finds the geometries in a file of well-known text, and passes each polygon to the parser in domain/wkt.ts.
import { CheegerError } from '../../core/errors.js';
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { checkCornerCount } from '../../domain/limits.js';
import { parseWkt } from '../../domain/wkt.js';
import { planarDomain, reportIgnored, type SourcePolygon } from '../polygons.js';
import { lineAt } from '../text.js';
import { domainInCrs, warnIfGeographic } from './crs.js';

/** The bracket that opens a geometry's coordinates, and the type that stands before it. */
const OPENING = /\(\s{0,999}(?:\(|[-+.\d][-+.\de]{0,40}[\s,]{1,99}[-+.\d])/gi;
const TYPE_BEFORE = /([a-z]{3,}?)\s*(?:zm?|m)?\s*$/i;
const CURVED = /CURVE|CIRCULAR|SURFACE/;
const TYPE_LOOKBEHIND = 100;

/** The union of the polygons in a text. Text between them is skipped, so they may be a column of a CSV file. */
export function readWktFile(content: string): PlaneDomain {
  const text = content.replace(/^[ \t]*(?:#|--|\/\/).*/gm, '').replaceAll('\u00a0', ' ');
  const polygons: SourcePolygon[] = [];
  const others: string[] = [];
  const openings = new RegExp(OPENING);
  let corners = 0;
  for (let match = openings.exec(text); match; match = openings.exec(text)) {
    const { index } = match;
    const [head, name] = TYPE_BEFORE.exec(text.slice(Math.max(0, index - TYPE_LOOKBEHIND), index)) ?? ['', ''];
    const type = name.toUpperCase();
    const place = (): string => `Line ${lineAt(text, index)}`;
    openings.lastIndex = afterBrackets(text, index);
    if (/^(?:MULTI)?POLYGON$/.test(type)) {
      const rings = parsePart(text, index - head.length, openings.lastIndex);
      checkCornerCount((corners += rings.reduce((sum, ring) => sum + ring.length, 0)));
      polygons.push({ rings, place });
    } else if (/^(?:MULTI)?(?:POINT|LINESTRING)$/.test(type)) others.push(type);
    else if (CURVED.test(type))
      throw invalidDomain(
        `${place()}: a ${type} cannot be read. Convert it to a POLYGON of straight sides, or save it as SVG.`,
      );
    else
      throw invalidDomain(
        `${place()}: coordinates must be in a POLYGON or a MULTIPOLYGON${type && `, not a ${type}`}. Check the type and the brackets.`,
      );
  }
  // There are no coordinates, so the parser will throw, and its message says what is missing.
  if (polygons.length + others.length === 0)
    parseWkt(text.replace(/\bSRID[^;]{0,20};/gi, (srid) => ' '.repeat(srid.length)));

  const warnings = reportIgnored(others, polygons);
  const [srid, otherSrid] = new Set(
    Array.from(text.matchAll(/\bSRID\s{0,9}=\s{0,9}([1-9]\d*)/gi), (found) => found[1]),
  );
  if (otherSrid)
    throw invalidDomain(`The file has more than one SRID: ${srid} and ${otherSrid}. Use one for all of it.`);
  if (srid) return domainInCrs(polygons, `EPSG:${srid}`, warnings);
  return planarDomain(polygons, null, [...warnings, ...warnIfGeographic(polygons, 'begin with SRID=4326;')]);
}

function afterBrackets(text: string, opening: number): number {
  let depth = 0;
  for (let at = opening; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

function parsePart(text: string, start: number, end: number): number[][][] {
  try {
    return parseWkt(text.slice(start, end));
  } catch (error) {
    if (!(error instanceof CheegerError)) throw error;
    // Parse again, padded to its position, so that the message gives the line and character in the whole file.
    const column = start - text.slice(0, start).lastIndexOf('\n') - 1;
    return parseWkt('\n'.repeat(lineAt(text, start) - 1) + ' '.repeat(column) + text.slice(start, end));
  }
}
