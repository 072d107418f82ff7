// Finds the geometries in a file of well-known text, and passes each polygon to the parser in domain/wkt.ts.
import { CheegerError } from '../../core/errors.js';
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { checkCornerCount } from '../../domain/limits.js';
import { reportIgnored, type SourcePolygon } from '../../domain/polygons.js';
import { parseWkt, type WktContents } from '../../domain/wkt.js';
import { planarDomain } from '../planar.js';
import { lineAt } from '../text.js';
import { domainInCrs, warnIfGeographic } from './crs.js';

/** The bracket that opens a geometry's coordinates, and the type that stands before it. */
const OPENING = /\(\s{0,999}(?:\(|empty\s{0,9},|[-+.\d][-+.\de]{0,40}[\s,]{1,99}[-+.\d])/gi;
const TYPE_BEFORE = /([a-z]{3,}?)\s*(?:zm?|m)?\s*$/i;
const CURVED = /CURVE|CIRCULAR|SURFACE/;
const TYPE_LOOKBEHIND = 100;
const COMMENT = /^[ \t]*(?:#|--|\/\/).*/gm;
const POLYGON = /polygon\s{0,9}(?:zm?|m)?\s{0,9}\(/i;
const GEOMETRY = /polygon|point|linestring|geometrycollection/i;
/** A line of a table: a separator comes before any bracket, or after a quoted cell. An SRID ends in no separator. */
const TABLE_ROW = /^(?!\s*SRID)(?:[^(\n"]{0,999}|"[^"\n]{0,999}")[,;\t|]/im;
const QUOTED_GEOMETRY = /^"(?:SRID|(?:multi)?polygon|geometrycollection)/im;
/** What follows a bracket that holds at least three corners. */
const CORNERS = /\(\s*(?:\(\s*[-+.\d(]|empty\b|(?:[-+.\d][-+.\de]{0,40}[\s,]{1,99}){5}[-+.\d])/iy;

/** The union of the polygons in a text. Text between them is skipped, so they may be a column of a CSV file. */
export function readWktFile(content: string): PlaneDomain {
  const { text, isTable, warnings } = removeComments(content.replaceAll('\u00a0', ' '));
  const polygons: SourcePolygon[] = [];
  const others: string[] = [];
  const openings = new RegExp(OPENING);
  let corners = 0;
  for (let match = openings.exec(text); match; match = openings.exec(text)) {
    const { index } = match;
    const [head, name] = TYPE_BEFORE.exec(text.slice(Math.max(0, index - TYPE_LOOKBEHIND), index)) ?? ['', ''];
    const type = name.toUpperCase();
    const place = (): string => `Line ${lineAt(text, index)}`;
    const hasNoArea = /^(?:MULTI)?(?:POINT|LINESTRING)$/.test(type);
    // Another column may hold text such as "Park (1,5 ha)".
    if (isTable && !hasNoArea && !holdsCorners(text, index, type)) continue;
    openings.lastIndex = afterBrackets(text, index);
    if (/^(?:MULTI)?POLYGON$/.test(type)) {
      for (const rings of parsePart(text, index - head.length, openings.lastIndex).polygons) {
        checkCornerCount((corners += rings.reduce((sum, ring) => sum + ring.length, 0)));
        polygons.push({ rings, place });
      }
    } else if (hasNoArea) others.push(type);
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

  warnings.push(...reportIgnored(others, polygons));
  if (isTable) warnings.push(...reportEmptyRows(text));
  const [srid, otherSrid] = new Set(
    Array.from(text.matchAll(/\bSRID\s{0,9}=\s{0,9}([1-9]\d*)/gi), (found) => found[1]),
  );
  if (otherSrid)
    throw invalidDomain(`The file has more than one SRID: ${srid} and ${otherSrid}. Use one for all of it.`);
  if (srid) return domainInCrs(polygons, `EPSG:${srid}`, warnings);
  return planarDomain(polygons, null, [...warnings, ...warnIfGeographic(polygons, 'begin with SRID=4326;')]);
}

/** In a table, a row whose first cell starts like a comment, such as the id #7, is no comment. */
function removeComments(content: string): { text: string; isTable: boolean; warnings: string[] } {
  const uncommented = content.replace(COMMENT, '');
  const isTable = !POLYGON.test(uncommented) || isTableText(uncommented);
  const warnings: string[] = [];
  const text = content.replace(COMMENT, (line, offset: number) => {
    const start = line.search(POLYGON);
    if (start < 0) return '';
    if (isTable && /[,;\t|]/.test(line.slice(0, start).replace(/SRID=\d+;/i, ''))) return line;
    warnings[0] ??= `Line ${lineAt(content, offset)} is a comment, so its polygon was ignored.`;
    return '';
  });
  return { text, isTable, warnings };
}

/** The first line may be a header, and one without letters may continue a geometry. */
function reportEmptyRows(text: string): string[] {
  const lines = text.split('\n');
  const first = lines.findIndex((line) => line.trim() !== '');
  const row = lines.findIndex((line, i) => i > first && /\p{L}{2}/u.test(line) && !GEOMETRY.test(line));
  return row < 0 ? [] : [`Line ${row + 1} has no geometry, and was ignored.`];
}

/** The first line is a header or a row, or the geometries are in quotes. */
function isTableText(text: string): boolean {
  return TABLE_ROW.test(text.trimStart().split('\n', 1)[0]) || QUOTED_GEOMETRY.test(text);
}

/** After the name of a type, a second bracket is enough. */
function holdsCorners(text: string, opening: number, type: string): boolean {
  CORNERS.lastIndex = opening;
  return CORNERS.test(text) || (type.endsWith('POLYGON') && /^\(\s*\(/.test(text.slice(opening, opening + 99)));
}

function afterBrackets(text: string, opening: number): number {
  let depth = 0;
  for (let at = opening; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

function parsePart(text: string, start: number, end: number): WktContents {
  try {
    return parseWkt(text.slice(start, end));
  } catch (error) {
    if (!(error instanceof CheegerError)) throw error;
    // Parse again, padded to its position, so that the message gives the line and character in the whole file.
    const column = start - text.slice(0, start).lastIndexOf('\n') - 1;
    return parseWkt('\n'.repeat(lineAt(text, start) - 1) + ' '.repeat(column) + text.slice(start, end));
  }
}
