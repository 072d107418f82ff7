// The sharp refinement of a partition: its borders become circular arcs, which shorten while the areas stay equal.
import { CheegerError } from '../../core/errors.js';
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logMean } from '../../core/objective.js';
import type { PlaneRegion } from '../../core/region.js';
import type { Outline, RefinedShapes } from '../../core/shape.js';
import { splitBends } from './arcs.js';
import { bordersOf } from './borders.js';
import { bricksOf } from './bricks.js';
import { flipVanished, passCorners } from './flips.js';
import { loopsOf, type Loop } from './loops.js';
import { ArcModel } from './model.js';
import type { Network } from './network.js';
import { outlinesOf } from './outlines.js';
import { relax } from './relax.js';
import { tidy } from './tidy.js';
import { Walls } from './walls.js';

const MAX_PASSES = 12;
/** If no pass before has given sound cells, the last ones hold the ends on the walls, which keeps arcs off a ragged one. */
const HELD_PASSES = 4;
const MIN_GAIN = 1e-8;
/** About what one pass cannot do without, for each cell, and how far a time limit may be passed for its sake. */
const MS_PER_CELL = 6;
const GRACE_MS = 60;

const wallsByRegion = new WeakMap<PlaneRegion, Walls>();

/** Cells of equal area that fill the domain: the field's, refined, or straight cuts where those cannot be made equal. */
export async function refinePartition(job: Job, field: Field): Promise<RefinedShapes<Outline>> {
  const region = job.region as PlaneRegion;
  const walls = wallsByRegion.get(region) ?? new Walls(region);
  wallsByRegion.set(region, walls);
  await job.yield();
  const refined = tooLateForPass(job) ? undefined : await refine(job, walls, bordersOf(field, walls));
  if (refined) return refined;

  const bricks = bricksOf(walls, job.spec.k);
  const plain = judge(job, walls, bricks, loopsOf(bricks, walls));
  const best = plain && (tooLateForPass(job) || job.shouldStop()) ? plain : await refine(job, walls, bricks, plain);
  if (best) return best;
  throw new CheegerError(
    'no-solution',
    `No ${job.spec.k} cells of equal area were found in this domain. Try another k or seed.`,
  );
}

/** Relaxes, mends the layout and relaxes again, and gives the best sound cells on the way. */
async function refine(
  job: Job,
  walls: Walls,
  start: Network,
  known?: RefinedShapes<Outline>,
): Promise<RefinedShapes<Outline> | undefined> {
  const { k } = job.spec;
  const share = walls.area / k;
  const pressures = new Float64Array(k);
  await job.yield();
  let best = known;
  let network = tidy(start, walls, share);
  for (let pass = 0; network && pass < MAX_PASSES && !(pass && (tooLateForPass(job) || job.shouldStop())); pass++) {
    await job.yield();
    const curves = network.curves.flatMap(splitBends);
    const loops = loopsOf({ ...network, curves }, walls);
    if (!loops || new Set(loops.map(({ cell }) => cell)).size < k) break;
    const model = new ArcModel(curves, loops, walls, k);
    const x = await relax(
      job.subJob({ timeFraction: 0.5 }),
      model,
      share,
      pressures,
      Boolean(best) || pass < MAX_PASSES - HELD_PASSES,
    );
    const relaxed = { ...network, curves: model.draw(x) };
    const flipped = flipVanished(relaxed.curves, model.stretches(x), walls, Math.sqrt(share));
    network = tidy(relaxed, walls, share);
    await job.yield();

    const found = network && judge(job, walls, network, loopsOf(network, walls));
    const gain = found ? (best?.logValue ?? Infinity) - found.logValue : Infinity;
    if (found && gain > 0) {
      best = found;
      job.report('refine', (pass + 1) / MAX_PASSES, () => ({ shapes: found.shapes }));
    }
    await job.yield();
    if (flipped) {
      network = tidy({ ...relaxed, curves: flipped }, walls, share);
    } else if (network) {
      const passed = passCorners(network.curves, walls);
      if (found && (!passed || gain < MIN_GAIN)) break;
      network.curves = passed ?? network.curves;
    }
  }
  return best;
}

function tooLateForPass(job: Job): boolean {
  return MS_PER_CELL * job.spec.k > GRACE_MS && job.shouldStop(MS_PER_CELL * job.spec.k - GRACE_MS);
}

function judge({ spec }: Job, walls: Walls, { curves }: Network, loops?: Loop[]): RefinedShapes<Outline> | undefined {
  const shapes = loops && outlinesOf(curves, loops, walls, spec.k);
  if (!shapes) return undefined;
  const logs = shapes.map((shape) => Math.log(measureShape(shape).perimeter));
  return { shapes, logValue: spec.objective === 'sum' ? logMean(logs, 1) + Math.log(spec.k) : logMean(logs, 0) };
}
