import { logAggregate } from '../../../core/objective.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge, triangleOf } from '../../../geometry/half-edges.js';
import { plus, setVector, vectorAt } from '../../../geometry/vector.js';
import { arraySpace } from '../../../numerics/arrays.js';
import { Lbfgs } from '../../../numerics/lbfgs.js';
import { findContacts, trustRadiiOf } from '../constraints/contacts.js';
import { moveSafeguarded } from '../constraints/safeguard.js';
import { maxFeasibleStep, projectInside } from '../constraints/walls.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { computeGeometry, estimateCurvatures, type MeshGeometry } from '../mesh/geometry.js';
import {
  DESCENT_PATIENCE,
  DESCENT_TOLERANCE,
  heuristics,
  LONG_STEP_DEVIATION,
  MAX_DESCENT_STEPS,
  MAX_STEP_IN_CURVATURE,
  MIN_LEVEL_DECREASE,
  MIN_RELATIVE_TENSION,
  TRANSIENT_DECREASE,
} from '../parameters.js';
import { SurfaceEnergy } from './energy.js';
import { logRatios, smoothObjective, type DescentState, type ObjectiveGradient } from './objective.js';
import { ContactPenalty } from './penalty.js';

export interface DescentResult extends ObjectiveGradient {
  mesh: CellMesh;
  /** The logarithm of the true objective, ignoring the penetrations that are left. */
  logValue: number;
  /** Whether the cells are still far from a stationary point. */
  isTransient: boolean;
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
  const geometry = await computeGeometry(scheduler, { ...start, positions });
  const { normals } = geometry;

  const minDeviation = heuristics.longSteps && state.isTransient ? LONG_STEP_DEVIATION : 0;
  const trustRadii = trustRadiiOf(geometry, Math.max(normalDeviation, minDeviation));
  const smooth = smoothObjective(geometry, state);
  const initial = smooth(geometry);
  const contacts = await findContacts(scheduler, region, geometry, trustRadii, withEdgeContacts);
  const penalty = await ContactPenalty.build(scheduler, contacts, geometry, initial, trustRadii, state);
  const { curvatures, lengths } = await estimateCurvatures(scheduler, geometry);
  const scales = jacobiScales(geometry, lengths, initial, penalty);

  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  await chunkedLoop(scheduler, count, (vertex) => {
    const limit = Math.min(trustRadii[start.cellOf[vertex]], MAX_STEP_IN_CURVATURE / curvatures[vertex]);
    lower[vertex] = -limit / scales[vertex];
    upper[vertex] =
      maxFeasibleStep(region, vectorAt(positions, vertex), vectorAt(normals, vertex), limit) / scales[vertex];
  });
  const energy = new SurfaceEnergy(geometry, smooth, penalty, scales);
  const x = await minimise(
    scheduler,
    energy,
    lower,
    upper,
    DESCENT_TOLERANCE * MIN_LEVEL_DECREASE * normalDeviation ** 2,
  );
  await chunkedLoop(scheduler, count, (vertex) => {
    setVector(
      positions,
      vertex,
      plus(vectorAt(positions, vertex), vectorAt(normals, vertex), x[vertex] * scales[vertex]),
    );
  });

  const mesh: CellMesh = { ...start, positions, volumes: energy.volumes };
  if (isSafeguarded) mesh.positions = await moveSafeguarded(scheduler, region, start, positions);
  const measures = isSafeguarded ? await computeGeometry(scheduler, mesh) : energy;
  const { value, ...gradient } = smooth(energy);
  return {
    ...gradient,
    mesh,
    logValue: logAggregate(logRatios(measures, alpha), objective),
    isTransient: initial.value - value > TRANSIENT_DECREASE * alpha * normalDeviation ** 2,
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
    { precondition: (target, vector) => target.set(vector) },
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

/**
 * Jacobi preconditioning: the inverse square roots of the Hessian's diagonal. A triangle of area a adds
 * tension × |opposite edge|² / 4a at each vertex.
 */
function jacobiScales(
  { mesh, faceAreas }: MeshGeometry,
  lengths: Float64Array,
  { tensions }: ObjectiveGradient,
  penalty: ContactPenalty,
): Float64Array {
  const { triangles, cellOf } = mesh;
  const minTension = MIN_RELATIVE_TENSION * Math.max(...tensions);
  const diagonal = penalty.diagonal.map((stiffness) => stiffness + minTension);
  for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
    const vertex = triangles[halfEdge];
    const area = faceAreas[triangleOf(halfEdge)];
    const tension = Math.max(minTension, tensions[cellOf[vertex]]);
    if (area) diagonal[vertex] += (tension * lengths[nextHalfEdge(halfEdge)] ** 2) / (4 * area);
  }
  return diagonal.map((stiffness) => 1 / Math.sqrt(stiffness));
}
