import { clamp } from '../numbers.js';
import { createRandom } from '../random.js';
import type { Balls } from '../run/job.js';
import type { Arena } from './arena.js';
import type { Terrain } from './holes.js';
import type { Layout } from './layout.js';
import { polish } from './polish.js';
import { scatterProbes } from './probes.js';
import { HARD, Relaxer } from './relaxer.js';

const FIRST_SOFTNESS = 0.03;
/** In sizes. It parts balls that coincide, and tips those that are balanced on a saddle. */
const TREMOR = 1e-3;
/** The radius of a good packing, as a share of the radius at which the balls would fill the domain. */
const TYPICAL_SHARE = 0.85;

/** Takes rough centres to the local optimum near them. */
export async function settle(arena: Arena, centres: Float64Array, { size, random }: Terrain): Promise<Layout> {
  const balls: Balls = {
    centres: centres.map((at) => at + TREMOR * size * (random() - 0.5)),
    radii: new Float64Array(centres.length / arena.dimension).fill(arena.equal ? size - arena.gap / 2 : size / 2),
  };
  const relaxer = new Relaxer(arena, balls.radii.length, size);
  relaxer.balls = balls;
  await relaxer.harden(FIRST_SOFTNESS, HARD);
  return polish(arena, relaxer.balls);
}

/** The terrain for k balls, before any layout tells their size. */
export async function surveyTerrain(arena: Arena, k: number): Promise<Terrain> {
  const probes = await scatterProbes(arena, k);
  const deepest = probes.reduce((most, { depth }) => Math.max(most, depth), 0);
  const bound = Math.abs(arena.radiusBound(k));
  const size = clamp(deepest - arena.margin + arena.gap / 2, bound / 100, TYPICAL_SHARE * bound);
  return { probes, size: Math.max(size, Number.EPSILON), random: createRandom(arena.job.spec.seed, k) };
}
