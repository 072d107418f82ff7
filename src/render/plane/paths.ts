// Cells and contacts as SVG path data.
import type { Coroutine } from '../../solver/core/scheduler.js';
import { minimumImage } from '../../solver/geometry/periodic.js';
import { domainPeriod, type CellShapes, type DomainGeometry2D, type Scene } from '../scene.js';
import { imageShifts, removeSeams, spansPeriod } from './periodic.js';
import type { ViewTransform } from './view-transform.js';

/** The path to fill, by the non-zero rule, and the path to stroke. They differ only for a cell with a seam. */
export function cellPaths(
  shapes: CellShapes,
  index: number,
  geometry: DomainGeometry2D,
  transform: ViewTransform,
): { fill: string; edge: string } {
  const shifts = imageShifts(shapes, index, geometry);
  const rings = shapes.cells?.[index]?.outline?.flat();
  if (!rings) {
    const fill = shifts
      .map((shift) => circlePath(shapes.centres[index], shapes.radii[index], shift, transform))
      .join('');
    return { fill, edge: fill };
  }
  const pathOf = (polylines: number[][][], close: string): string =>
    shifts.flatMap((shift) => polylines.map((points) => polylinePath(points, shift, transform) + close)).join('');
  const fill = pathOf(rings, 'Z');
  const period = domainPeriod(geometry);
  return { fill, edge: period && spansPeriod(shapes, index, period) ? pathOf(removeSeams(rings, period), '') : fill };
}

export function exactPath({ exact }: Scene, geometry: DomainGeometry2D, transform: ViewTransform): string {
  return exact ? cellPaths({ centres: [], radii: [], cells: [exact] }, 0, geometry, transform).edge : '';
}

export function* contactPath(scene: Scene, geometry: DomainGeometry2D, transform: ViewTransform): Coroutine<string> {
  let path = '';
  for (const segment of contactSegments(scene, geometry)) {
    path += polylinePath(segment, [0, 0], transform);
    yield;
  }
  return path;
}

/**
 * A segment from centre to centre for each contact. In a periodic box each circle draws its own part, up to the point
 * of contact, so that a contact across the boundary appears on both sides.
 */
export function* contactSegments(scene: Scene, geometry: DomainGeometry2D): Generator<number[][]> {
  const { centres, radii, contacts = [] } = scene;
  const period = domainPeriod(geometry);
  for (const [from, to] of period
    ? contacts.flatMap(([i, j]) => [
        [i, j],
        [j, i],
      ])
    : contacts) {
    const fraction = period ? radii[from] / (radii[from] + radii[to]) : 1;
    const end = centres[from].map(
      (start, axis) => start + fraction * minimumImage(centres[to][axis] - start, period?.[axis]),
    );
    for (const [dx, dy] of imageShifts(scene, from, geometry))
      yield [centres[from], end].map(([x, y]) => [x + dx, y + dy]);
  }
}

export function circlePath([x, y]: number[], radius: number, [dx, dy]: number[], transform: ViewTransform): string {
  const r = transform.length(radius);
  const semicircle = `a${r} ${r} 0 0 0 `;
  return `M${transform.x(x + dx) - r} ${transform.y(y + dy)}${semicircle}${2 * r} 0${semicircle}${-2 * r} 0Z`;
}

/** With Reumann–Witkam simplification: points are skipped while they stay near the line through the current edge. */
function polylinePath(points: number[][], [dx, dy]: number[], { x, y, tolerance }: ViewTransform): string {
  let path = '';
  for (let i = 0; i < points.length;) {
    const [startX, startY] = points[i++];
    path += `${path ? 'L' : 'M'}${x(startX + dx)} ${y(startY + dy)}`;
    if (i === points.length) break;
    const ux = points[i][0] - startX;
    const uy = points[i][1] - startY;
    const limit = tolerance * Math.sqrt(ux * ux + uy * uy);
    for (; i + 1 < points.length; i++) {
      const next = points[i + 1];
      if (Math.abs(ux * (next[1] - startY) - uy * (next[0] - startX)) >= limit) break;
    }
  }
  return path;
}
