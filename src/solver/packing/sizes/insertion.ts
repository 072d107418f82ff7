// Builds layouts by inserting balls, largest first, into the holes between those before them.
import type { Vec3 } from '../../geometry/vector.js';
import { logUniform, takeRandomItem } from '../../numerics/random.js';
import { initialPacking } from '../initial.js';
import { FIRST_PRESSURE, INITIAL_SCALE_FRACTION } from '../parameters.js';
import { samplingContext } from '../sampling.js';
import type { BallList, Layout } from './ball-list.js';
import { HoleQueue, type HoleContext } from './holes.js';
import { BATCH_PRESSURE, BATCH_SIZE_RATIO, INSERTION_PRESSURE } from './parameters.js';

export function holesOf(list: BallList, layout: Layout, context: HoleContext): HoleQueue {
  const problem = list.prefix(Math.max(1, layout.points.length));
  const margin = problem.margin + problem.marginPerFactor * problem.meanSize * layout.factor;
  const radii = layout.points.length ? list.toPacking(layout).radii : [];
  return new HoleQueue(problem, layout.points, radii, margin, context);
}

/** Puts the next balls into holes, until there are `count`. With `mustFit` it ends at the first that has no room. */
export async function insertBalls(
  list: BallList,
  layout: Layout,
  count: number,
  context: HoleContext,
  mustFit = false,
): Promise<Layout> {
  if (layout.points.length === count) return layout;
  const problem = list.prefix(count);
  const radii = problem.radiiFor(count, layout.factor * problem.meanSize);
  const holes = holesOf(list, layout, context);
  const points = [...layout.points];
  while (points.length < count) {
    const radius = radii[points.length];
    const hole = await holes.take(radius);
    if (mustFit && hole.radius < radius) break;
    holes.add(hole.centre, radius, hole.radius / 2);
    points.push(hole.centre);
  }
  return { points, factor: layout.factor };
}

/** The end of the batch that begins with this ball: the balls that are not much smaller. */
export function batchEnd({ radii }: BallList, first: number): number {
  const end = radii.findIndex((radius) => radius < BATCH_SIZE_RATIO * radii[first]);
  return end < 0 ? radii.length : end;
}

/** Soft balls of the first batch. Equal ones start from a lattice, and others from random centres. */
export async function firstBatch(list: BallList, context: HoleContext): Promise<Layout> {
  const { samples, random } = context;
  const count = batchEnd(list, 0);
  const problem = list.prefix(count);
  if (problem.equalRadii) {
    const { packing } = await initialPacking(problem, count, await samplingContext(problem, count, random));
    if (packing.value > 0) return list.toLayout(packing);
  }
  const inradius = samples.reduce((max, { radius }) => Math.max(max, radius), 0);
  const radius = INITIAL_SCALE_FRACTION * Math.min(Math.abs(problem.radiusBound(count)), inradius);
  const unused = [...samples];
  const points: Vec3[] = Array.from({ length: count }, () => takeRandomItem(unused, random).centre);
  const layout = { points, factor: radius / problem.meanSize };
  return list.relax(layout, logUniform(FIRST_PRESSURE.random, random), BATCH_PRESSURE);
}

/** Inserts the balls up to `count`, whether they have room or not, and relaxes all. */
export async function addBatch(list: BallList, layout: Layout, count: number, context: HoleContext): Promise<Layout> {
  const shrunk = { ...layout, factor: Math.min(layout.factor, list.factorBound) };
  return list.relax(await insertBalls(list, shrunk, count, context), INSERTION_PRESSURE, BATCH_PRESSURE);
}
