// One trust-region step: resample the loops, linearise the contacts, and minimise over the normal displacements.
import type { Scheduler } from '../../../core/scheduler.js';
import { LoopEdges } from '../../../geometry/loop-edges.js';
import { groupByCell, measureCell, measureCells, type CellLoop, type LoopMeasures } from '../../../geometry/loops.js';
import type { InnerBoundary } from '../boundary.js';
import { freeRadius } from '../cells.js';
import {
  BOUND_GRADATION,
  MAX_EDGE_SHRINKAGE,
  SMALL_PIECE_PERIMETER,
  TRUST_RADIUS,
  TRUST_RADIUS_IN_EDGES,
} from '../parameters.js';
import { removeUnprofitablePieces } from '../pieces.js';
import { untangle } from '../untangle.js';
import { findContacts } from './contacts.js';
import { CurveEnergy, type SmoothedObjective } from './energy.js';
import { InteriorPointMethod, type StepBounds } from './interior-point.js';
import { NewtonSystem } from './newton.js';
import { resample } from './resample.js';

export interface CurveStepOptions {
  objective: SmoothedObjective;
  /** The angle that one edge of a free arc spans. */
  angle: number;
  /** The fraction of the trust radius that vertices may use. */
  trustScale: number;
  /** How much the barrier may raise the energy. */
  tolerance: number;
}

export interface CurveStep {
  loops: CellLoop[];
  /** The derivative of the smooth maximum in each cell's log ratio. */
  softmax: number[];
  /** The largest displacement, as a fraction of its bound. */
  relativeStep: number;
}

/** Gives nothing if a cell has vanished or turned inside out. */
export async function takeStep(
  loops: CellLoop[],
  { objective, angle, trustScale, tolerance }: CurveStepOptions,
  boundary: InnerBoundary,
  scheduler: Scheduler,
): Promise<CurveStep | undefined> {
  const { alpha, multipliers } = objective;
  const { period } = boundary;
  const maxPerimeter = (cell: LoopMeasures): number => SMALL_PIECE_PERIMETER * freeRadius(cell, alpha);
  const untangled = await untangle(loops, boundary, scheduler);
  const cells = groupByCell(removeUnprofitablePieces(untangled, alpha, boundary, maxPerimeter));
  const resampled: CellLoop[] = [];
  for (const cell of multipliers.keys()) {
    const radius = freeRadius(measureCell(cells[cell] ?? [], period), alpha);
    if (!(radius > 0)) return;
    resampled.push(...resample(cells[cell], { radius, angle }, boundary));
    await scheduler.yield();
  }

  const edges = new LoopEdges(resampled, period);
  const measures = measureCells(resampled, period);
  const radii = trustRadii(measures, alpha, angle);
  const contacts = await findContacts(
    edges,
    boundary,
    radii.map((radius) => trustScale * radius),
    scheduler,
  );
  const energy = new CurveEnergy(edges, measures, objective);
  const bounds = stepBounds(edges, radii, trustScale);
  const system = await NewtonSystem.create(energy, contacts, scheduler);
  const displacements = await new InteriorPointMethod(system, bounds, tolerance).solve(scheduler);
  const relativeStep = largestFraction(displacements, bounds);
  return { loops: edges.displaced(displacements), softmax: energy.softmax, relativeStep };
}

function largestFraction(displacements: Float64Array, { inward, outward }: StepBounds): number {
  let max = 0;
  for (let i = 0; i < displacements.length; i++)
    max = Math.max(max, displacements[i] / outward[i], -displacements[i] / inward[i]);
  return max;
}

/** How far the vertices of each cell may move in one step. */
export function trustRadii(cells: LoopMeasures[], alpha: number, angle: number): number[] {
  return cells.map((cell) => freeRadius(cell, alpha) * Math.min(TRUST_RADIUS, TRUST_RADIUS_IN_EDGES * angle));
}

/** Shrinks the trust region where the normals of neighbouring vertices converge, so that no edge collapses. */
function stepBounds(edges: LoopEdges, radii: number[], trustScale: number): StepBounds {
  const { cell, next, nx, ny, ex, ey, length, count } = edges;
  const inward = new Float64Array(count);
  for (let i = 0; i < count; i++) inward[i] = trustScale * radii[cell[i]];
  const outward = inward.slice();
  for (let i = 0; i < count; i++) {
    const j = next[i];
    const divergence = ((nx[j] - nx[i]) * ex[i] + (ny[j] - ny[i]) * ey[i]) / length[i];
    const limit = (MAX_EDGE_SHRINKAGE * length[i]) / Math.abs(divergence);
    const side = divergence > 0 ? inward : outward;
    side[i] = Math.min(side[i], limit);
    side[j] = Math.min(side[j], limit);
  }
  for (const side of [inward, outward]) edges.limitSlope(side, BOUND_GRADATION);
  return { inward, outward };
}
