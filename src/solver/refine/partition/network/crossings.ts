import { LoopEdges } from '../../../geometry/loop-edges.js';
import { closedLoop, type CellLoop } from '../../../geometry/loops.js';
import type { Period } from '../../../geometry/periodic.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { endOf, polylineLength, startOf, type Border, type NetworkNode } from './network.js';
import type { PartitionWalls } from './walls.js';

/** Nearer than this to an end, two segments meet and do not cross. */
const END_TOLERANCE = 1e-9;

/** The parts of the borders that lie in the domain. One that lies wholly in it is kept as it is. */
export function clipToWalls(borders: Border[], walls: PartitionWalls): Border[] {
  if (walls.period) return borders;
  return borders.flatMap((border) => {
    const { points } = border;
    const middle = 2 * Math.floor((points.length - 2) / 4);
    const [x, y] = [(points[middle] + points[middle + 2]) / 2, (points[middle + 1] + points[middle + 3]) / 2];
    const depth = walls.region.signedDistance(x, y, 0);
    const isClear = Math.abs(depth) > polylineLength(points) + walls.tolerance;
    const crossings = isClear ? [] : wallCrossings(border, walls);
    if (!crossings.length) return depth > 0 ? border : [];
    const parts: Border[] = [];
    for (let i = 0; i <= crossings.length; i++) {
      const [before, after] = [i ? crossings[i - 1] : undefined, crossings.at(i)];
      if (before?.entering === false || after?.entering) continue;
      const between = points.slice(before ? 2 * before.segment + 2 : 0, after ? 2 * after.segment + 2 : undefined);
      const part = [...(before?.point ?? []), ...between, ...(after?.point ?? [])];
      const [from, to] = [before ? { wall: before.wall } : border.from, after ? { wall: after.wall } : border.to];
      parts.push({ ...border, from, to, points: part });
    }
    return parts;
  });
}

/** Whether any two borders cross, or one crosses itself, periodic images included. */
export function anyBordersCross(borders: Border[], period: Period): boolean {
  // A border counts as a loop whose closing shift leads from its start to its end.
  const loops = borders.map((border): CellLoop => {
    const [[startX, startY], [endX, endY]] = [startOf(border), endOf(border)];
    return { ...closedLoop(border.left, border.points.slice(0, -2)), closingShift: [endX - startX, endY - startY] };
  });
  const edges = new LoopEdges(loops, period);
  const isInterior = (edge: number, along: number): boolean =>
    Math.min(along, edges.length[edge] - along) > END_TOLERANCE;
  return edges.x.some((_, i) =>
    edges
      .intersectEdge(edges, i, (j) => j > i)
      .some(
        ({ edge, fraction, distance }) => isInterior(i, distance) || isInterior(edge, fraction * edges.length[edge]),
      ),
  );
}

export interface WallCrossing {
  segment: number;
  point: Vec2;
  entering: boolean;
  wall: NonNullable<NetworkNode['wall']>;
}

/** In order along the border, without its own ends on walls. */
export function wallCrossings({ points, from, to }: Border, { edges, rings }: PartitionWalls): WallCrossing[] {
  const crossings: WallCrossing[] = [];
  const last = points.length / 2 - 2;
  for (let segment = 0; segment <= last; segment++) {
    const [ax, ay, bx, by] = points.slice(2 * segment, 2 * segment + 4);
    for (const { edge, fraction, offset } of edges.intersect(ax, ay, bx, by)) {
      const inward = (x: number, y: number): number => (edges.ex[edge] * y - edges.ey[edge] * x) / edges.length[edge];
      const [before, whole] = [inward(...offset), inward(bx - ax, by - ay)];
      if (segment === 0 && from.wall && Math.abs(before) < END_TOLERANCE) continue;
      if (segment === last && to.wall && Math.abs(whole - before) < END_TOLERANCE) continue;
      const ring = rings[edges.loop[edge]];
      const wall = { ring: edges.loop[edge], at: ring.lengths[edge - ring.first] + fraction * edges.length[edge] };
      crossings.push({ segment, point: ring.pointAt(wall.at).point, entering: whole > 0, wall });
    }
  }
  return crossings;
}
