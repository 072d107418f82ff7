import { invalidDomain } from '../../core/messages.js';
import { boxOfPoints } from '../../geometry/box2.js';
import type { CsvRow } from './rows.js';

export interface CsvCorner {
  x: number;
  y: number;
  row: CsvRow;
}

/** A table is one ring, unless a column numbers the rings, or each ends by repeating its first corner. */
export function splitRings(corners: CsvCorner[], ringColumn: number | undefined): CsvCorner[][] {
  const nameOf = (i: number): string | undefined => corners[i].row.cells[ringColumn ?? -1];
  const named = splitBefore(corners, (i) => Boolean(nameOf(i)) && nameOf(i) !== nameOf(i - 1));
  // If every corner has its own id, the column is only an index.
  return (named.length === corners.length ? [corners] : named).flatMap(
    (group) => closedRings(group) ?? [oneRing(group)],
  );
}

function closedRings(corners: CsvCorner[]): CsvCorner[][] | undefined {
  const rings: CsvCorner[][] = [];
  let start = 0;
  const isAt = (i: number, j: number): boolean => corners[i]?.x === corners[j].x && corners[i].y === corners[j].y;
  for (let i = 1; i < corners.length; i++) {
    if (i < start + 3 || !isAt(i, start) || isAt(i - 1, start) || isAt(i + 1, start)) continue;
    rings.push(corners.slice(start, i + 1));
    start = i + 1;
  }
  if (start === corners.length) return rings;
  // An outline with a slit to a hole also passes its first corner, but comes back to it.
  if (start === 0 || isAt(corners.length - 1, 0) || corners.length - start < 3) return undefined;
  throw invalidDomain(
    `The table is ambiguous: the outline closes on line ${corners[start - 1].row.line}, and the corners after it do not. End every ring by repeating its first corner.`,
  );
}

/** An empty row is ignored, unless the corners after it lie within those before it: they may be meant as a hole. */
function oneRing(corners: CsvCorner[]): CsvCorner[] {
  const [first, ...rest] = splitBefore(corners, (i) => corners[i].row.afterEmptyRow);
  if (first.length < 3 || rest.length === 0) return corners;
  const [left, bottom, right, top] = boxOfPoints(first.map(({ x, y }) => [x, y]));
  const isHole = (block: CsvCorner[]): boolean =>
    block.length >= 3 && block.every(({ x, y }) => x > left && x < right && y > bottom && y < top);
  if (!rest.every(isHole)) return corners;
  throw invalidDomain(
    `The table is ambiguous: after the empty row, line ${rest[0][0].row.line} may continue the outline or begin a hole. Remove the empty row, or end every ring by repeating its first corner.`,
  );
}

function splitBefore(corners: CsvCorner[], startsGroup: (index: number) => boolean): CsvCorner[][] {
  const groups: CsvCorner[][] = [];
  corners.forEach((corner, i) => {
    if (i === 0 || startsGroup(i)) groups.push([]);
    groups[groups.length - 1].push(corner);
  });
  return groups;
}
