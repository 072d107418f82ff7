// Refines an equal-area partition: minimises the perimeters over networks of circular arcs (docs/partitions.md).
//
// 1. contours.ts traces the borders between the field's cells, and repair.ts clips them to the walls.
// 2. augmented-lagrangian.ts minimises over the arcs of model.ts, at a fixed topology.
// 3. transitions.ts changes the topology where a border has collapsed, and step 2 runs again.
// 4. outlines.ts verifies the cells. The best verified ones are the result.
import { CheegerError } from '../../core/errors.js';
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logAggregate } from '../../core/objective.js';
import type { Outline, RefinedShapes } from '../../core/shape.js';
import { labelGrid } from '../../field/labels.js';
import { splitBends } from './arcs.js';
import { minimiseArcs } from './augmented-lagrangian.js';
import { contourNetwork } from './contours.js';
import { traceCycles } from './cycles.js';
import { ArcModel } from './model.js';
import type { BorderNetwork } from './network.js';
import { verifiedOutlines } from './outlines.js';
import {
  DEADLINE_GRACE_MS,
  heuristics,
  MAX_PASSES,
  MIN_PASS_GAIN,
  PASS_MS_PER_CELL,
  PASS_TIME_FRACTION,
} from './parameters.js';
import { partitionProblem } from './problem.js';
import { repairNetwork } from './repair.js';
import { stripPartition } from './strips.js';
import { applyTransitions, passCorners } from './transitions.js';
import type { PartitionWalls } from './walls.js';

/** Cells of equal area that fill the domain. Where the field's cells cannot be made equal, it starts from strips. */
export async function refinePartition(job: Job, field: Field): Promise<RefinedShapes<Outline>> {
  const { k } = job.spec;
  const { walls } = partitionProblem(job);
  await job.yield();
  const fromField = lacksTimeForPass(job)
    ? undefined
    : await refineNetwork(job, walls, contourNetwork(field.grid, labelGrid(field).labels, walls));
  if (fromField) return fromField;

  const strips = stripPartition(walls, k);
  const unrefined = verifiedShapes(job, walls, strips);
  if (unrefined && (lacksTimeForPass(job) || job.shouldStop())) return unrefined;
  const fromStrips = await refineNetwork(job, walls, strips, unrefined);
  if (fromStrips) return fromStrips;
  throw new CheegerError(
    'no-solution',
    `No ${k} cells of equal area were found in this domain. Try another k or seed.`,
  );
}

/** Alternates minimisation and changes of topology. Gives the best verified cells on the way, `best` included. */
export async function refineNetwork(
  job: Job,
  walls: PartitionWalls,
  start: BorderNetwork,
  best?: RefinedShapes<Outline>,
): Promise<RefinedShapes<Outline> | undefined> {
  const { k } = job.spec;
  const cellArea = walls.area / k;
  const multipliers = new Float64Array(k);
  await job.yield();
  let network = repairNetwork(start, walls, cellArea);
  for (let pass = 0; network && pass < MAX_PASSES; pass++) {
    if (pass > 0 && (lacksTimeForPass(job) || job.shouldStop())) break;
    await job.yield();
    const borders = network.borders.flatMap(splitBends);
    const cycles = traceCycles({ ...network, borders }, walls);
    if (!cycles || new Set(cycles.map(({ cell }) => cell)).size < k) break;
    const model = new ArcModel(borders, cycles, walls, k);
    const x = await minimiseArcs(job.subJob({ timeFraction: PASS_TIME_FRACTION }), model, cellArea, multipliers);
    const minimised = { ...network, borders: model.bordersAt(x) };
    const changed = applyTransitions(minimised.borders, model.wallIntervals(x), walls, Math.sqrt(cellArea));
    network = repairNetwork(minimised, walls, cellArea);
    await job.yield();

    const found = network && verifiedShapes(job, walls, network);
    const gain = found ? (best?.logValue ?? Infinity) - found.logValue : Infinity;
    if (found && gain > 0) {
      best = found;
      job.report('refine', (pass + 1) / MAX_PASSES, () => ({ shapes: found.shapes }));
    }
    await job.yield();
    if (changed) {
      network = repairNetwork({ ...minimised, borders: changed }, walls, cellArea);
    } else if (network) {
      const passed = heuristics.passCorners ? passCorners(network.borders, walls) : undefined;
      if (found && (!passed || gain < MIN_PASS_GAIN)) break;
      network.borders = passed ?? network.borders;
    }
  }
  return best;
}

function lacksTimeForPass(job: Job): boolean {
  const reserveMs = PASS_MS_PER_CELL * job.spec.k - DEADLINE_GRACE_MS;
  return reserveMs > 0 && job.shouldStop(reserveMs);
}

function verifiedShapes(
  { spec }: Job,
  walls: PartitionWalls,
  network: BorderNetwork,
): RefinedShapes<Outline> | undefined {
  const shapes = verifiedOutlines(network, walls, spec.k);
  if (!shapes) return undefined;
  const logs = shapes.map((shape) => Math.log(measureShape(shape).perimeter));
  return { shapes, logValue: logAggregate(logs, spec.objective === 'sum' ? 'sum' : 'product') };
}
