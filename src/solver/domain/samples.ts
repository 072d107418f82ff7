// Random points of a domain, from which every stage looks for empty places.
import { cacheKey } from '../core/cache.js';
import { createWallHit, type Region } from '../core/region.js';
import type { Scheduler } from '../core/scheduler.js';
import type { EmptyBall } from '../geometry/empty-balls.js';
import { plus, type Vec3 } from '../geometry/vector.js';
import { createRandom, type Random } from '../numerics/random.js';

const MAX_REJECTIONS = 8;
const SAMPLES_PER_YIELD = 64;

/** One endless sequence for each domain, so that every worker sees the same points. */
const SEQUENCE = cacheKey<{ samples: EmptyBall[]; random: Random }>('interior samples');

/** The first `count` of the domain's random points, each with its distance to the walls as the radius. */
export function interiorSamples(region: Region, count: number): readonly Readonly<EmptyBall>[] {
  return extendSequence(region, count).slice(0, count);
}

/** The same, yielding on the way. Past the deadline there may be as few as `minCount`. */
export async function interiorSamplesInSlices(
  scheduler: Scheduler,
  region: Region,
  count: number,
  minCount = count,
): Promise<readonly Readonly<EmptyBall>[]> {
  let drawn = extendSequence(region, 0).length;
  while (drawn < count) {
    drawn = extendSequence(region, Math.min(count, drawn + SAMPLES_PER_YIELD)).length;
    await scheduler.yield();
    if (drawn >= minCount && drawn < count && scheduler.shouldStop()) break;
  }
  return interiorSamples(region, Math.min(count, drawn));
}

function extendSequence(region: Region, count: number): EmptyBall[] {
  const { samples, random } = region.cache.getOrCompute(SEQUENCE, () => ({ samples: [], random: createRandom() }));
  while (samples.length < count) samples.push(drawSample(region, random));
  return samples;
}

/** Rejection sampling in the bounding box. */
function drawSample(region: Region, random: Random): EmptyBall {
  const hit = createWallHit();
  let centre: Vec3 = [0, 0, 0];
  for (let attempt = 0; attempt < MAX_REJECTIONS; attempt++) {
    centre = [region.size[0] * random(), region.size[1] * random(), region.size[2] * random()];
    const radius = region.signedDistance(...centre, hit);
    if (radius > 0) return { centre, radius };
  }
  // The domain fills little of its box, so step in through the nearest wall, by less than its mean thickness.
  const inward: Vec3 = [hit.nx, hit.ny, hit.nz];
  for (let step = (2 * random() * region.measure) / region.wallMeasure; step > Number.EPSILON; step /= 4) {
    const inside = plus(centre, inward, step - hit.signedDistance);
    const radius = region.signedDistance(...inside);
    if (radius > 0) return { centre: inside, radius };
  }
  return drawSample(region, random);
}
