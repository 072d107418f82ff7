// Cells and contacts as SVG path data.
import type { Coroutine } from '../../solver/core/scheduler.js';
import { periodOf, stepBetween, type CellShapes, type DomainGeometry2D, type Scene } from '../scene.js';
import { shiftsOf, spansBox, withoutCut } from './periodic.js';
import type { Projection } from './projection.js';

export interface CellPaths {
  /** To be filled non-zero. */
  fill: string;
  /** To be stroked. */
  edge: string;
}

export function cellPaths(
  layout: CellShapes,
  index: number,
  geometry: DomainGeometry2D,
  projection: Projection,
): CellPaths {
  const shifts = shiftsOf(layout, index, geometry);
  const rings = layout.cells?.[index]?.outline?.flat();
  if (!rings) {
    const fill = shifts.map((shift) => circlePath(layout.centres[index], layout.radii[index], shift, projection));
    return { fill: fill.join(''), edge: fill.join('') };
  }
  const trace = (lines: number[][][], end: string): string =>
    shifts.flatMap((shift) => lines.map((line) => linePath(line, shift, projection) + end)).join('');
  const fill = trace(rings, 'Z');
  const period = periodOf(geometry);
  return { fill, edge: period && spansBox(layout, index, period) ? trace(withoutCut(rings, period), '') : fill };
}

export function exactPath({ exact }: Scene, geometry: DomainGeometry2D, projection: Projection): string {
  return exact ? cellPaths({ centres: [], radii: [], cells: [exact] }, 0, geometry, projection).edge : '';
}

/** A line from centre to centre for each contact. One across a periodic seam is drawn from both of its ends. */
export function* contactPath(scene: Scene, geometry: DomainGeometry2D, projection: Projection): Coroutine<string> {
  const period = periodOf(geometry);
  const spoke = (from: number, to: number): string => {
    const [x, y] = scene.centres[from];
    const [dx, dy] = stepBetween([x, y], scene.centres[to], period);
    const share = period ? scene.radii[from] / (scene.radii[from] + scene.radii[to]) : 1;
    const line = [scene.centres[from], [x + share * dx, y + share * dy]];
    return shiftsOf(scene, from, geometry)
      .map((shift) => linePath(line, shift, projection))
      .join('');
  };
  let path = '';
  for (const [i, j] of scene.contacts ?? []) {
    path += spoke(i, j) + (period ? spoke(j, i) : '');
    yield;
  }
  return path;
}

function circlePath([x, y]: number[], radius: number, [dx, dy]: number[], projection: Projection): string {
  const r = projection.length(radius);
  const half = `a${r} ${r} 0 0 0 `;
  return `M${projection.x(x + dx) - r} ${projection.y(y + dy)}${half}${2 * r} 0${half}${-2 * r} 0Z`;
}

/** Leaves out the points of each run that keeps within the tolerance of its first edge's line (Reumann and Witkam). */
function linePath(line: number[][], [dx, dy]: number[], { x, y, tolerance }: Projection): string {
  let path = '';
  for (let i = 0; i < line.length;) {
    const from = line[i++];
    path += `${path ? 'L' : 'M'}${x(from[0] + dx)} ${y(from[1] + dy)}`;
    if (i === line.length) break;
    const ux = line[i][0] - from[0];
    const uy = line[i][1] - from[1];
    const limit = tolerance * Math.sqrt(ux * ux + uy * uy);
    while (i + 1 < line.length && Math.abs(ux * (line[i + 1][1] - from[1]) - uy * (line[i + 1][0] - from[0])) < limit) {
      i++;
    }
  }
  return path;
}
