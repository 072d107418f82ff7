import { createWallHit } from '../../domain/region.js';
import { CheegerError } from '../../errors.js';
import { createRandom } from '../../random.js';
import type { Fence } from './fence.js';
import { closedLoop, locator, type Loop } from './loop.js';
import { toOutlines } from './outline.js';

interface Spot {
  x: number;
  y: number;
  /** The distance to the nearest wall or cell. */
  room: number;
}

const LEAST_SPOTS = 400;
const SPOTS_PER_CELL = 8;
const SEED_VERTICES = 12;
/** A seed's radius, as a share of the room about it. */
const SEED_SHARE = 0.3;

/** Gives each of the k cells that has no loop a small disc, in the widest gap that is left. */
export function seedMissingCells(loops: Loop[], k: number, fence: Fence): Loop[] {
  const present = new Set(loops.map((loop) => loop.cell));
  if (present.size === k) return loops;
  const locators = toOutlines(loops, fence.period).flatMap(({ pieces }) =>
    pieces.map((rings) => locator(rings, fence.period)),
  );
  const spots = scatter(LEAST_SPOTS + SPOTS_PER_CELL * k, fence).filter(
    ({ x, y }) => !locators.some((locate) => locate(x, y)),
  );
  const keepOff = (x: number, y: number, radius: number): void => {
    for (const spot of spots) {
      const [alongX, alongY] = [shortWay(spot.x - x, fence.period?.[0]), shortWay(spot.y - y, fence.period?.[1])];
      spot.room = Math.min(spot.room, Math.sqrt(alongX * alongX + alongY * alongY) - radius);
    }
  };
  for (const { points } of loops) for (let i = 0; i < points.length; i += 2) keepOff(points[i], points[i + 1], 0);
  const seeded = [...loops];
  for (let cell = 0; cell < k; cell++) {
    if (present.has(cell)) continue;
    const { x, y, room } = spots.reduce((a, b) => (b.room > a.room ? b : a), { x: 0, y: 0, room: 0 });
    if (room === 0 && loops.length > 0) return seedMissingCells([], k, fence);
    if (room === 0) throw new CheegerError('no-solution', `The domain is too thin to hold ${k} cells.`);
    const radius = SEED_SHARE * room;
    const angles = Array.from({ length: SEED_VERTICES }, (_, i) => (2 * Math.PI * i) / SEED_VERTICES);
    seeded.push(
      closedLoop(
        cell,
        angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
      ),
    );
    keepOff(x, y, radius);
  }
  return seeded.sort((a, b) => a.cell - b.cell);
}

/** Random points of the domain. One that falls outside is brought in across its nearest wall, so thin parts get some. */
function scatter(count: number, { region }: Fence): Spot[] {
  const random = createRandom(count);
  const hit = createWallHit();
  const thickness = region.measure / region.wallMeasure;
  const widest = Math.min(region.size[0], region.size[1]) / 2;
  return Array.from({ length: count }, () => {
    let [x, y] = [random() * region.size[0], random() * region.size[1]];
    if (region.depth(x, y, 0, hit) <= 0) {
      const inward = thickness * random() - hit.depth;
      [x, y] = [x + inward * hit.nx, y + inward * hit.ny];
    }
    return { x, y, room: Math.min(widest, region.depth(x, y, 0)) };
  });
}

function shortWay(difference: number, period: number | undefined): number {
  return period ? difference - period * Math.round(difference / period) : difference;
}
