import type { Result } from '../solver/core/types.js';

/** A row of numbers for each cell: its centre and radius, then what else the result knows of it. */
export function toCsv({ problem, dimension, centres, radii, cells, lonLat }: Result): string {
  const figures = problem === 'packing' ? [] : (['perimeter', 'measure', 'ratio'] as const);
  const header = [...['x', 'y', 'z'].slice(0, dimension), 'radius', ...figures, ...(lonLat ? ['lon', 'lat'] : [])];
  const rows = centres.map((centre, i) => [
    ...centre,
    radii[i],
    ...figures.map((name) => cells[i][name]),
    ...(lonLat?.[i] ?? []),
  ]);
  return [header, ...rows].map((row) => `${row.join(',')}\r\n`).join('');
}
