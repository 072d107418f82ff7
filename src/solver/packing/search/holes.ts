import type { Balls } from '../../core/job.js';
import { norm, plus, type Vec3 } from '../../geometry/vector.js';
import type { Arena } from '../arena.js';
import { CellGrid } from '../cell-grid.js';
import type { Terrain } from '../terrain.js';

const PROBES_PER_BALL = 8;
const SPARE_PROBES = 48;
const WORK_PER_PROBE = 2;

export interface Hole {
  point: Vec3;
  /** The radius of the ball that fits there, up to a little over one size. */
  room: number;
}

/** Up to `count` holes between the balls, largest first: none with less room than `least`, and no two within `apart`. */
export async function findHoles(
  arena: Arena,
  { centres, radii }: Balls,
  { probes, size, random }: Terrain,
  count: number,
  { apart = size, least = -Infinity } = {},
): Promise<Hole[]> {
  const grid = new CellGrid(arena, radii.length);
  const { found, offsets } = grid;
  const roomiest = 1.1 * size;
  const reach = roomiest + Math.max(0, ...radii) + arena.gap;
  grid.fill(centres, reach);
  const holes: Hole[] = [];
  const first = Math.floor(random() * probes.length);
  const tried = Math.min(probes.length, PROBES_PER_BALL * (radii.length + count) + SPARE_PROBES);
  for (let i = 0; i < tried; i++) {
    const { point, depth } = probes[(first + i) % probes.length];
    let room = Math.min(roomiest, depth - arena.margin);
    for (let n = grid.gather(point[0], point[1], point[2], reach) - 1; n >= 0; n--) {
      const distance = Math.sqrt(offsets[3 * n] ** 2 + offsets[3 * n + 1] ** 2 + offsets[3 * n + 2] ** 2);
      room = Math.min(room, distance - radii[found[n]] - arena.gap);
    }
    // A probe within a ball will do only where there is nothing better.
    if (room >= least && (room > -arena.gap || i < count)) holes.push({ point, room });
    arena.work += WORK_PER_PROBE;
    if (arena.needsBreath) await arena.breathe();
  }
  const largest: Hole[] = [];
  for (const hole of holes.sort((a, b) => b.room - a.room)) {
    if (largest.length === count) break;
    if (largest.every(({ point }) => norm(plus(point, hole.point, -1)) >= apart)) largest.push(hole);
    arena.work += largest.length / 8;
    if (arena.needsBreath) await arena.breathe();
  }
  return largest;
}
