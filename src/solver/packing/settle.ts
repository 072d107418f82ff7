import type { Balls } from '../run/job.js';
import type { Arena } from './arena.js';
import { admit, type Layout } from './layout.js';
import { polish } from './polish.js';
import { FIRM, HARD, Relaxer } from './relaxer.js';
import type { Terrain } from './terrain.js';

/** Up to this many balls, polishing is cheap enough to be done freely. */
export const MOST_NIMBLE_BALLS = 200;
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
  if (balls.radii.length <= MOST_NIMBLE_BALLS) return polish(arena, balls);
  const relaxer = new Relaxer(arena, balls.radii.length, size);
  relaxer.balls = balls;
  await relaxer.harden(FIRM / 10, HARD);
  return polish(arena, relaxer.balls);
}
