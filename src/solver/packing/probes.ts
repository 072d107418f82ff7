import { createWallHit, type Region } from '../core/region.js';
import { plus, type Vec3 } from '../geometry/vector.js';
import { createRandom, type Random } from '../numerics/random.js';
import type { Arena } from './arena.js';

const MIN_PROBES = 1024;
const PROBES_PER_BALL = 12;
const TRIES = 8;

/** A point of the domain, and its distance from the walls. */
export interface Probe {
  point: Vec3;
  depth: number;
}

/** A region has one endless sequence of probes, which each worker extends as far as it needs. */
const sequences = new WeakMap<Region, { probes: Probe[]; random: Random }>();

/** Points all over the domain, enough to find the holes between k balls. Once the time is up, there may be only k. */
export async function scatterProbes({ job, region }: Arena, k: number): Promise<Probe[]> {
  const sequence = sequences.get(region) ?? { probes: [], random: createRandom() };
  sequences.set(region, sequence);
  const { probes, random } = sequence;
  const wanted = Math.max(MIN_PROBES, PROBES_PER_BALL * k);
  while (probes.length < wanted) {
    probes.push(drawProbe(region, random));
    if (probes.length % 64 > 0) continue;
    await job.yield();
    if (probes.length >= k && job.shouldStop()) break;
  }
  return probes.slice(0, wanted);
}

function drawProbe(region: Region, random: Random): Probe {
  const hit = createWallHit();
  let point: Vec3 = [0, 0, 0];
  for (let attempt = 0; attempt < TRIES; attempt++) {
    point = [region.size[0] * random(), region.size[1] * random(), region.size[2] * random()];
    const depth = region.signedDistance(...point, hit);
    if (depth > 0) return { point, depth };
  }
  // The domain fills little of its box, so step in through the nearest wall, by less than its mean thickness.
  const inward: Vec3 = [hit.nx, hit.ny, hit.nz];
  for (let step = (2 * random() * region.measure) / region.wallMeasure; step > Number.EPSILON; step /= 4) {
    const inside = plus(point, inward, step - hit.signedDistance);
    const depth = region.signedDistance(...inside);
    if (depth > 0) return { point: inside, depth };
  }
  return drawProbe(region, random);
}
