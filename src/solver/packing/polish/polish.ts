import type { Balls } from '../../core/job.js';
import { maximise } from '../../numerics/interior-point.js';
import { clamp } from '../../numerics/scalars.js';
import type { Arena } from '../arena.js';
import { pairContacts } from '../contacts.js';
import { admit, fitBalls, sizeOf, type Layout } from '../layout.js';
import { Tangents } from './tangents.js';
import { Unknowns } from './unknowns.js';

/** Up to this many balls, polishing is cheap enough to be done freely, and to the end. */
export const MAX_NIMBLE_BALLS = 200;

// Lengths here are in sizes.
/** Contacts with more clearance than this are left out, so that no step may be longer than a quarter of it. */
const REACH = 0.4;
const LONGEST_STEP = REACH / 4;
/** The expected gain of the first step, and the least that is expected of any. */
const GUESS = { first: 1e-5, least: 1e-10 };
const ROUNDING = 2e-14;
/** The damping of the centres' moves, as a multiple of the curvature that the linear model leaves out. */
const DAMPING = { nimble: 1e-2, heavy: 0.5, least: 1e-6, pinned: 1e20 };
/** When the steps or the work run out, ever shorter steps close the contacts where the balls are. */
const CLOSING_DAMPINGS = [10, 1e3];
const MAX_STEPS = 40;
const MAX_WORK = 8e6;
/** How many more steps like the last are hoped for. */
const PATIENCE = 4;

/**
 * Takes balls that are near a local optimum to it, up to rounding error, and never makes them worse. Each step solves
 * the problem with its contacts made linear, which is Newton's method once the right contacts are closed.
 * With `pinned`, only the radii change. It gives up once the value is unlikely to pass `floor`.
 */
export async function polish(arena: Arena, balls: Balls, { pinned = false, floor = -Infinity } = {}): Promise<Layout> {
  if (arena.stopped) return admit(arena, balls.centres, balls.radii);
  const lastWork = arena.work + MAX_WORK;
  const closing = CLOSING_DAMPINGS.slice();
  let best = fitBalls(arena, balls.centres, balls.radii);
  let current = best;
  const size = sizeOf(arena, best);
  const unknowns = new Unknowns(arena, best, size);
  const tangents = new Tangents(arena);
  let guess = clamp((floor - best.value) / size, GUESS.first, LONGEST_STEP);
  let damping = Math.max(balls.radii.length > MAX_NIMBLE_BALLS ? DAMPING.heavy : DAMPING.nimble, 8 * guess);

  for (let step = 0; closing.length && (arena.equal || current.value > 0); step++) {
    if (step >= MAX_STEPS || arena.work > lastWork) damping = Math.max(damping, ...closing.splice(0, 1));
    if (arena.needsBreath) await arena.breathe();
    if (arena.stopped) break;
    const contacts = [...pairContacts(arena, current, REACH * size), ...tangents.near(current, REACH * size)];
    if (arena.needsBreath) await arena.breathe();
    const program = unknowns.linearise(current, contacts, pinned ? DAMPING.pinned : damping);
    const z = await maximise(arena, program, guess);
    if (!z) break;

    const share = Math.min(1, LONGEST_STEP / z.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    const promised = share * z.reduce((total, value, i) => total + program.gains[i] * value, 0);
    const next = unknowns.move(current, z, share);
    if (next.value > best.value) best = next;
    if (Math.abs(promised) < ROUNDING + Number.EPSILON / size) break;
    if (share === 1 && current.value + PATIENCE * promised * size < floor) break;
    damping = nextDamping(damping, share, (next.value - current.value) / (size * Math.abs(promised)));
    guess = clamp(promised, GUESS.least, LONGEST_STEP);
    current = promised > 0 && (arena.equal || next.value > 0) ? next : best;
  }
  return admit(arena, pinned ? balls.centres : best.centres, best.radii);
}

/** Damping rises after a step that had to be cut to a `share`, or that kept little of its promise. */
function nextDamping(damping: number, share: number, kept: number): number {
  if (!(kept > 1 / 4)) return damping * 8;
  return share < 1 ? damping / Math.max(share, 1 / 8) : Math.max(damping / 4, DAMPING.least);
}
