import type { Balls } from '../core/job.js';
import type { Arena } from './arena.js';
import { EXACT_FIT } from './lattice/lattice.js';
import { admit, type Layout } from './layout.js';
import { MAX_NIMBLE_BALLS, polish } from './polish/polish.js';
import { FIRM, HARD, Relaxer } from './soft/relaxer.js';
import type { Terrain } from './terrain.js';

const FIRST_SOFTNESS = 0.03;
/** In sizes. It parts balls that coincide, and tips those that are balanced on a saddle. */
const TREMOR = 1e-3;

/** Takes rough centres to the local optimum near them, or leaves them where they are if that is better. */
export async function settle(arena: Arena, centres: Float64Array, { size, random }: Terrain): Promise<Layout> {
  const balls: Balls = {
    centres: centres.map((at) => at + TREMOR * size * (random() - 0.5)),
    radii: new Float64Array(centres.length / arena.dimension).fill(arena.equal ? size - arena.gap / 2 : size / 2),
  };
  const relaxer = new Relaxer(arena, balls.radii.length, size);
  relaxer.balls = balls;
  await relaxer.harden(FIRST_SOFTNESS, FIRM);
  const settled = await finish(arena, relaxer.balls, size);
  const unmoved = admit(arena, centres);
  return unmoved.value > settled.value ? unmoved : settled;
}

/** Takes firm balls to the hard packing near them. */
export async function finish(arena: Arena, balls: Balls, size: number): Promise<Layout> {
  if (arena.radius) {
    // Whether they reach a given radius is mostly plain already: hard balls are smaller than firm ones, but not by much.
    const rough = admit(arena, balls.centres);
    if (rough.value >= arena.radius || balls.radii[0] < arena.radius - EXACT_FIT) return rough;
  }
  if (balls.radii.length <= MAX_NIMBLE_BALLS || arena.stopped) return polish(arena, balls);
  const relaxer = new Relaxer(arena, balls.radii.length, size);
  relaxer.balls = balls;
  await relaxer.harden(FIRM / 10, FIRM / 10);
  const firm = relaxer.balls;
  const polished = await polish(arena, firm);
  if (polished.value > admit(arena, firm.centres, firm.radii).value) return polished;
  // There are too many to polish.
  await relaxer.harden(FIRM / 100, HARD);
  const { centres, radii } = relaxer.balls;
  return admit(arena, centres, radii);
}
