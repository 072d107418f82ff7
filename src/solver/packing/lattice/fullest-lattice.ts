import { MAX_BALLS } from '../../core/limits.js';
import type { Vec3 } from '../../geometry/vector.js';
import type { Arena } from '../arena.js';
import { admit } from '../layout.js';
import { findHoles } from '../search/holes.js';
import { equalBalls } from '../search/starts.js';
import type { Terrain } from '../terrain.js';
import { LatticeDraw } from './lattice-draw.js';
import { countSites, EXACT_FIT, sitesOf, type Lattice } from './lattice.js';
import { piecesOf } from './pieces.js';

/**
 * Each heat draws lattices, then nudges the fullest of them toward more sites. Those that fit the walls would always
 * lead, so every other heat is for plain ones.
 */
const HEATS = 30;
const TURNS = 350;
const DRAWS = { any: 300, plain: 60 };
const MAX_WORK = 1.2e7;
/** Of the time that is left. */
const TIME_SHARE = 0.5;

/** The centres of the lattices that hold the most balls of this radius, and of those that fit the holes they leave. */
export async function fullestLattice(arena: Arena, radius: number, terrain: Terrain): Promise<Vec3[]> {
  let best = await drawFullest(arena, radius, terrain, 1);
  if (best.length > MAX_BALLS) return best;
  best = await withOwnLattices(arena, best, radius, terrain);
  return best.length && !arena.stopped ? withHolesFilled(arena, best, radius, terrain) : best;
}

/** No one lattice suits several sheets, so each piece of the domain may trade its part for a lattice of its own. */
async function withOwnLattices(arena: Arena, points: Vec3[], radius: number, terrain: Terrain): Promise<Vec3[]> {
  const kept = new Set(points);
  const added: Vec3[] = [];
  for (const piece of piecesOf(arena, radius)) {
    await arena.breathe();
    if (arena.stopped) break;
    const probes = piece.within(terrain.probes, ({ point }) => point);
    if (!probes.length) continue;
    const own = await drawFullest(piece, radius, { ...terrain, probes }, probes.length / terrain.probes.length);
    const shared = piece.within(points, (point) => point);
    arena.work += piece.work;
    if (own.length <= shared.length) continue;
    for (const point of shared) kept.delete(point);
    added.push(...own);
  }
  // Pieces that lie closer together than the gap may not agree.
  return (added.length > 0 && ifTheyFit(arena, [...kept, ...added], radius)) || points;
}

/** `share` is of the work and of the time. */
async function drawFullest(arena: Arena, radius: number, terrain: Terrain, share: number): Promise<Vec3[]> {
  const { periodic, roundoff } = arena.region;
  const draw = new LatticeDraw(arena, terrain);
  const pace = arena.job.subJob({ timeFraction: share * TIME_SHARE });
  const lastWork = arena.work + share * MAX_WORK;
  let best: Vec3[] = [];
  let leader: { lattice: Lattice; count: number } | undefined;
  for (let turn = 0; turn < HEATS * TURNS && arena.work < lastWork; turn++) {
    if (turn % TURNS === 0) leader = undefined;
    const plain = !periodic && Math.floor(turn / TURNS) % 2 === 1;
    const nudges = !periodic && turn % TURNS >= (plain ? DRAWS.plain : DRAWS.any);
    // Far from the origin a lattice survives rounding only if it has some slack, or round numbers.
    const padded = radius + (turn % 2) * 2 * roundoff;
    const lattice = leader && nudges ? draw.nudge(leader.lattice) : draw.next(plain)(padded);
    const count = countSites(arena, lattice, padded);
    if (lattice && count >= (leader?.count ?? 1)) leader = { lattice, count };
    if (lattice && count > best.length) best = ifTheyFit(arena, sitesOf(arena, lattice, padded), radius) ?? best;
    if (best.length > MAX_BALLS) return best;
    if (!arena.needsBreath) continue;
    await arena.breathe();
    if (best.length ? pace.shouldStop() : arena.stopped) break;
  }
  return best;
}

async function withHolesFilled(arena: Arena, points: Vec3[], radius: number, terrain: Terrain): Promise<Vec3[]> {
  const holes = await findHoles(arena, equalBalls(arena, points, radius), terrain, points.length, {
    apart: 2 * terrain.size,
    least: radius,
  });
  return ifTheyFit(arena, [...points, ...holes.map(({ point }) => point)], radius) ?? points;
}

function ifTheyFit(arena: Arena, points: Vec3[], radius: number): Vec3[] | undefined {
  const { centres, value } = admit(arena, arena.flatten(points));
  return value >= radius - EXACT_FIT ? arena.pointsOf(centres) : undefined;
}
