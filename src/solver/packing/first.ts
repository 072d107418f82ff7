// The layouts that a search begins from: the phase field's or a lattice's, and the user's.
import type { Field } from '../core/field.js';
import { coarseField, refineField } from '../field/index.js';
import { barycentres } from '../field/moments.js';
import { clamp, modulo } from '../numerics/scalars.js';
import type { Arena } from './arena.js';
import { admit, type Layout } from './layout.js';
import { polish } from './polish/polish.js';
import { widestLatticeStart } from './search/starts.js';
import { settle } from './settle.js';
import type { Terrain } from './terrain.js';

/** With more balls than this, lattices give better layouts than the field does, and far sooner. */
export const MAX_FIELD_BALLS = 64;
/** The field's share of the progress bar, and of a time limit. */
export const FIELD_SHARE = 0.1;
/** The exponent that stands in for the maximum. */
const EQUAL_P = 100;
/** The first grid places the centres, and a finer one only sharpens the picture: in 3D, at a price. */
const LAST_RESOLUTION = { 2: undefined, 3: 40 };

interface FirstLayout {
  layout: Layout;
  field?: Field;
}

/** The paper's method: one phase field from a random start, its cells' barycentres, and the optimum near them. */
export async function layOutByField(arena: Arena, k: number, terrain: Terrain): Promise<FirstLayout> {
  const { job } = arena;
  const { alpha, effort, p = arena.equal ? EQUAL_P : 1 } = job.spec;
  const goal = { k, alpha, p };
  const share = effort > 0 ? FIELD_SHARE : 1 - FIELD_SHARE;
  const part = job.subJob({ progress: [0, share], timeFraction: share });
  const coarse = await coarseField(part.subJob({ progress: [0, 0.6] }), goal, 0);
  const field = await refineField(part.subJob({ progress: [0.6, 1] }), goal, coarse, LAST_RESOLUTION[arena.dimension]);
  job.report('field', share, () => ({ field }), true);
  return { field, layout: await settle(arena, barycentres(field), terrain) };
}

export async function layOutByLattice(arena: Arena, k: number, terrain: Terrain): Promise<FirstLayout> {
  const { centres } = await widestLatticeStart(arena, k, terrain);
  const balls = admit(arena, centres);
  if (balls.value > 0) arena.job.report('refine', 0, () => ({ balls }), true);
  return { layout: await settle(arena, centres, terrain) };
}

/** The best of the user's centres as they are, polished, and settled. They may overlap, or lie outside. */
export async function improveStart(arena: Arena, start: number[][], terrain: Terrain): Promise<Layout> {
  const { region } = arena;
  const centres = Float64Array.from(start.flat(), (at, i) => {
    const axis = i % region.dimension;
    return region.periodic ? modulo(at, region.size[axis]) || 0 : clamp(at, 0, region.size[axis]);
  });
  const given = arena.equal ? admit(arena, centres) : await polish(arena, admit(arena, centres), { pinned: true });
  const layouts = [given.value > 0 ? await polish(arena, given) : given, await settle(arena, centres, terrain)];
  return layouts.reduce((best, layout) => (layout.value > best.value ? layout : best), given);
}
