import type { Result } from '../solver/core/types.js';

/** CSV (RFC 4180) with a row for each cell: its centre and radius, then whatever else the result records for it. */
export function write({ problem, dimension, centres, radii, cells, lonLat }: Result): string {
  const columns = problem === 'packing' ? [] : (['perimeter', 'measure', 'ratio'] as const);
  const header = [...['x', 'y', 'z'].slice(0, dimension), 'radius', ...columns, ...(lonLat ? ['lon', 'lat'] : [])];
  const rows = centres.map((centre, i) => [
    ...centre,
    radii[i],
    ...columns.map((name) => cells[i][name]),
    ...(lonLat?.[i] ?? []),
  ]);
  return [header, ...rows].map((row) => `${row.join(',')}\r\n`).join('');
}
