// A recursive-descent parser for the polygons of well-known text (OGC Simple Features).
import { invalidDomain, quote } from '../core/messages.js';
import { checkCornerCount, MAX_CORNERS, MAX_WKT_NESTING } from './limits.js';
import { parseDecimal } from './numbers.js';
import { reportIgnored, unitePolygons, type PolygonUnion } from './polygons.js';

const TYPE = /^(polygon|multipolygon|geometrycollection)(z|m|zm)?$/i;
const WITHOUT_AREA = /^((?:multi)?(?:point|linestring))(z|m|zm)?$/i;
const DIMENSIONS = /^(z|m|zm)$/i;
const BARE_POLYGON = /^polygon\s*\(([^()]*)\)$/i;
const WKT_PAIR = /^[^\s,]+\s+[^\s,]+\s*,/;

export interface WktContents {
  /** The rings of each polygon. */
  polygons: number[][][][];
  /** The type of each geometry that has no area. */
  others: string[];
}

/** The union of the polygons. */
export function wktOutline(text: string): PolygonUnion {
  const contents = parseWkt(text);
  const polygons = contents.polygons.map((rings, i, { length }) => ({
    rings,
    place: length > 1 ? () => `Polygon ${i + 1}` : undefined,
  }));
  const ignored = reportIgnored(contents.others, polygons);
  const { outline, warnings } = unitePolygons(polygons);
  return { outline, warnings: [...ignored, ...warnings] };
}

/**
 * Any number of geometries and collections of them, with or without Z and M. A polygon of one ring may leave out the
 * inner brackets.
 */
export function parseWkt(text: string): WktContents {
  const corners = parseBarePairs(text);
  if (corners) return { polygons: [[corners]], others: [] };
  const parser = new WktParser(text);
  do {
    parser.geometry(0);
    if (!parser.accept(',')) parser.accept(';');
  } while (parser.token !== '');
  return parser;
}

/**
 * The corners of `polygon(…)` with commas placed differently from WKT, as in `0,0 2,0 2,1`. Every pair must use the same
 * separators, so that a decimal comma or a third coordinate is not mistaken for a corner.
 */
function parseBarePairs(text: string): number[][] | undefined {
  const list = BARE_POLYGON.exec(text)?.[1].trim();
  if (list === undefined || WKT_PAIR.test(list)) return undefined;
  const parts = list.split(/([\s,]+)/, 4 * MAX_CORNERS + 4);
  checkCornerCount(parts.length / 4);
  const corners: number[][] = [];
  const hasSameSeparator = (at: number): boolean => at >= parts.length || parts[at].trim() === parts[at % 4].trim();
  for (let at = 0; at < parts.length; at += 4) {
    const corner = [parseDecimal(parts[at]), parseDecimal(parts[at + 2] ?? '')];
    if (corner.some(Number.isNaN) || !hasSameSeparator(at + 1) || !hasSameSeparator(at + 3)) return undefined;
    corners.push(corner);
  }
  return corners;
}

class WktParser implements WktContents {
  readonly polygons: number[][][][] = [];
  readonly others: string[] = [];
  /** Empty at the end of the text. */
  token = '';
  private position = 0;
  private corners = 0;
  private readonly tokens = /[(),;]|[^\s(),;]+/g;

  constructor(private readonly text: string) {
    this.advance();
  }

  geometry(nesting: number): void {
    const type = TYPE.exec(this.token)?.[1].toLowerCase();
    const other = WITHOUT_AREA.exec(this.token)?.[1].toUpperCase();
    if (!(type || other) || nesting > MAX_WKT_NESTING) this.refuse('POLYGON or MULTIPOLYGON');
    this.advance();
    if (DIMENSIONS.test(this.token)) this.advance();
    if (other) this.skipGeometry(other);
    else if (type === 'geometrycollection') this.list(() => this.geometry(nesting + 1));
    else if (type === 'multipolygon') this.list(() => this.polygon());
    else this.polygon();
  }

  accept(token: string): boolean {
    const found = this.token.toLowerCase() === token;
    if (found) this.advance();
    return found;
  }

  private polygon(): void {
    const rings: number[][][] = [];
    this.list(() => {
      if (this.token === '(') this.list(() => rings.push(this.ring(4)));
      else if (!this.accept('empty')) rings.push(this.ring(2));
    });
    if (rings.length > 0) this.polygons.push(rings);
  }

  private skipGeometry(type: string): void {
    const skipCoordinates = (): void => {
      while (this.token !== ',' && this.token !== ')' && !this.accept('empty')) this.number();
    };
    this.list(() => (this.token === '(' ? this.list(skipCoordinates) : skipCoordinates()));
    this.others.push(type);
  }

  /** Without the standard's inner brackets, a third number is more likely a missing comma than a z, and is refused. */
  private ring(maxCoordinates: number): number[][] {
    const ring: number[][] = [];
    let width = maxCoordinates;
    do {
      checkCornerCount(++this.corners);
      ring.push([this.number(), this.number()]);
      let count = 2;
      for (; count < width && this.token !== ',' && this.token !== ')'; count++) this.number();
      if (ring.length > 1 && count < width) this.refuse(`${width} numbers, as the first corner has,`);
      width = count;
    } while (this.accept(','));
    return ring;
  }

  private list(item: () => void): void {
    if (this.accept('empty')) return;
    if (!this.accept('(')) this.refuse('"("');
    do item();
    while (this.accept(','));
    if (!this.accept(')')) this.refuse('a comma or ")"');
  }

  private number(): number {
    const value = parseDecimal(this.token);
    if (Number.isNaN(value)) this.refuse('a number');
    this.advance();
    return value;
  }

  private advance(): void {
    const match = this.position < this.text.length ? this.tokens.exec(this.text) : null;
    this.token = match?.[0] ?? '';
    this.position = match?.index ?? this.text.length;
  }

  private refuse(expected: string): never {
    const lines = this.text.slice(0, this.position).split(/\r\n?|\n/);
    const place = `${lines.length > 1 ? `line ${lines.length}, ` : ''}character ${lines[lines.length - 1].length + 1}`;
    throw invalidDomain(
      `The polygon needs ${expected} at ${place}, but ${this.token ? `has ${quote(this.token)}` : 'ends'} there. ` +
        'Write polygon(x y, x y, …), or WKT such as POLYGON ((0 0, 2 0, 0 1, 0 0)).',
    );
  }
}
