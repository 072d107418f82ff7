// The crossover of Deaven and Ho (1995): the balls of one packing on one side of a cut, and those of another on the other
// side. Where the walls divide the domain into pockets, it combines each parent's better ones.
import type { Balls } from '../../core/job.js';
import { randomDirection } from '../../geometry/basis.js';
import { dot, minus, norm, type Vec3 } from '../../geometry/vector.js';
import { randomItem, type Random } from '../../numerics/random.js';
import { lerp } from '../../numerics/scalars.js';
import { CROSSOVER } from '../parameters.js';
import type { PackingProblem } from '../problem.js';

/** The cut is a plane, or a sphere about a ball. The donor gives the smaller part. */
export function crossover(problem: PackingProblem, receiver: Balls, donor: Balls, random: Random): Balls {
  const { planeProbability, minFraction } = CROSSOVER;
  const pivot = randomItem(problem.pointsOf(receiver.centres), random);
  const normal = randomDirection(problem.dimension, random);
  const isPlane = random() < planeProbability;
  const level = (point: Vec3): number => (isPlane ? dot(point, normal) : norm(minus(point, pivot)));
  const [kept, given] = [receiver, donor].map(({ centres, radii }) =>
    problem
      .pointsOf(centres)
      .map((point, ball) => ({ point, radius: radii[ball], level: level(point) }))
      .sort((a, b) => a.level - b.level),
  );
  const count = Math.ceil(kept.length * lerp(minFraction, 1 / 2, random()));
  const child = [...given.slice(0, count), ...kept.slice(count)];
  return {
    centres: problem.flatten(child.map(({ point }) => point)),
    radii: Float64Array.from(child, ({ radius }) => radius),
  };
}
