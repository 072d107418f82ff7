import { translatePoints } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { modulo } from '../../numerics/scalars.js';
import type { Border, NetworkNode } from './network.js';
import { boundsOf, indexSegments, type PartitionWalls } from './walls.js';

/** Nearer than this to an end, two segments meet and do not cross. */
const END_TOLERANCE = 1e-10;

/** The parts of the borders that lie in the domain. */
export function clipToWalls(borders: Border[], walls: PartitionWalls): Border[] {
  return borders.flatMap((border) => {
    const crossings = wallCrossings(border, walls);
    const { points } = border;
    if (!crossings.length) {
      const middle = 2 * Math.floor((points.length - 2) / 4);
      const [ax, ay, bx, by] = points.slice(middle, middle + 4);
      return walls.region.signedDistance((ax + bx) / 2, (ay + by) / 2, 0) > 0 ? [border] : [];
    }
    const parts: Border[] = [];
    for (let i = 0; i <= crossings.length; i++) {
      const [before, after] = [i ? crossings[i - 1] : undefined, crossings.at(i)];
      if (before?.entering === false || after?.entering) continue;
      const between = points.slice(before ? 2 * before.segment + 2 : 0, after ? 2 * after.segment + 2 : undefined);
      const part = [...(before?.point ?? []), ...between, ...(after?.point ?? [])];
      parts.push({ ...border, from: before?.node ?? border.from, to: after?.node ?? border.to, points: part });
    }
    return parts;
  });
}

/** Whether any two of these lines cross, or one crosses itself, periodic images included. */
export function anyCross(lines: number[][], { region: { periodic, size } }: PartitionWalls): boolean {
  const segments = lines.flatMap((points) =>
    Array.from({ length: points.length / 2 - 1 }, (_, i) => {
      const segment = points.slice(2 * i, 2 * i + 4);
      return periodic
        ? segment.map((value, n) => value - segment[n % 2] + modulo(segment[n % 2], size[n % 2]))
        : segment;
    }),
  );
  const index = indexSegments(segments);
  const turns = periodic ? [-1, 0, 1] : [0];
  const shifts = turns.flatMap((i) => turns.map((j): Vec2 => [i * size[0], j * size[1]]));
  const crosses = (segment: number[]): boolean | undefined =>
    index
      ?.search(...boundsOf(segment))
      .some((other) => straddles(segment, segments[other]) && straddles(segments[other], segment));
  // Of two segments that cross over a seam, one at least reaches past it.
  const pastSeam = (segment: number[]): boolean => segment.some((value, n) => value < 0 || value > size[n % 2]);
  return segments.some((segment) =>
    pastSeam(segment) ? shifts.some((shift) => crosses(translatePoints(segment, shift))) : crosses(segment),
  );
}

interface WallCrossing {
  segment: number;
  /** How far along that segment, from 0 to 1. */
  fraction: number;
  point: number[];
  entering: boolean;
  node: NetworkNode;
}

function wallCrossings({ points, from, to }: Border, walls: PartitionWalls): WallCrossing[] {
  const crossings: WallCrossing[] = [];
  const last = points.length / 2 - 2;
  for (let segment = 0; segment <= last; segment++) {
    const own = points.slice(2 * segment, 2 * segment + 4);
    for (const [ring, vertex] of walls.sidesNear(own)) {
      const wall = walls.rings[ring];
      const side = wall.points.slice(2 * vertex, 2 * vertex + 4);
      const [start, end] = offsetsFrom(side, own);
      const [first, second] = offsetsFrom(own, side);
      if (start > 0 === end > 0 || first > 0 === second > 0) continue;
      const ownEnd =
        (segment === 0 && from.wall && Math.abs(start) < END_TOLERANCE) ||
        (segment === last && to.wall && Math.abs(end) < END_TOLERANCE);
      if (ownEnd) continue;
      const at = wall.lengths[vertex] + ((wall.lengths[vertex + 1] - wall.lengths[vertex]) * first) / (first - second);
      crossings.push({
        segment,
        fraction: start / (start - end),
        point: wall.pointAt(at).point,
        entering: end > 0,
        node: { wall: { ring, at } },
      });
    }
  }
  return crossings.sort((a, b) => a.segment - b.segment || a.fraction - b.fraction);
}

/** How far to the left of `line` the two ends of `segment` lie. */
function offsetsFrom([ax, ay, bx, by]: number[], segment: number[]): number[] {
  const length = Math.hypot(bx - ax, by - ay);
  return [0, 2].map((i) => ((bx - ax) * (segment[i + 1] - ay) - (by - ay) * (segment[i] - ax)) / length);
}

function straddles(segment: number[], line: number[]): boolean {
  const [start, end] = offsetsFrom(line, segment);
  return Math.min(start, end) < -END_TOLERANCE && Math.max(start, end) > END_TOLERANCE;
}
