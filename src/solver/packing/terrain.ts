import type { Random } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import type { Arena } from './arena.js';
import { scatterProbes, type Probe } from './probes.js';

/** The radius of a good packing, as a share of the radius at which the balls would fill the domain. */
const TYPICAL_SHARE = 0.85;

/** What it takes to look for places for balls. */
export interface Terrain {
  probes: Probe[];
  /** A typical radius, with half the gap. */
  size: number;
  random: Random;
}

/** The terrain for k balls, before any layout tells their size. */
export async function surveyTerrain(arena: Arena, k: number, random: Random): Promise<Terrain> {
  const probes = await scatterProbes(arena, k);
  const deepest = probes.reduce((most, { depth }) => Math.max(most, depth), 0);
  const bound = Math.abs(arena.radiusBound(k)) + (arena.region.periodic ? arena.gap / 2 : 0);
  const size = clamp(deepest - arena.margin + arena.gap / 2, bound / 100, TYPICAL_SHARE * bound);
  return { probes, size: Math.max(size, Number.EPSILON), random };
}
