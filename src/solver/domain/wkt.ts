import { checkCornerCount } from './limits.js';
import { parseDecimal } from './numbers.js';
import { invalidDomain, quote } from './wording.js';

const TYPE = /^(polygon|multipolygon|geometrycollection)(z|m|zm)?$/i;
const DIMENSIONS = /^(z|m|zm)$/i;
const MAX_NESTING = 16;

/**
 * The rings of well-known text: any number of POLYGONs, MULTIPOLYGONs and collections of them, with or without SRID, Z
 * and M. A polygon of one ring may leave out the inner brackets.
 */
export function parseWkt(text: string): number[][][] {
  const reader = new WktReader(text);
  do {
    reader.geometry(0);
    if (!reader.takes(',')) reader.takes(';');
  } while (reader.token !== '');
  return reader.rings;
}

class WktReader {
  readonly rings: number[][][] = [];
  /** Empty at the end of the text. */
  token = '';
  private position = 0;
  private corners = 0;
  private readonly tokens = /[(),;=]|[^\s(),;=]+/g;

  constructor(private readonly text: string) {
    this.advance();
  }

  geometry(nesting: number): void {
    if (this.takes('srid')) {
      this.expect('=');
      this.advance();
      this.expect(';');
    }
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
    this.expect('(');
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

  private expect(token: string): void {
    if (!this.takes(token)) this.refuse(`"${token}"`);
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
