import { invalidDomain, quote } from '../core/messages.js';
import type { Ring } from './curves/curve.js';
import { checkCornerCount, MAX_CORNERS } from './limits.js';
import { parseDecimal } from './numbers.js';
import { checkRings } from './rings.js';

const TYPE = /^(polygon|multipolygon|geometrycollection)(z|m|zm)?$/i;
const DIMENSIONS = /^(z|m|zm)$/i;
const BARE_POLYGON = /^polygon\s*\(([^()]*)\)$/i;
const WKT_PAIR = /^[^\s,]+\s+[^\s,]+\s*,/;
const MAX_NESTING = 16;

export function wktOutline(text: string): Ring[] {
  return checkRings(parseWkt(text));
}

/**
 * The rings of well-known text: any number of POLYGONs, MULTIPOLYGONs and collections of them, with or without Z and
 * M. A polygon of one ring may leave out the inner brackets.
 */
export function parseWkt(text: string): number[][][] {
  const corners = evenlyPaired(text);
  if (corners) return [corners];
  const reader = new WktReader(text);
  do {
    reader.geometry(0);
    if (!reader.takes(',')) reader.takes(';');
  } while (reader.token !== '');
  return reader.rings;
}

/**
 * The corners of `polygon(…)` with its commas elsewhere than in WKT, as in `0,0 2,0 2,1`. Every pair must be written
 * alike, so that a decimal comma or a third coordinate is not taken for a corner.
 */
function evenlyPaired(text: string): number[][] | undefined {
  const list = BARE_POLYGON.exec(text)?.[1].trim();
  if (list === undefined || WKT_PAIR.test(list)) return undefined;
  const parts = list.split(/([\s,]+)/, 4 * MAX_CORNERS + 4);
  checkCornerCount(parts.length / 4);
  const corners: number[][] = [];
  const isAlike = (at: number): boolean => at >= parts.length || parts[at].trim() === parts[at % 4].trim();
  for (let at = 0; at < parts.length; at += 4) {
    const corner = [parseDecimal(parts[at]), parseDecimal(parts[at + 2] ?? '')];
    if (corner.some(Number.isNaN) || !isAlike(at + 1) || !isAlike(at + 3)) return undefined;
    corners.push(corner);
  }
  return corners;
}

class WktReader {
  readonly rings: number[][][] = [];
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
    if (!type || nesting > MAX_NESTING) this.refuse('POLYGON or MULTIPOLYGON');
    this.advance();
    if (DIMENSIONS.test(this.token)) this.advance();
    if (type === 'geometrycollection') this.list(() => this.geometry(nesting + 1));
    else if (type === 'multipolygon') this.list(() => this.polygon());
    else this.polygon();
  }

  takes(token: string): boolean {
    const found = this.token.toLowerCase() === token;
    if (found) this.advance();
    return found;
  }

  private polygon(): void {
    this.list(() => (this.token === '(' ? this.list(() => this.ring(4)) : this.ring(2)));
  }

  /** Without the standard's brackets a third number is more likely a lost comma than a height, and is refused. */
  private ring(mostNumbers: number): void {
    const ring: number[][] = [];
    let width = mostNumbers;
    do {
      checkCornerCount(++this.corners);
      ring.push([this.number(), this.number()]);
      let count = 2;
      for (; count < width && this.token !== ',' && this.token !== ')'; count++) this.number();
      if (ring.length > 1 && count < width) this.refuse(`${width} numbers, as the first corner has,`);
      width = count;
    } while (this.takes(','));
    this.rings.push(ring);
  }

  private list(item: () => void): void {
    if (this.takes('empty')) return;
    if (!this.takes('(')) this.refuse('"("');
    do item();
    while (this.takes(','));
    if (!this.takes(')')) this.refuse('a comma or ")"');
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

  private refuse(wanted: string): never {
    const lines = this.text.slice(0, this.position).split(/\r\n?|\n/);
    const place = `${lines.length > 1 ? `line ${lines.length}, ` : ''}character ${lines[lines.length - 1].length + 1}`;
    throw invalidDomain(
      `The polygon needs ${wanted} at ${place}, but ${this.token ? `has ${quote(this.token)}` : 'ends'} there. ` +
        'Write polygon(x y, x y, …), or WKT such as POLYGON ((0 0, 2 0, 0 1, 0 0)).',
    );
  }
}
