import { logAggregate } from '../../../core/objective.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { vectorAt } from '../../../geometry/vector.js';
import { arraySpace } from '../../../numerics/arrays.js';
import { Lbfgs } from '../../../numerics/lbfgs.js';
import { findContacts, trustRadiiOf } from '../constraints/contacts.js';
import { moveSafeguarded } from '../constraints/safeguard.js';
import { maxFeasibleStep, projectInside } from '../constraints/walls.js';
import { changedMesh, type CellMesh } from '../mesh/cell-mesh.js';
import { computeGeometry, estimateCurvatures, type MeshGeometry } from '../mesh/geometry.js';
import {
  DESCENT_MEMORY,
  DESCENT_PATIENCE,
  DESCENT_TOLERANCE,
  heuristics,
  LONG_STEP_DEVIATION,
  MAX_DESCENT_STEPS,
  MAX_STEP_IN_CURVATURE,
  MIN_LEVEL_DECREASE,
  FAR_FROM_STATIONARY_DECREASE,
} from '../parameters.js';
import { SurfaceEnergy } from './energy.js';
import { expand } from './expansion.js';
import { logRatios, smoothObjective, type DescentState, type ObjectiveGradient } from './objective.js';
import { ContactPenalty } from './penalty.js';

export interface DescentResult extends ObjectiveGradient {
  geometry: MeshGeometry;
  /** The logarithm of the true objective, ignoring the penetrations that are left. */
  logValue: number;
  /** Whether the cells are still far from a stationary point. */
  isFarFromStationary: boolean;
  /** For each vertex, whether it touches another cell or a reflex edge. */
  inContact: Uint8Array;
}

/**
 * One trust-region step. Each vertex moves along its normal, and the normals and contacts stay as at the start.
 * Bound-constrained L-BFGS minimises the energy, with the walls and the trust region as bounds.
 */
export async function descend(
  scheduler: Scheduler,
  region: SolidRegion,
  start: CellMesh,
  state: DescentState,
  withEdgeContacts: boolean,
): Promise<DescentResult> {
  const {
    objective: { alpha, objective },
    normalDeviation,
    isSafeguarded,
  } = state;
  const positions = start.positions.slice();
  const count = start.cellOf.length;
  await chunkedLoop(scheduler, count, (vertex) => projectInside(region, positions, vertex));
  const geometry = await computeGeometry(scheduler, changedMesh(start, { positions }));
  const { normals } = geometry;

  const minDeviation = heuristics.longSteps && state.isFarFromStationary ? LONG_STEP_DEVIATION : 0;
  const trustRadii = trustRadiiOf(geometry, Math.max(normalDeviation, minDeviation));
  const smooth = smoothObjective(geometry, state);
  const initial = smooth(geometry);
  const contacts = await findContacts(scheduler, region, geometry, trustRadii, withEdgeContacts);
  const penalty = await ContactPenalty.build(scheduler, contacts, geometry, initial, trustRadii, state);
  const energy = new SurfaceEnergy(await expand(scheduler, geometry, initial), smooth, penalty);
  const { scales } = energy;
  const curvatures = estimateCurvatures(geometry);

  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  await chunkedLoop(scheduler, count, (vertex) => {
    const limit = Math.min(trustRadii[start.cellOf[vertex]], MAX_STEP_IN_CURVATURE / curvatures[vertex]);
    lower[vertex] = -limit / scales[vertex];
    upper[vertex] =
      maxFeasibleStep(region, vectorAt(positions, vertex), vectorAt(normals, vertex), limit) / scales[vertex];
  });
  const x = await minimise(
    scheduler,
    energy,
    lower,
    upper,
    DESCENT_TOLERANCE * MIN_LEVEL_DECREASE * normalDeviation ** 2,
  );
  const moved = positions.map((value, i) => {
    const vertex = Math.floor(i / 3);
    return value + x[vertex] * scales[vertex] * normals[i];
  });

  const end = await computeGeometry(
    scheduler,
    changedMesh(start, {
      positions: isSafeguarded ? await moveSafeguarded(scheduler, region, start, moved) : moved,
      volumes: energy.volumes,
    }),
  );
  const { value, ...gradient } = smooth(energy);
  return {
    ...gradient,
    geometry: end,
    logValue: logAggregate(logRatios(end, alpha), objective),
    isFarFromStationary: initial.value - value > FAR_FROM_STATIONARY_DECREASE * alpha * normalDeviation ** 2,
    inContact: penalty.inContact,
  };
}

/** Returns the best point, and leaves `energy` evaluated there. */
async function minimise(
  scheduler: Scheduler,
  energy: SurfaceEnergy,
  lower: Float64Array,
  upper: Float64Array,
  tolerance: number,
): Promise<Float64Array> {
  const optimiser = new Lbfgs(
    arraySpace(lower.length, lower, upper),
    (x, gradient) => energy.evaluate(x, gradient),
    new Float64Array(lower.length),
    // The variables are scaled already, so the first step is the whole gradient.
    { memory: DESCENT_MEMORY, precondition: (target, vector) => target.set(vector) },
  );
  const values = [optimiser.value];
  do {
    await scheduler.yield();
    if (!optimiser.step()) break;
    values.unshift(optimiser.value);
  } while (values.length <= MAX_DESCENT_STEPS && !(values[DESCENT_PATIENCE] - values[0] < tolerance));
  await scheduler.yield();
  optimiser.restart();
  return optimiser.x;
}
