// Which balls of a packing touch, and which are loose (rattlers), by the test for local jamming.
import type { Balls, Job, Solution } from '../core/job.js';
import { STANDARD_BASIS } from '../geometry/basis.js';
import { cross, dot, norm, plus, times, type Vec3 } from '../geometry/vector.js';
import { sum } from '../numerics/scalars.js';
import { pairContacts, WALL, wallContacts } from './contacts.js';
import { MAX_EXACT_BALLS } from './parameters.js';
import { PackingProblem, type PackingState } from './problem.js';

/** Balls touch if their clearance is below this fraction of the radius. Many balls are not polished to round-off. */
const CONTACT_TOLERANCE = { few: 1e-8, many: 1e-6 };
/** A trial step, as a fraction of the radius: long enough to detect a curved wall, too short for a new contact. */
const TRIAL_STEP = 1e-2;
/** A direction that enters a contact at a smaller angle than this counts as tangent. */
const ANGLE_TOLERANCE = 1e-7;
/** The one-sided kissing number: more equal neighbours than this cannot lie in one half-space. */
const ONE_SIDED_KISSING_NUMBER = { 2: 4, 3: 9 };

/**
 * A ball is loose if it can move while the others are fixed. Among few balls, loose ones are removed and their
 * neighbours tested again. Many balls are not quite jammed, and that recursion would remove them all.
 */
export async function contactGraph(job: Job, state: PackingState): Promise<Pick<Solution, 'contacts' | 'loose'>> {
  const k = state.balls.radii.length;
  if (!k) return { contacts: [], loose: [] };
  const { problem, balls } = asProblem(job, state);
  const { centres, radii } = balls;
  const areFew = k <= MAX_EXACT_BALLS;
  const reach =
    CONTACT_TOLERANCE[areFew ? 'few' : 'many'] * (sum(radii) / k + problem.gap / 2) + 4 * problem.region.roundoff;
  const pairs = pairContacts(problem, balls, reach).filter(({ ball, other }) => ball !== other);
  const contactsOf = Array.from(radii, (): { other: number; normal: Vec3 }[] => []);
  for (const { ball, other, normal } of [...pairs, ...wallContacts(problem, balls, reach)]) {
    contactsOf[ball].push({ other, normal });
    if (other !== WALL) contactsOf[other].push({ other: ball, normal: times(normal, -1) });
  }

  const loose = new Set<number>();
  const pending = [...radii.keys()];
  for (let ball = pending.pop(); ball !== undefined; ball = pending.pop()) {
    if (loose.has(ball)) continue;
    await problem.job.yield();
    const contacts = contactsOf[ball].filter(({ other }) => !(areFew && loose.has(other)));
    const neighbours = contacts.map(({ other }) => other).filter((other) => other !== WALL);
    if (problem.equalRadii && neighbours.length > ONE_SIDED_KISSING_NUMBER[problem.dimension]) continue;
    const staysInside = (direction: Vec3): boolean =>
      neighbours.length === contacts.length ||
      problem.signedDistance(
        ...plus(problem.pointOf(centres, ball), direction, TRIAL_STEP * (radii[ball] + problem.gap / 2)),
      ) >
        problem.insetOf(ball, radii[ball]) - reach;
    const normals = contacts.map(({ normal }) => normal);
    if (!feasibleDirections(normals, problem.dimension).some(staysInside)) continue;
    loose.add(ball);
    pending.push(...neighbours);
  }

  // In a small periodic box two balls can touch more than once.
  const keys = [...new Set(pairs.map(({ ball, other }) => ball * k + other))].sort((a, b) => a - b);
  return { contacts: keys.map((key) => [Math.floor(key / k), key % k]), loose: [...loose].sort((a, b) => a - b) };
}

/** The problem that the balls solve, in their order, and their radii as it sees them. */
function asProblem(job: Job, { balls, placed }: PackingState): { problem: PackingProblem; balls: Balls } {
  const list = placed?.map((index) => job.spec.radii![index]) ?? job.spec.radii;
  const problem = new PackingProblem(job, 0, list);
  const radii = list ? problem.radiiFor(list.length, (problem.meanSize * balls.radii[0]) / list[0]) : balls.radii;
  return { problem, balls: { ...balls, radii } };
}

/** Unit vectors d with n · d ≥ 0 for every normal n: the extreme rays of that cone, and their mean. */
function feasibleDirections(normals: Vec3[], dimension: number): Vec3[] {
  if (!normals.length) return [STANDARD_BASIS[0]];
  const feasibleAlong = (line: Vec3): Vec3[] => {
    const length = norm(line);
    return (length > ANGLE_TOLERANCE ? [1, -1] : [])
      .map((sign) => times(line, sign / length))
      .filter((direction) => normals.every((normal) => dot(normal, direction) > -ANGLE_TOLERANCE));
  };
  const rays = normals.flatMap((normal, i) => {
    const others = dimension === 2 ? [STANDARD_BASIS[2]] : i === 0 ? STANDARD_BASIS : normals.slice(0, i);
    return [normal, ...others.map((other) => cross(normal, other))].flatMap(feasibleAlong);
  });
  return [...rays, ...feasibleAlong(rays.reduce((total, ray) => plus(total, ray), [0, 0, 0]))];
}
