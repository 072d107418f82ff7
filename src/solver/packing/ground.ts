// A map of the globe stretches lengths by a scale m ≥ 1, so discs that touch on the map overlap on the ground. Here each
// disc, with half the gap, is enlarged by the scale at its place, and the packing is optimised again. Then the radii
// shrink, or where they are given, discs are removed. The discs keep their radii on the ground.
import type { Job } from '../core/job.js';
import type { Ground } from '../core/region.js';
import type { Vec3 } from '../geometry/vector.js';
import { GROUND, INITIAL_PRESSURE } from './parameters.js';
import { PackingProblem, type PackingState } from './problem.js';
import { BallList } from './sizes/ball-list.js';

interface Disc {
  point: Vec3;
  radius: number;
  index?: number;
}

/** Gives nothing if the gap leaves no room. */
export async function fitOnGround(job: Job, ground: Ground, planar: PackingState): Promise<PackingState | undefined> {
  const { gap, radius, objective } = job.spec;
  const base = new PackingProblem(job);
  let discs = base
    .pointsOf(planar.balls.centres)
    .map((point, i): Disc => ({ point, radius: planar.balls.radii[i], index: planar.placed?.[i] }));
  const isFlat = discs.every((disc) => scaleOver(ground, disc.point, disc.radius + gap / 2) < 1 + GROUND.tolerance);
  // A multiple of the domain has no place on the globe.
  if (isFlat || objective === 'container') return planar;

  const hasGivenRadii = radius !== undefined || objective === 'area';
  let factor = 1;
  for (let step = 1; discs.length; step *= 2) {
    const optimised = await optimise(job, ground, discs);
    ({ discs, factor } = optimised);
    if (factor >= 1 || !hasGivenRadii) break;
    const removed = new Set(optimised.byOverlap.slice(0, Math.max(step, Math.ceil((discs.length * (1 - factor)) / 4))));
    discs = discs.filter((_, i) => !removed.has(i));
  }
  const shrinkage = hasGivenRadii
    ? 1
    : Math.min(...discs.map((disc) => factor + ((factor - 1) * gap) / (2 * disc.radius)));
  if (!(shrinkage > 0)) return undefined;
  return {
    balls: {
      centres: base.flatten(discs.map(({ point }) => point)),
      radii: Float64Array.from(discs, (disc) => shrinkage * disc.radius),
    },
    placed: planar.placed && discs.map(({ index }) => index!),
  };
}

/** A fixed-point iteration between the centres and their scales. The factor applies to radii, gap and margin alike. */
async function optimise(
  job: Job,
  ground: Ground,
  start: Disc[],
): Promise<{ discs: Disc[]; factor: number; byOverlap: number[] }> {
  let points = start.map(({ point }) => point);
  let overlaps: Float64Array = new Float64Array(points.length);
  const listAt = (): BallList => {
    const { gap, margin } = job.spec;
    const scales = start.map(({ radius }, i) => scaleOver(ground, points[i], radius + Math.max(gap / 2, margin)));
    const radii = start.map(({ radius }, i) => scales[i] * (radius + gap / 2) - gap / 2);
    // As for a container, one factor then scales all lengths.
    const spec = {
      ...job.spec,
      objective: 'container' as const,
      radius: undefined,
      margin: margin * Math.max(...scales),
    };
    return new BallList(new PackingProblem({ ...job, spec }), radii);
  };
  let best = listAt().fit(points);
  for (let iteration = 0, pressure = INITIAL_PRESSURE; iteration < GROUND.iterations && best.factor < 1; iteration++) {
    const list = listAt();
    const soft = await list.relax({ points, factor: Math.min(1, list.factorBound) }, pressure, (pressure /= 10));
    if (!iteration) ({ overlaps } = soft);
    ({ points } = await list.harden(soft, pressure));
    const fitted = listAt().fit(points);
    if (fitted.factor > best.factor) best = fitted;
  }
  return {
    discs: start.map((disc, i) => ({ ...disc, point: best.points[i] })),
    factor: best.factor,
    byOverlap: [...overlaps.keys()].sort((a, b) => overlaps[b] - overlaps[a]),
  };
}

/** The largest mean scale along a radius of this disc. The scale is convex, so Simpson's rule up its gradient gives it. */
function scaleOver({ scaleAt }: Ground, [x, y]: Vec3, radius: number): number {
  const [dx, dy] = [scaleAt(x + radius, y) - scaleAt(x - radius, y), scaleAt(x, y + radius) - scaleAt(x, y - radius)];
  const angle = Math.atan2(dy, dx);
  const along = (distance: number): number => scaleAt(x + distance * Math.cos(angle), y + distance * Math.sin(angle));
  // On the map, the radius is longer by about the scale.
  const reach = radius * along(radius);
  return (along(0) + 4 * along(reach / 2) + along(reach)) / 6;
}
