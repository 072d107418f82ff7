import { measureShape } from '../../core/measure.js';
import { logAggregate } from '../../core/objective.js';
import type { Outline, RefinedShapes } from '../../core/shape.js';
import { groupByCell, type CellLoop } from '../../geometry/loops.js';
import { cellPolygons } from '../../geometry/torus-cuts.js';
import { anyBordersCross } from './network/crossings.js';
import { borderCycles, toLoop, withRingCycles } from './network/cycles.js';
import type { Border, BorderNetwork, NetworkNode } from './network/network.js';
import { AREA_TOLERANCE } from './parameters.js';
import type { PartitionProblem } from './problem.js';
import { CORNER_CLEARANCE } from './local/wall-ends.js';
import type { PartitionWalls } from './network/walls.js';

/** The cells of a network that lies within the walls, or nothing unless they are all that the problem asks. */
export function verifiedShapes(network: BorderNetwork, problem: PartitionProblem): RefinedShapes<Outline> | undefined {
  const { walls, areas, objective, connected } = problem;
  const borders = network.borders.map((border) => snapToCorners(border, walls));
  const cycles = borderCycles(borders, walls);
  if (!cycles || cycles.some(({ cell, sides }) => sides.some((side) => side.cell !== cell))) return undefined;
  const loops = withRingCycles(cycles, network, walls).map((cycle) => toLoop(cycle, walls));
  const cells = groupByCell(loops.flatMap((loop) => simpleLoops(loop, walls)));

  const shapes: Outline[] = [];
  const logs: number[] = [];
  for (const [cell, area] of areas.entries()) {
    // A hole that lies outside its cell is left out here, and the cell then fails by its area.
    const outline = cellPolygons(cells.at(cell) ?? [], walls.period);
    if (!outline.pieces.length || (connected && outline.pieces.length > 1)) return undefined;
    const { measure, perimeter } = measureShape(outline);
    if (!(Math.abs(measure / area - 1) < AREA_TOLERANCE)) return undefined;
    shapes.push(outline);
    logs.push(Math.log(perimeter));
  }
  return anyBordersCross(borders, walls.period) ? undefined : { shapes, logValue: logAggregate(logs, objective) };
}

/** Puts an end that has stopped at a corner exactly on it, so that no outline has an edge as short as the clearance. */
function snapToCorners(border: Border, { rings }: PartitionWalls): Border {
  const cornerAt = ({ wall }: NetworkNode): number[] =>
    wall ? rings[wall.ring].verticesWithin(wall.at - 2 * CORNER_CLEARANCE, 4 * CORNER_CLEARANCE).slice(0, 2) : [];
  const [start, end] = [cornerAt(border.from), cornerAt(border.to)];
  return { ...border, points: start.concat(border.points.slice(start.length, border.points.length - end.length), end) };
}

/**
 * Splits a loop wherever it passes a corner twice, as it does where a hole touches the outer wall. The simple features
 * of a GIS allow two rings to touch, but not one ring to touch itself.
 */
function simpleLoops(loop: CellLoop, { cornerXs }: PartitionWalls): CellLoop[] {
  const { points } = loop;
  const parts: number[][] = [];
  const path: number[] = [];
  /** Where each corner is in `path`. */
  const visits = new Map<string, number>();
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i], points[i + 1]];
    if (cornerXs.has(x)) {
      const key = `${x},${y}`;
      const visit = visits.get(key) ?? Infinity;
      if (path[visit] === x && path[visit + 1] === y) parts.push(path.splice(visit));
      visits.set(key, path.length);
    }
    path.push(x, y);
  }
  if (!parts.length) return [loop];
  // A hole is located by its first vertex, which must not be where it touches.
  return [path, ...parts]
    .filter((part) => part.length >= 6)
    .map((part) => {
      const first = Math.max(
        0,
        part.findIndex((x, i) => i % 2 === 0 && !parts.some((other) => other[0] === x && other[1] === part[i + 1])),
      );
      return { ...loop, points: new Float64Array(part.slice(first).concat(part.slice(0, first))) };
    });
}
