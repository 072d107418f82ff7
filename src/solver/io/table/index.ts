import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { checkCornerCount } from '../../domain/limits.js';
import { doubtDegrees, fitsGlobe } from '../crs.js';
import { globeDomain } from '../on-globe.js';
import { boundsOf, flatDomain, type Polygon } from '../polygons.js';
import { findBody } from './body.js';
import { readNumbers } from './numbers.js';
import { splitRings, type Corner } from './rings.js';
import { splitRows } from './rows.js';

/** Corners in a table, one on each line, as a spreadsheet or a person writes them. */
export function readTable(text: string): PlaneDomain {
  const { rows: all, separator } = splitRows(text);
  const { rows, columns, warnings } = findBody(all, separator);
  checkCornerCount(rows.length);
  const cells = rows.flatMap(({ cells, line }) =>
    [columns.x, columns.y].map((column) => ({ text: cells[column], line })),
  );
  const values = readNumbers(cells, separator);
  const corners = rows.map((row, i): Corner => ({ x: values[2 * i], y: values[2 * i + 1], row }));

  const rings = splitRings(corners, columns.ring);
  const polygon: Polygon = {
    rings: rings.map((ring) => ring.map(({ x, y }) => [x, y])),
    place: () => `Lines ${rows[0].line} to ${rows[rows.length - 1].line}`,
    describeCorner: (ring, corner) => `line ${rings[ring][corner].row.line}`,
  };
  if (columns.unit && !columns.degrees) return flatDomain([polygon], columns.unit, warnings);
  if (!columns.degrees)
    return flatDomain([polygon], null, [...warnings, ...doubtDegrees([polygon], 'name the columns lon and lat.')]);
  if (fitsGlobe(...boundsOf([polygon]))) return globeDomain([polygon], warnings);
  throw invalidDomain(
    'The header names longitude and latitude, but the numbers pass ±180 or ±90. For a plane, name the columns x and y.',
  );
}
