import type { Vec2 } from '../../geometry/vector.js';
import { modulo } from '../../numerics/scalars.js';
import { moved, type Curve, type Node } from './network.js';
import { boundsOf, indexSegments, type Walls } from './walls.js';

/** Nearer than this to an end, two segments meet and do not cross. */
const TOUCH = 1e-10;

/** The parts of the curves that lie in the domain. A curve with no wall in its way stays the same object. */
export function clipToWalls(curves: Curve[], walls: Walls): Curve[] {
  return curves.flatMap((curve) => {
    const cuts = cutsOf(curve, walls);
    const { points } = curve;
    if (!cuts.length) {
      const middle = 2 * Math.floor((points.length - 2) / 4);
      const [ax, ay, bx, by] = points.slice(middle, middle + 4);
      return walls.region.signedDistance((ax + bx) / 2, (ay + by) / 2, 0) > 0 ? [curve] : [];
    }
    const parts: Curve[] = [];
    for (let i = 0; i <= cuts.length; i++) {
      const [before, after] = [i ? cuts[i - 1] : undefined, cuts.at(i)];
      if (before?.entering === false || after?.entering) continue;
      const between = points.slice(before ? 2 * before.segment + 2 : 0, after ? 2 * after.segment + 2 : undefined);
      const part = [...(before?.point ?? []), ...between, ...(after?.point ?? [])];
      parts.push({ ...curve, from: before?.node ?? curve.from, to: after?.node ?? curve.to, points: part });
    }
    return parts;
  });
}

/** Whether any two of these lines cross, or one crosses itself, periodic images included. */
export function anyCross(lines: number[][], { region: { periodic, size } }: Walls): boolean {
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
    pastSeam(segment) ? shifts.some((shift) => crosses(moved(segment, shift))) : crosses(segment),
  );
}

interface Cut {
  segment: number;
  /** How far along that segment, from 0 to 1. */
  share: number;
  point: number[];
  entering: boolean;
  node: Node;
}

function cutsOf({ points, from, to }: Curve, walls: Walls): Cut[] {
  const cuts: Cut[] = [];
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
        (segment === 0 && from.wall && Math.abs(start) < TOUCH) ||
        (segment === last && to.wall && Math.abs(end) < TOUCH);
      if (ownEnd) continue;
      const at = wall.lengths[vertex] + ((wall.lengths[vertex + 1] - wall.lengths[vertex]) * first) / (first - second);
      cuts.push({
        segment,
        share: start / (start - end),
        point: wall.placeAt(at).point,
        entering: end > 0,
        node: { wall: { ring, at } },
      });
    }
  }
  return cuts.sort((a, b) => a.segment - b.segment || a.share - b.share);
}

/** How far to the left of `line` the two ends of `segment` lie. */
function offsetsFrom([ax, ay, bx, by]: number[], segment: number[]): number[] {
  const length = Math.hypot(bx - ax, by - ay);
  return [0, 2].map((i) => ((bx - ax) * (segment[i + 1] - ay) - (by - ay) * (segment[i] - ax)) / length);
}

function straddles(segment: number[], line: number[]): boolean {
  const [start, end] = offsetsFrom(line, segment);
  return Math.min(start, end) < -TOUCH && Math.max(start, end) > TOUCH;
}
