import { clamp } from '../numbers.js';
import type { Balls } from '../run/job.js';
import type { Arena } from './arena.js';
import { pairContacts, WALL, wallContacts, type Contact } from './contacts.js';
import { maximise, type Constraint, type QuadraticProgram } from './interior-point.js';
import { admit, fitBalls, sizeOf, type Layout } from './layout.js';
import { dot, plus } from './vectors.js';

// Lengths here are in sizes.
/** Contacts with more clearance than this are left out, so no ball may move by more than half of it. */
const REACH = 0.4;
const FIRST_GUESS = 1e-5;
const ROUNDING = 2e-14;
/** The damping of the centres' moves, as a multiple of the curvature that the linear model leaves out. */
const DAMPING = { first: 1e-2, least: 1e-6, pinned: 1e20 };
const MOST_STEPS = 40;
/** How many more steps like the last are hoped for. */
const PATIENCE = 4;
const MOST_WORK = 1.5e7;
/** For how many steps a wall's tangent is remembered. */
const WALL_MEMORY = 4;

/**
 * Takes balls that are near a local optimum to it, up to rounding error, and never makes them worse. Each step solves
 * the problem with its contacts made linear, which is Newton's method once the right contacts are closed.
 * With `pinned`, only the radii change. It gives up once the value is unlikely to pass `floor`.
 */
export async function polish(arena: Arena, balls: Balls, { pinned = false, floor = -Infinity } = {}): Promise<Layout> {
  const lastWork = arena.work + MOST_WORK;
  let best = fitBalls(arena, balls.centres, balls.radii);
  let current = best;
  const size = sizeOf(arena, best);
  let guess = clamp((floor - best.value) / size, FIRST_GUESS, REACH / 4);
  let damping = pinned ? DAMPING.pinned : Math.max(DAMPING.first, 8 * guess);
  const unknowns = new Unknowns(arena, best, size);
  const past: Tangents[] = [];
  for (let step = 0; step < MOST_STEPS && arena.work < lastWork && (arena.equal || current.value > 0); step++) {
    if (arena.needsBreath) await arena.breathe();
    if (arena.stopped) break;
    const walls = wallContacts(arena, current, REACH * size);
    const contacts = [...pairContacts(arena, current, REACH * size), ...withPastTangents(arena, current, walls, past)];
    past.unshift({ balls: current, walls });
    past.splice(WALL_MEMORY);
    if (arena.needsBreath) await arena.breathe();
    const program = unknowns.linearise(current, contacts, damping);
    const z = await maximise(arena, program, guess);
    if (!z) break;

    const longest = z.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const share = Math.min(1, REACH / (4 * longest));
    const promised = share * z.reduce((total, value, i) => total + program.gains[i] * value, 0);
    if (arena.needsBreath) await arena.breathe();
    const next = unknowns.move(current, z, share);
    const gained = (next.value - current.value) / size;
    if (!pinned) damping = nextDamping(damping, share, gained / promised);
    if (next.value > best.value) best = next;
    if (promised < ROUNDING + Number.EPSILON / size) break;
    if (share === 1 && current.value + PATIENCE * promised * size < floor) break;
    current = arena.equal || next.value > 0 ? next : best;
    guess = clamp(Math.abs(promised), 1e-10, REACH / 4);
  }
  return admit(arena, pinned ? balls.centres : best.centres, best.radii);
}

/** Damping rises after a step that had to be cut to a `share`, or that kept little of its promise. */
function nextDamping(damping: number, share: number, kept: number): number {
  if (!(kept > 1 / 4)) return damping * 8;
  return share < 1 ? damping / Math.max(share, 1 / 8) : Math.max(damping / 4, DAMPING.least);
}

interface Tangents {
  balls: Balls;
  walls: Contact[];
}

/**
 * One tangent is a poor model of a wall that curves round a ball. Those of earlier steps fill it in: they are kept
 * where they differ from today's, and still lie outside the wall.
 */
function withPastTangents(arena: Arena, { centres, radii }: Balls, walls: Contact[], past: Tangents[]): Contact[] {
  const byBall = Array.from(radii, (): Contact[] => []);
  for (const contact of walls) byBall[contact.ball].push(contact);
  for (const { balls: then, walls: tangents } of past) {
    for (const { ball, normal, clearance: before } of tangents) {
      const moved = plus(arena.pointOf(centres, ball), arena.pointOf(then.centres, ball), -1);
      const clearance = before + dot(normal, moved) - (radii[ball] - then.radii[ball]);
      const known = byBall[ball];
      const isNew = known.every((contact) => dot(contact.normal, normal) < 1 - 1e-12);
      if (isNew && known.some((contact) => contact.clearance < clearance))
        known.push({ ball, other: WALL, clearance, normal });
    }
  }
  return byBall.flat();
}

/** The changes of centres and radii as one vector, in sizes. Balls come in order along the longest side. */
class Unknowns {
  private readonly arena: Arena;
  private readonly size: number;
  private readonly length: number;
  /** For each ball, the column of its first coordinate, and that of its radius. */
  private readonly centreAt: number[] = [];
  private readonly radiusAt: number[] = [];

  constructor(arena: Arena, { centres, radii }: Balls, size: number) {
    const { dimension, equal, region } = arena;
    const stride = equal ? dimension : dimension + 1;
    const longest = region.size.indexOf(Math.max(...region.size));
    const order = [...radii.keys()].sort((a, b) => centres[a * dimension + longest] - centres[b * dimension + longest]);
    this.arena = arena;
    this.size = size;
    this.length = radii.length * stride + (equal ? 1 : 0);
    order.forEach((ball, rank) => {
      this.centreAt[ball] = rank * stride;
      this.radiusAt[ball] = equal ? this.length - 1 : rank * stride + dimension;
    });
  }

  /** For unequal radii the gain is the mean of log(r + dr) − log r ≈ dr / r − ½ (dr / r)². */
  linearise({ radii }: Balls, contacts: Contact[], damping: number): QuadraticProgram {
    const k = radii.length;
    const gains = new Float64Array(this.length);
    const stiffness = new Float64Array(this.length).fill(damping / k);
    this.radiusAt.forEach((column, ball) => {
      const slope = this.arena.equal ? 1 : this.size / radii[ball];
      gains[column] += slope / k;
      stiffness[column] = (slope * slope) / k;
    });
    return { gains, stiffness, constraints: contacts.map((contact) => this.constraint(contact)) };
  }

  move({ centres, radii }: Balls, z: Float64Array, share: number): Layout {
    const { dimension } = this.arena;
    const length = share * this.size;
    return fitBalls(
      this.arena,
      centres.map((at, i) => at + length * z[this.centreAt[Math.floor(i / dimension)] + (i % dimension)]),
      radii.map((radius, ball) => Math.max(radius + length * z[this.radiusAt[ball]], radius / 2)),
    );
  }

  private constraint({ ball, other, clearance, normal }: Contact): Constraint {
    const columns: number[] = [];
    const weights: number[] = [];
    const add = (column: number, weight: number): void => {
      const at = columns.indexOf(column);
      if (at < 0) weights[columns.push(column) - 1] = weight;
      else weights[at] += weight;
    };
    const addSide = (side: number, sign: number): void => {
      for (let axis = 0; axis < this.arena.dimension; axis++) add(this.centreAt[side] + axis, sign * normal[axis]);
      add(this.radiusAt[side], -1);
    };
    addSide(ball, 1);
    if (other !== WALL) addSide(other, -1);
    return { columns, weights, slack: Math.max(0, clearance / this.size) };
  }
}
