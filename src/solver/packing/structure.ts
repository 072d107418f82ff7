import type { Balls, Solution } from '../core/job.js';
import { cross, dot, norm, plus, times, type Vec3 } from '../geometry/vector.js';
import type { Arena } from './arena.js';
import { pairContacts, WALL, wallContacts } from './contacts.js';
import { MAX_NIMBLE_BALLS } from './polish/polish.js';
import { AXES } from './vectors.js';

// These are shares of the radius.
/** Balls touch if their clearance is below this: many are not polished to the last digit. */
const TOUCHING = { few: 1e-8, many: 1e-6 };
/** A trial move: long enough to feel a curved wall, and too short to meet anything new. */
const TRIAL = 1e-2;
/** A way out may lead into a contact at this angle. */
const GRAZING = 1e-7;
/** The most equal balls that can touch one from a single side. */
const ONE_SIDED = { 2: 4, 3: 9 };
const WORK_PER_BALL = 100;

/**
 * Which balls touch, and which are loose. A ball is loose if it can move while the others stay put; it then holds none
 * of them, so they may be loose in turn. Many balls are not quite jammed, and that step would free them all.
 */
export async function describeStructure(arena: Arena, balls: Balls): Promise<Pick<Solution, 'contacts' | 'loose'>> {
  const { radii } = balls;
  if (!radii.length) return { contacts: [], loose: [] };
  const areFew = radii.length <= MAX_NIMBLE_BALLS;
  const reach = (areFew ? TOUCHING.few : TOUCHING.many) * Math.min(...radii) + 4 * arena.region.roundoff;
  const pairs = pairContacts(arena, balls, reach).filter(({ ball, other }) => ball !== other);
  const touches = Array.from(radii, (): { other: number; normal: Vec3 }[] => []);
  for (const contact of [...pairs, ...wallContacts(arena, balls, reach)]) {
    const { ball, other, normal } = contact;
    touches[ball].push(contact);
    if (other !== WALL) touches[other].push({ other: ball, normal: times(normal, -1) });
  }

  await arena.breathe();

  const loose = new Set<number>();
  const unsure = [...radii.keys()];
  for (let ball = unsure.pop(); ball !== undefined; ball = unsure.pop()) {
    if (loose.has(ball)) continue;
    arena.work += WORK_PER_BALL;
    if (arena.needsBreath) await arena.breathe();
    const holding = touches[ball].filter(({ other }) => !(areFew && loose.has(other)));
    if (arena.equal && holding.filter(({ other }) => other !== WALL).length > ONE_SIDED[arena.dimension]) continue;
    const centre = arena.pointOf(balls.centres, ball);
    const staysInside = (way: Vec3): boolean =>
      arena.roomAt(plus(centre, way, TRIAL * radii[ball])) > radii[ball] - reach;
    const ways = waysOut(
      holding.map(({ normal }) => normal),
      arena.dimension,
    );
    if (holding.some(({ other }) => other === WALL) ? !ways.some(staysInside) : !ways.length) continue;
    loose.add(ball);
    for (const { other } of holding) if (other !== WALL) unsure.push(other);
  }

  // In a small periodic box two balls can touch more than once.
  const codes = [...new Set(pairs.map(({ ball, other }) => ball * radii.length + other))].sort((a, b) => a - b);
  return {
    contacts: codes.map((code) => [Math.floor(code / radii.length), code % radii.length]),
    loose: [...loose].sort((a, b) => a - b),
  };
}

/** Unit vectors that lead into no contact: the edges of the cone of all such, and its middle. */
function waysOut(normals: Vec3[], dimension: number): Vec3[] {
  if (!normals.length) return [AXES[0]];
  const ways: Vec3[] = [];
  for (let i = 0; i < normals.length; i++) {
    addIfFree(ways, normals[i], normals);
    const partners = dimension === 2 ? [AXES[2]] : i === 0 ? AXES : normals.slice(0, i);
    for (const partner of partners) addIfFree(ways, cross(normals[i], partner), normals);
  }
  if (ways.length)
    addIfFree(
      ways,
      ways.reduce((total, way) => plus(total, way)),
      normals,
    );
  return ways;
}

/** Adds whichever of the two directions along `line` lead into no contact. */
function addIfFree(ways: Vec3[], line: Vec3, normals: Vec3[]): void {
  const length = norm(line);
  let forward = length > GRAZING;
  let backward = forward;
  for (let i = 0; i < normals.length && (forward || backward); i++) {
    const slope = dot(normals[i], line) / length;
    forward &&= slope > -GRAZING;
    backward &&= slope < GRAZING;
  }
  if (forward) ways.push(times(line, 1 / length));
  if (backward) ways.push(times(line, -1 / length));
}
