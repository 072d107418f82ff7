// From a network to verified cells: by local minimisation to full accuracy, or from strips.
import type { Scheduler } from '../../core/scheduler.js';
import type { Outline, RefinedShapes } from '../../core/shape.js';
import { minimiseNetwork } from './local/minimise.js';
import type { BorderNetwork } from './network/network.js';
import { verifiedShapes } from './outlines.js';
import type { PartitionProblem } from './problem.js';

/** Verified cells, and the network that they come from. */
export interface Partition extends RefinedShapes<Outline> {
  network: BorderNetwork;
  /** False for a strip partition. */
  isMinimum: boolean;
}

/** The local minimum from a network. Gives nothing if none is found before the deadline. */
export async function refineNetwork(
  scheduler: Scheduler,
  problem: PartitionProblem,
  start: BorderNetwork,
): Promise<Partition | undefined> {
  const coarse = await minimiseNetwork(scheduler, problem, start, { accuracy: 'coarse' });
  return coarse && polishNetwork(scheduler, problem, coarse);
}

/** The same from a network that is near a minimum already. */
export async function polishNetwork(
  scheduler: Scheduler,
  problem: PartitionProblem,
  start: BorderNetwork,
): Promise<Partition | undefined> {
  const network = await minimiseNetwork(scheduler, problem, start, { accuracy: 'fine' });
  await scheduler.yield();
  const verified = network && verifiedShapes(network, problem);
  return verified && { ...verified, network, isMinimum: true };
}

/** Needs no iteration, and exists in every domain. Its cells may be in several pieces. */
export async function stripPartition(scheduler: Scheduler, problem: PartitionProblem): Promise<Partition | undefined> {
  const { stripNetwork } = await import('./starts/strips.js');
  const network = await stripNetwork(scheduler, problem);
  await scheduler.yield();
  const verified = verifiedShapes(network, problem);
  return verified && { ...verified, network, isMinimum: false };
}
