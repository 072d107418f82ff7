import type { Arena } from '../arena.js';
import { logUniform } from '../chance.js';
import { valueToBeat, type Layout } from '../layout.js';
import { polish } from '../polish/polish.js';
import { FIRM, Relaxer } from '../soft/relaxer.js';
import type { Terrain } from '../terrain.js';
import { Moves } from './moves.js';
import type { Find } from './walk.js';

const GENTLE_SHARE = 0.35;
/** In sizes. A polish can linger on a saddle this far below where it ends. */
const SADDLE = 3e-6;
/** The softness at which a bold move is first relaxed. */
const BOLD_SOFTNESS = [3e-3, 1e-2];

/**
 * Basin hopping among hard packings, upward only. The best layouts differ in which way their chains of contacts
 * buckle, and soft balls smooth that away.
 */
export async function refine(arena: Arena, origin: Layout, terrain: Terrain, work: number): Promise<Find[]> {
  const { size, random } = terrain;
  const relaxer = new Relaxer(arena, origin.radii.length, size);
  let best = origin;
  let moves: Moves | undefined;
  while (arena.work < work && !arena.stopped) {
    const gentle = !moves || random() < GENTLE_SHARE;
    const floor = valueToBeat(arena, best);
    moves ??= new Moves(arena, terrain, best);
    if (!gentle) {
      relaxer.balls = await moves.bold();
      if ((await relaxer.harden(logUniform(BOLD_SOFTNESS, random), FIRM, floor)) < floor) continue;
    }
    const polished = await polish(arena, gentle ? moves.gentle() : relaxer.balls, { floor: floor - SADDLE * size });
    if (polished.value <= floor) continue;
    best = polished;
    moves = undefined;
  }
  return best === origin ? [] : [{ balls: best, promise: best.value }];
}
