// Corners as CSV or plain text, one on each line. The steps: split the text into rows of cells (rows.ts), find the
// header and the data rows (body.ts), parse the numbers (numbers.ts), and split the corners into rings (rings.ts).
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { checkCornerCount } from '../../domain/limits.js';
import type { SourcePolygon } from '../../domain/polygons.js';
import { warnIfGeographic, isGeographicRange } from '../gis/crs.js';
import { geographicDomain } from '../gis/project.js';
import { boundsOf, planarDomain } from '../planar.js';
import { findBody } from './body.js';
import { readNumbers } from './numbers.js';
import { splitRings, type CsvCorner } from './rings.js';
import { splitRows } from './rows.js';

export function readCsv(text: string): PlaneDomain {
  const { rows: all, separator } = splitRows(text);
  const { rows, columns, warnings } = findBody(all, separator);
  checkCornerCount(rows.length);
  const cells = rows.flatMap(({ cells, line }) =>
    [columns.x, columns.y].map((column) => ({ text: cells[column], line })),
  );
  const values = readNumbers(cells, separator);
  const corners = rows.map((row, i): CsvCorner => ({ x: values[2 * i], y: values[2 * i + 1], row }));

  for (const [axis, name] of (['x', 'y'] as const).entries()) {
    if (!columns.reversed?.[axis]) continue;
    const direction = axis ? 'south' : 'west';
    if (corners.some((corner) => corner[name] > 0)) for (const corner of corners) corner[name] *= -1;
    else
      warnings.push(
        `The header counts degrees ${direction}, and the numbers are negative. They are taken as ${direction}.`,
      );
  }

  const rings = splitRings(corners, columns.ring);
  const polygon: SourcePolygon = {
    rings: rings.map((ring) => ring.map(({ x, y }) => [x, y])),
    place: () => `Lines ${rows[0].line} to ${rows[rows.length - 1].line}`,
    describeCorner: (ring, corner) => `line ${rings[ring][corner].row.line}`,
  };
  if (columns.unit && !columns.degrees) return planarDomain([polygon], columns.unit, warnings);
  if (!columns.degrees)
    return planarDomain([polygon], null, [
      ...warnings,
      ...warnIfGeographic([polygon], 'name the columns lon and lat.'),
    ]);
  if (isGeographicRange(...boundsOf([polygon]))) return geographicDomain([polygon], warnings);
  throw invalidDomain(
    'The header names longitude and latitude, but the numbers exceed ±180 or ±90. For a plane, name the columns x and y.',
  );
}
