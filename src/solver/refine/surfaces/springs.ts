import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import type { Contact } from './contacts.js';
import type { Forces } from './objective.js';
import { TRIANGLE_SHAPE } from './sizing.js';
import type { Survey } from './survey.js';

/** Springs let surfaces overlap by this share of θ² V / A: less than the triangles miss the true surface by. */
const OVERLAP = 0.02;
/** Surfaces touch where they are nearer than this many overlaps. */
const TOUCHING = 6;
/** Under guard, ridges are felt this many overlaps early, so that a descent is seldom stopped short. */
const GUARD_MARGIN = 4;

/** Contacts that each cost ½ × stiffness × overlap², as the vertices move by t along their normals. */
export class Springs {
  /** For each vertex, whether another cell or a ridge lies against it. */
  readonly pressed: Uint8Array;
  /** For each vertex, ∂²cost / ∂t² of the springs that are likely to close. */
  readonly diagonal: Float64Array;

  private readonly gaps: Float64Array;
  private readonly stiffnesses: Float64Array;
  /** Spring i has the vertices and rates from `starts[i]` up to `starts[i + 1]`. */
  private readonly starts: Uint32Array;
  private readonly vertices: Uint32Array;
  private readonly rates: Float64Array;

  /** Each spring bears the pressure on its area, or on a triangle of the free surface if that is larger. */
  static async of(
    scheduler: Scheduler,
    contacts: Contact[],
    { mesh, areas, volumes }: Survey,
    { pressures }: Forces,
    strides: number[],
    { coarseness, guarded }: { coarseness: number; guarded: boolean },
  ): Promise<Springs> {
    const springs = new Springs(contacts, mesh.cellOf.length);
    await chunkedLoop(scheduler, contacts.length, (index) => {
      const { vertices, rates, area, gap } = contacts[index];
      const first = mesh.cellOf[vertices[0]];
      const last = mesh.cellOf[vertices[vertices.length - 1]];
      const cell = pressures[first] > pressures[last] ? first : last;
      const thickness = volumes[cell] / areas[cell];
      const load = pressures[cell] * Math.max(area, TRIANGLE_SHAPE * (coarseness * thickness) ** 2);
      const overlap = OVERLAP * coarseness ** 2 * thickness;
      const isRidge = vertices.length === 3;
      const slack = guarded && isRidge ? gap - GUARD_MARGIN * overlap : gap;
      springs.gaps[index] = slack;
      springs.stiffnesses[index] = load / overlap;
      springs.starts[index + 1] = springs.starts[index] + vertices.length;
      for (let i = 0, entry = springs.starts[index]; i < vertices.length; i++, entry++) {
        springs.vertices[entry] = vertices[i];
        springs.rates[entry] = rates[i];
        if (gap < TOUCHING * overlap) springs.pressed[vertices[i]] = 1;
        if (slack <= strides[first] / 2) springs.diagonal[vertices[i]] += (load / overlap) * rates[i] ** 2;
      }
    });
    return springs;
  }

  private constructor(contacts: Contact[], vertexCount: number) {
    this.pressed = new Uint8Array(vertexCount);
    this.diagonal = new Float64Array(vertexCount);
    this.gaps = new Float64Array(contacts.length);
    this.stiffnesses = new Float64Array(contacts.length);
    this.starts = new Uint32Array(contacts.length + 1);
    this.vertices = new Uint32Array(contacts.reduce((count, { vertices }) => count + vertices.length, 0));
    this.rates = new Float64Array(this.vertices.length);
  }

  /** Returns the cost, and adds its derivatives to `slopes`. */
  press(t: Float64Array, slopes: Float64Array): number {
    const { gaps, stiffnesses, starts, vertices, rates } = this;
    let cost = 0;
    for (let spring = 0; spring < gaps.length; spring++) {
      const end = starts[spring + 1];
      let overlap = -gaps[spring];
      for (let i = starts[spring]; i < end; i++) overlap -= rates[i] * t[vertices[i]];
      if (overlap <= 0) continue;
      const force = stiffnesses[spring] * overlap;
      cost += (force * overlap) / 2;
      for (let i = starts[spring]; i < end; i++) slopes[vertices[i]] -= force * rates[i];
    }
    return cost;
  }
}
