import { createWallHit, type PlaneRegion } from '../../../core/region.js';
import { closedLoop, pointLocator, type CellLoop } from '../../../geometry/loops.js';
import type { Period } from '../../../geometry/periodic.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { createRandom } from '../../../numerics/random.js';
import type { InnerBoundary } from '../boundary.js';
import { toOutlines } from '../cells.js';

interface Spot {
  x: number;
  y: number;
  /** The distance to the nearest wall or cell. */
  room: number;
}

const DISC_VERTICES = 12;

/** The room that cells leave free, as seen from some points of the domain. */
export class Gaps {
  private readonly period: Period;
  private readonly spots: Spot[];

  constructor(points: Vec2[], loops: CellLoop[], { region, period }: InnerBoundary) {
    const locators = toOutlines(loops, period).flatMap(({ pieces }) =>
      pieces.map((rings) => pointLocator(rings, period)),
    );
    const widest = Math.min(region.size[0], region.size[1]) / 2;
    this.period = period;
    this.spots = points
      .filter(([x, y]) => !locators.some((locate) => locate(x, y)))
      .map(([x, y]) => ({ x, y, room: Math.min(widest, region.signedDistance(x, y, 0)) }));
    for (const { points } of loops)
      for (let i = 0; i < points.length; i += 2) this.keepOff(points[i], points[i + 1], 0);
  }

  /** A disc that takes up `share` of the width of the widest gap, if that has more than `leastRoom` about its centre. */
  take(cell: number, fraction: number, leastRoom: number): CellLoop | undefined {
    const { x, y, room } = this.spots.reduce((a, b) => (b.room > a.room ? b : a), { x: 0, y: 0, room: 0 });
    if (room <= leastRoom) return;
    const radius = fraction * room;
    this.keepOff(x, y, radius);
    const angles = Array.from({ length: DISC_VERTICES }, (_, i) => (2 * Math.PI * i) / DISC_VERTICES);
    return closedLoop(
      cell,
      angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
    );
  }

  private keepOff(x: number, y: number, radius: number): void {
    const [width, height] = this.period ?? [0, 0];
    for (const spot of this.spots) {
      const alongX = shortWay(spot.x - x, width);
      const alongY = shortWay(spot.y - y, height);
      spot.room = Math.min(spot.room, Math.sqrt(alongX * alongX + alongY * alongY) - radius);
    }
  }
}

/** Random points of the domain. One that falls outside is brought in across its nearest wall, so thin parts get some. */
export function scatter(count: number, region: PlaneRegion): Vec2[] {
  const random = createRandom(count);
  const hit = createWallHit();
  return Array.from({ length: count }, () => {
    const [x, y] = [random() * region.size[0], random() * region.size[1]];
    if (region.signedDistance(x, y, 0, hit) > 0) return [x, y];
    const inward = (random() * region.measure) / region.wallMeasure - hit.signedDistance;
    return [x + inward * hit.nx, y + inward * hit.ny];
  });
}

function shortWay(difference: number, period: number): number {
  return period > 0 ? difference - period * Math.round(difference / period) : difference;
}
