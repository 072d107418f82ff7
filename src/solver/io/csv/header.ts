import { invalidDomain, quote } from '../../core/messages.js';
import { unitSymbol } from '../../core/units.js';
import type { CsvRow } from './rows.js';

/** The index of each column, and what the header says of the coordinates. */
export interface CsvColumns {
  x: number;
  y: number;
  /** The column that identifies each corner's ring. */
  ring?: number;
  unit?: string;
  /** Whether x and y are longitude and latitude. */
  degrees?: boolean;
  /** For each axis in degrees, whether the header counts it westward or southward. */
  reversed?: [boolean, boolean];
}

const GEOGRAPHIC_NAMES = {
  x: /^(?:lon|long|lng|longitud(?:e|ine)?|längengrad|долгота)$/,
  y: /^(?:lat|latitud(?:e|ine)?|breitengrad|широта)$/,
};
/** The directions in which each of them may be counted. */
const DIRECTIONS = [
  { forward: /^(?:e|east|ost|est|este|leste)$/, backward: /^(?:w|west|ouest|oeste|ovest)$/ },
  { forward: /^(?:n|north|nord|norte)$/, backward: /^(?:s|south|süd|sud|sur|sul)$/ },
];
const IN_DEGREES = /°|(?<!\p{L})deg(?:rees?)?\b/iu;

/** Pairs of names for the two columns. The first pair that a header has is used. */
const AXIS_NAMES: { x: RegExp; y: RegExp }[] = [
  { x: axisName('[xх]'), y: axisName('[yу]') },
  {
    x: /^(?:e|east|eastings?|ost|ostwert|rechts|rechtswert|rw|est|este|leste)$/,
    y: /^(?:n|north|northings?|nord|nordwert|hoch|hochwert|hw|norte)$/,
  },
  GEOGRAPHIC_NAMES,
];
const RING_NAME = /^(?:ring|part|polygon|contour|loop)(?:[ _]?(?:id|no|index))?$/i;
/** In a header, "pt" and "px" more often stand for a point and its x. */
const NOT_UNITS = ['pt', 'px', 'pc'];

/** The columns that a row names, if it is a header with x and y. */
export function readHeader({ cells, line }: CsvRow): CsvColumns | undefined {
  const words = cells.map(wordsOf);
  // The letters in "Longitude (X)" and "Latitude (°N)" name no plane axis.
  const planeWords = words.map((own) => (has(own, GEOGRAPHIC_NAMES.x) || has(own, GEOGRAPHIC_NAMES.y) ? [] : own));
  for (const names of AXIS_NAMES) {
    const candidates = names === GEOGRAPHIC_NAMES ? words : planeWords;
    const [xs, ys] = [columnsNamed(candidates, names.x, names.y), columnsNamed(candidates, names.y, names.x)];
    if (xs.length === 0 || ys.length === 0) continue;
    const duplicates = [xs, ys].find((columns) => columns.length > 1);
    if (duplicates) {
      throw invalidDomain(
        `The header on line ${line} is ambiguous: ${quote(cells[duplicates[0]])} and ${quote(cells[duplicates[1]])} name the same axis. Keep one x column and one y column.`,
      );
    }
    const [x, y] = [xs[0], ys[0]];
    const [xUnit, yUnit] = [unitOf(words[x]), unitOf(words[y])];
    if (xUnit && yUnit && xUnit !== yUnit) {
      throw invalidDomain(`The header on line ${line} gives x in ${xUnit} and y in ${yUnit}. Use one unit for both.`);
    }
    const ring = cells.findIndex((cell) => RING_NAME.test(cell));
    const columns = { x, y, ring: ring < 0 ? undefined : ring, unit: xUnit ?? yUnit };
    if (names !== GEOGRAPHIC_NAMES && !(IN_DEGREES.test(cells[x]) && IN_DEGREES.test(cells[y]))) return columns;
    return { ...columns, degrees: true, reversed: [isReversed(words[x], 0), isReversed(words[y], 1)] };
  }
  return undefined;
}

/** The letter alone, or joined to a word for "coordinate", as in "xcoord", "POSY" and "cx". */
function axisName(letter: string): RegExp {
  return new RegExp(
    `^(?:${letter}(?:[ck]oo?rd.*|pos.*|val.*|wert|axis|achse)?|(?:[ck]oo?rd.*|pos|point|pt|[cpv])${letter})$`,
  );
}

/** "PointX [mm]" gives point, x, mm. Scripts without letter case count as separators, since they use no spaces. */
function wordsOf(cell: string): string[] {
  return (
    cell
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{Ll}\p{Lu}]+/gu) ?? []
  );
}

/** Of the columns whose header has the name, those with the fewest other words: "x" rather than "x error". */
function columnsNamed(words: string[][], name: RegExp, otherName: RegExp): number[] {
  const lengths = words.map((own) =>
    has(own, name) && !has(own, otherName) ? own.length - (unitOf(own) ? 1 : 0) : Infinity,
  );
  const least = Math.min(...lengths);
  return least === Infinity ? [] : lengths.flatMap((length, column) => (length === least ? [column] : []));
}

function isReversed(words: string[], axis: number): boolean {
  return has(words, DIRECTIONS[axis].backward) && !has(words, DIRECTIONS[axis].forward);
}

function has(words: string[], pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

/** The unit comes last: "x in mm" is not in inches. */
function unitOf(words: string[]): string | undefined {
  const unit = unitSymbol(words.at(-1) ?? '');
  return unit && !NOT_UNITS.includes(unit) ? unit : undefined;
}
