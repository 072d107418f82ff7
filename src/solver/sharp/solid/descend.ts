import type { SolidRegion } from '../../domain/region.js';
import { arraySpace } from '../../optimize/arrays.js';
import { Lbfgs } from '../../optimize/lbfgs.js';
import type { Balance, Forces } from './balance.js';
import { findContacts, type Contact } from './contacts.js';
import { Energy, type Spring } from './energy.js';
import { advance } from './guard.js';
import type { CellMesh } from './mesh.js';
import { measureBending, TRIANGLE_SHAPE } from './sizing.js';
import { surveyOf, type Survey } from './survey.js';
import { sweep, type Breath } from './sweep.js';
import { at, plus, put } from './vector.js';
import { pullInside, roomAhead } from './walls.js';

/** In one descent a vertex moves by at most this share of θ V / A, and of its radius of curvature. */
const STRIDE = 0.6;
const SHARE_OF_RADIUS = 0.3;
/** Springs let surfaces overlap by this share of θ² V / A: less than the triangles miss the true surface by. */
const OVERLAP = 0.02;
/** A guarded descent feels the ridges this many overlaps early, so that it is seldom stopped short. */
const GUARD_MARGIN = 4;
/** Surfaces touch where they are nearer than this share of θ strides. */
const TOUCHING = 0.2;
const MAX_STEPS = 60;
/** A descent ends when this many steps gain less than the tolerance. */
const PATIENCE = 5;
/** The scaling treats no cell as slacker than this share of the tautest. */
const LEAST_TENSION = 1e-4;

export interface Manner {
  coarseness: number;
  /** The gain in the objective's logarithm that is no longer worth a few steps. */
  tolerance: number;
  /** Whether the mesh is clear of the walls, and must stay so. */
  guarded: boolean;
}

export interface Descent {
  mesh: CellMesh;
  /** The logarithm of the objective, but for a constant and for the overlaps that are left. */
  score: number;
  forces: Forces;
  /** For each vertex, whether another cell or a ridge lay against it. */
  pressed: Uint8Array;
}

/** How far each cell's vertices may move at once, at this coarseness. */
export function stridesOf({ areas, volumes }: Survey, coarseness: number): number[] {
  return areas.map((area, cell) => (STRIDE * coarseness * Math.abs(volumes[cell])) / area);
}

/**
 * Lowers the objective by moving each vertex along its normal: within the walls, and no further than the normals and
 * contacts found at the start hold good.
 */
export async function descend(
  pace: Breath,
  region: SolidRegion,
  start: CellMesh,
  balance: Balance,
  { coarseness, tolerance, guarded }: Manner,
): Promise<Descent> {
  const positions = start.positions.slice();
  const count = start.cellOf.length;
  await sweep(pace, count, (vertex) => pullInside(region, positions, vertex));
  const survey = await surveyOf(pace, { ...start, positions });
  const strides = stridesOf(survey, coarseness);
  const reach = strides.map((stride) => 2 * stride);
  const weigh = balance.objectiveFrom(survey, coarseness);
  const forces = weigh(survey);
  const springs = toSprings(await findContacts(pace, region, survey, reach), survey, forces, coarseness, guarded);
  const { curvatures, lengths } = await measureBending(pace, survey);
  const scales = chooseScales(survey, lengths, forces, springs, strides);

  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  await sweep(pace, count, (vertex) => {
    const limit = Math.min(strides[start.cellOf[vertex]], SHARE_OF_RADIUS / curvatures[vertex]);
    lower[vertex] = -limit / scales[vertex];
    upper[vertex] = roomAhead(region, at(positions, vertex), at(survey.normals, vertex), limit) / scales[vertex];
  });

  const energy = new Energy(survey, weigh, springs, scales);
  const optimiser = new Lbfgs(
    arraySpace(count, lower, upper),
    (x, gradient) => energy.evaluate(x, gradient),
    new Float64Array(count),
    { precondition: (target, vector) => target.set(vector) },
  );
  const values = [optimiser.value];
  while (values.length <= MAX_STEPS && optimiser.step()) {
    await pace.breathe();
    values.unshift(optimiser.value);
    if (values[PATIENCE] - values[0] < tolerance) break;
  }

  const pressed = new Uint8Array(count);
  for (const { gap, vertices } of springs) {
    if (gap < TOUCHING * coarseness * strides[start.cellOf[vertices[0]]])
      for (const vertex of vertices) pressed[vertex] = 1;
  }

  energy.evaluate(optimiser.x, optimiser.gradient);
  balance.update(energy);
  optimiser.x.forEach((x, vertex) => {
    put(positions, vertex, plus(at(positions, vertex), at(survey.normals, vertex), x * scales[vertex]));
  });
  if (!guarded)
    return { mesh: { ...start, positions, volumes: energy.volumes }, score: balance.score(energy), forces, pressed };
  const reached = await surveyOf(pace, { ...start, positions: await advance(pace, region, start, positions) });
  return { mesh: reached.mesh, score: balance.score(reached), forces, pressed };
}

/** A spring bears the pressure on its area, or on a triangle of the free surface if that is larger. */
function toSprings(
  contacts: Contact[],
  survey: Survey,
  { pressures }: Forces,
  coarseness: number,
  guarded: boolean,
): Spring[] {
  const { mesh, areas, volumes } = survey;
  return contacts.map(({ gap, vertices, rates, area }) => {
    const [first, last] = [mesh.cellOf[vertices[0]], mesh.cellOf[vertices[vertices.length - 1]]];
    const cell = pressures[first] > pressures[last] ? first : last;
    const thickness = volumes[cell] / areas[cell];
    const load = pressures[cell] * Math.max(area, TRIANGLE_SHAPE * (coarseness * thickness) ** 2);
    const overlap = OVERLAP * coarseness ** 2 * thickness;
    const margin = guarded && vertices.length === 3 ? GUARD_MARGIN * overlap : 0;
    return { gap: gap - margin, vertices, rates, area, stiffness: load / overlap };
  });
}

/**
 * The inverse roots of the Hessian's diagonal, so that every variable is about as stiff as any other. A triangle of
 * area a adds tension × |opposite side|² / 4a at each corner.
 */
function chooseScales(
  { mesh, faceAreas }: Survey,
  lengths: Float64Array,
  { tensions }: Forces,
  springs: Spring[],
  strides: number[],
): Float64Array {
  const { triangles, cellOf } = mesh;
  const least = LEAST_TENSION * Math.max(...tensions);
  const diagonal = new Float64Array(cellOf.length).fill(least);
  triangles.forEach((vertex, side) => {
    const corner = side % 3;
    const area = faceAreas[(side - corner) / 3];
    const opposite = lengths[side - corner + ((corner + 1) % 3)];
    if (area) diagonal[vertex] += (Math.max(least, tensions[cellOf[vertex]]) * opposite ** 2) / (4 * area);
  });
  for (const { gap, vertices, rates, stiffness } of springs) {
    if (gap > strides[cellOf[vertices[0]]] / 2) continue;
    for (let i = 0; i < vertices.length; i++) diagonal[vertices[i]] += stiffness * rates[i] ** 2;
  }
  return diagonal.map((stiffness) => 1 / Math.sqrt(stiffness));
}
