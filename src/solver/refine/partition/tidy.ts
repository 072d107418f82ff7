import { clipToWalls } from './crossings.js';
import { loopsOf, type Loop, type Side } from './loops.js';
import { curvesAt, endOf, leaving, lengthOf, moved, reversed, startOf, type Curve, type Network } from './network.js';
import type { Walls } from './walls.js';

/** A spare piece of a cell that is smaller than this share of a cell is given to a neighbour. */
const SCRAP_SHARE = 0.05;
const MAX_PASSES = 50;

/** Makes a sound network of curves that may run past the walls: clips them, and gives away the scraps. */
export function tidy(network: Network, walls: Walls, share: number): Network | undefined {
  let curves = clipToWalls(join(network.curves), walls);
  const wallCells = [...network.wallCells];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const loops = loopsOf({ curves, wallCells }, walls);
    if (!loops) return undefined;
    const changed = relabel(loops, SCRAP_SHARE * share);
    for (const { path } of loops.flatMap(({ sides }) => sides))
      if (path.to.wall) wallCells[path.to.wall.ring] = path.left;
    if (!changed) return { curves, wallCells };
    curves = join(curves.filter(({ left, right }) => left !== right));
  }
  return undefined;
}

/** Gives each loop one cell, and each scrap to the neighbour that it has most in common with. */
function relabel(loops: Loop[], scrapArea: number): boolean {
  const largest = new Map<number, number>();
  for (const { cell, area } of loops) largest.set(cell, Math.max(area, largest.get(cell) ?? 0));
  const touched = new Set<Curve>();
  for (const { cell, area, sides } of loops.filter((loop) => loop.sides.length).sort((a, b) => a.area - b.area)) {
    const { path } = sides.reduce((a, b) => (lengthOf(b.path.points) > lengthOf(a.path.points) ? b : a));
    const scrap = area >= 0 && area < scrapArea && area < (largest.get(cell) ?? 0);
    const owner = scrap ? path.right : path.left;
    // Two neighbours that changed at once could merely swap.
    if (sides.every((side) => side.path.left === owner) || sides.some(({ curve }) => touched.has(curve))) continue;
    for (const side of sides) {
      touched.add(side.curve);
      give(side, owner);
    }
  }
  return touched.size > 0;
}

function give({ curve, forward, path }: Side, cell: number): void {
  curve[forward ? 'left' : 'right'] = cell;
  path.left = cell;
}

/** Joins the curves that meet in twos. */
function join(curves: Curve[]): Curve[] {
  const meeting = curvesAt(curves);
  const unused = new Set(curves);
  const extend = (start: Curve): Curve => {
    const whole = { ...start, points: [...start.points] };
    for (;;) {
      const there = meeting.get(whole.to) ?? [];
      const next = there.length === 2 ? there.find((curve) => unused.has(curve)) : undefined;
      if (!next) return whole;
      unused.delete(next);
      const onward = leaving(next, whole.to);
      const [[endX, endY], [startX, startY]] = [endOf(whole), startOf(onward)];
      whole.points.push(...moved(onward.points.slice(2), [endX - startX, endY - startY]));
      whole.to = onward.to;
    }
  };
  const joined: Curve[] = [];
  for (const curve of unused) {
    unused.delete(curve);
    joined.push(extend(reversed(extend(curve))));
  }
  return joined;
}
