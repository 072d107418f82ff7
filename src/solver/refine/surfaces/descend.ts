import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { nextHalfEdge, triangleOf } from '../../geometry/half-edges.js';
import { plus } from '../../geometry/vector.js';
import { arraySpace } from '../../numerics/arrays.js';
import { Lbfgs } from '../../numerics/lbfgs.js';
import { findContacts } from './contacts.js';
import { Energy } from './energy.js';
import { advance } from './guard.js';
import type { CellMesh } from './mesh.js';
import { scoreOf, smoothObjective, type Forces, type Stage } from './objective.js';
import { measureBending, stridesOf } from './sizing.js';
import { Springs } from './springs.js';
import { surveyOf, type Survey } from './survey.js';
import { at, put } from './vector.js';
import { pullInside, roomAhead } from './walls.js';

/** A vertex moves by at most this share of its radius of curvature, so that the surface does not fold. */
const SHARE_OF_RADIUS = 0.3;
const MAX_STEPS = 60;
/** A descent ends when this many steps gain less than the tolerance. */
const PATIENCE = 5;
/** Past this gain, over α θ², cells are still under way. They then stride as far as at the coarseness beside it. */
const UNDER_WAY = 0.03;
const LONG_STRIDE = 0.7;
/** The scaling treats no cell as slacker than this share of the tautest. */
const MIN_TENSION = 1e-4;

export interface Manner extends Stage {
  /** The gain in the objective's logarithm that is not worth a few more steps. */
  tolerance: number;
  /** Whether the mesh is clear of the walls, and must stay so. */
  guarded: boolean;
  /** Whether the cells' edges push each other back, as well as their vertices. */
  withEdges: boolean;
}

export interface Descent {
  mesh: CellMesh;
  /** The logarithm of the objective, but for a constant and for the overlaps that are left. */
  score: number;
  forces: Forces;
  /** Whether the cells are still far from their shapes. */
  isUnderWay: boolean;
  /** For each vertex, whether another cell or a ridge lay against it. */
  pressed: Uint8Array;
}

/**
 * Lowers the objective by moving each vertex along its normal: within the walls, and no further than the normals and
 * contacts found at the start hold good.
 */
export async function descend(
  scheduler: Scheduler,
  region: SolidRegion,
  start: CellMesh,
  manner: Manner,
): Promise<Descent> {
  const { goal, coarseness, tolerance, guarded } = manner;
  const positions = start.positions.slice();
  const count = start.cellOf.length;
  await chunkedLoop(scheduler, count, (vertex) => pullInside(region, positions, vertex));
  const survey = await surveyOf(scheduler, { ...start, positions });
  const strides = stridesOf(survey, manner.isUnderWay ? Math.max(coarseness, LONG_STRIDE) : coarseness);
  const weigh = smoothObjective(survey, manner);
  const contacts = await findContacts(scheduler, region, survey, strides, manner.withEdges);
  const springs = await Springs.of(scheduler, contacts, survey, weigh(survey), strides, manner);
  const { curvatures, lengths } = await measureBending(scheduler, survey);
  const scales = chooseScales(survey, lengths, weigh(survey), springs);

  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  await chunkedLoop(scheduler, count, (vertex) => {
    const limit = Math.min(strides[start.cellOf[vertex]], SHARE_OF_RADIUS / curvatures[vertex]);
    lower[vertex] = -limit / scales[vertex];
    upper[vertex] = roomAhead(region, at(positions, vertex), at(survey.normals, vertex), limit) / scales[vertex];
  });
  const energy = new Energy(survey, weigh, springs, scales);
  const moves = await minimise(scheduler, energy, lower, upper, tolerance);
  await chunkedLoop(scheduler, count, (vertex) => {
    put(positions, vertex, plus(at(positions, vertex), at(survey.normals, vertex), moves[vertex] * scales[vertex]));
  });

  const mesh: CellMesh = { ...start, positions, volumes: energy.volumes };
  if (guarded) mesh.positions = await advance(scheduler, region, start, positions);
  const score = scoreOf(goal, guarded ? await surveyOf(scheduler, mesh) : energy);
  const forces = weigh(energy);
  const isUnderWay = weigh(survey).value - forces.value > UNDER_WAY * goal.alpha * coarseness ** 2;
  return { mesh, score, forces, isUnderWay, pressed: springs.pressed };
}

/** Returns the best point, and leaves `energy` evaluated there. */
async function minimise(
  scheduler: Scheduler,
  energy: Energy,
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
  } while (values.length <= MAX_STEPS && !(values[PATIENCE] - values[0] < tolerance));
  await scheduler.yield();
  optimiser.restart();
  return optimiser.x;
}

/**
 * The inverse roots of the Hessian's diagonal, so that every variable is about as stiff as any other. A triangle of
 * area a adds tension × |opposite side|² / 4a at each corner.
 */
function chooseScales(
  { mesh, faceAreas }: Survey,
  lengths: Float64Array,
  { tensions }: Forces,
  springs: Springs,
): Float64Array {
  const { triangles, cellOf } = mesh;
  const least = MIN_TENSION * Math.max(...tensions);
  const diagonal = springs.diagonal.map((stiffness) => stiffness + least);
  for (let side = 0; side < triangles.length; side++) {
    const area = faceAreas[triangleOf(side)];
    const tension = Math.max(least, tensions[cellOf[triangles[side]]]);
    if (area) diagonal[triangles[side]] += (tension * lengths[nextHalfEdge(side)] ** 2) / (4 * area);
  }
  return diagonal.map((stiffness) => 1 / Math.sqrt(stiffness));
}
