// The local minimisation of a network. Each pass minimises over the arcs at a fixed topology. It then changes the
// topology where a border has collapsed, and clips the borders where they have run into a wall.
import type { Scheduler } from '../../../core/scheduler.js';
import { hasSplitCell } from '../network/cycles.js';
import { ArcModel } from './model.js';
import { contactsToRelease, keepNecksOpen } from './necks.js';
import type { BorderNetwork } from '../network/network.js';
import { ACCURACY, MAX_PASSES, MIN_PASS_GAIN, WORK_PER_PASS } from '../parameters.js';
import type { PartitionProblem } from '../problem.js';
import { repairNetwork, type RepairedNetwork } from '../network/repair.js';
import { ArcSqp } from './sqp.js';
import { applyTransitions } from './transitions.js';

/** A network at a local minimum, with the logarithm of its objective. Plain data, so it can pass between workers. */
export interface Layout extends RepairedNetwork {
  logValue: number;
}

export interface LocalOptions {
  /** `coarse` is enough to rank layouts. */
  accuracy: keyof typeof ACCURACY;
  /** A layout whose `logValue` is above this is of no use. */
  cutoff?: number;
  /** Counts the work. A unit is about a Newton step of one border in a small network. */
  counter?: { work: number };
}

/** Gives nothing if it finds no minimum below the cutoff before the deadline. */
export async function minimiseNetwork(
  scheduler: Scheduler,
  problem: PartitionProblem,
  start: BorderNetwork,
  { accuracy, cutoff = Infinity, counter = { work: 0 } }: LocalOptions,
): Promise<Layout | undefined> {
  const { areaTolerance, turnPerVertex } = ACCURACY[accuracy];
  const { areas, walls, connected } = problem;
  const multipliers = new Float64Array(areas.length);
  const repair = (network: BorderNetwork): RepairedNetwork | undefined => {
    counter.work += network.borders.length + walls.rings.length;
    const repaired = repairNetwork(network, problem);
    return connected && repaired && hasSplitCell(repaired.cycles) ? keepNecksOpen(network, problem) : repaired;
  };

  let best: Layout | undefined;
  let network = connected ? repairNetwork(start, problem, Infinity) : repair(start);
  for (let pass = 0; network && pass < MAX_PASSES.base + MAX_PASSES.perCell * areas.length; pass++) {
    await scheduler.yield();
    const { wallCells } = network;
    const model = new ArcModel(network, problem);
    // Contacts that coincide leave borders of no length, which would be bisected in every pass.
    if (model.arcs.some(({ chord }) => !(chord > Number.EPSILON))) break;
    const sqp = await ArcSqp.create(scheduler, model, { multipliers, areaTolerance, cutoff });
    const status = await sqp.minimise(scheduler);
    counter.work += (sqp.steps + WORK_PER_PASS) * sqp.stepWork;
    if (status === 'abandoned') break;

    const released = contactsToRelease(model, sqp.collapsedArcs, status === 'converged');
    const borders = model.toBorders(turnPerVertex, released);
    const changed = applyTransitions(borders, model, sqp, status === 'converged');
    if (status === 'converged') {
      network = repair({ borders: released.length ? model.toBorders(turnPerVertex) : borders, wallCells });
      if (!network || network.changed || !hasAreas(network, problem)) continue;
      if (sqp.logValue > (best?.logValue ?? Infinity) - MIN_PASS_GAIN) break;
      if (!connected || !hasSplitCell(network.cycles)) best = { ...network, logValue: sqp.logValue };
      if (!changed && !released.length) break;
    }
    network = repair({ borders: changed ?? borders, wallCells });
  }
  return best && best.logValue < cutoff ? best : undefined;
}

/** False where a border has swept over a whole hole, which the model does not see. */
function hasAreas({ cycles }: RepairedNetwork, { areas, walls }: PartitionProblem): boolean {
  const errors = [...areas];
  for (const { cell, area } of cycles) errors[cell] -= area;
  return (
    Boolean(walls.period) ||
    errors.every((error, cell) => Math.abs(error) < 2 * ACCURACY.coarse.areaTolerance * areas[cell])
  );
}
