import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { SurfaceContact } from '../constraints/contacts.js';
import { EQUILATERAL_AREA, type MeshGeometry } from '../mesh/geometry.js';
import { ACTIVE_CONTACT_GAP, PENALTY_PENETRATION, SAFEGUARD_MARGIN } from '../parameters.js';
import type { DescentState, ObjectiveGradient } from './objective.js';

/**
 * The quadratic penalty Σ ½ stiffness × penetration² of the contacts, as the vertices move by t along their normals.
 */
export class ContactPenalty {
  /** For each vertex, whether it touches another cell or a reflex edge. */
  readonly inContact: Uint8Array;
  /** For each vertex, ∂²penalty / ∂t² over the contacts that are likely to become active. */
  readonly diagonal: Float64Array;

  private readonly gaps: Float64Array;
  private readonly stiffnesses: Float64Array;
  /**
   * The constraints' gradients in compressed sparse rows: contact i has the entries `offsets[i]` to `offsets[i + 1]`.
   */
  private readonly offsets: Uint32Array;
  private readonly vertices: Uint32Array;
  private readonly coefficients: Float64Array;

  /** Each stiffness balances the pressure on the contact's area, or on a typical triangle if that is larger. */
  static async build(
    scheduler: Scheduler,
    contacts: SurfaceContact[],
    { mesh, areas, volumes }: MeshGeometry,
    { pressures }: ObjectiveGradient,
    trustRadii: number[],
    { normalDeviation, isSafeguarded }: DescentState,
  ): Promise<ContactPenalty> {
    const penalty = new ContactPenalty(contacts, mesh.cellOf.length);
    await chunkedLoop(scheduler, contacts.length, (index) => {
      const { vertices, gradient, area, gap } = contacts[index];
      const first = mesh.cellOf[vertices[0]];
      const last = mesh.cellOf[vertices[vertices.length - 1]];
      const cell = pressures[first] > pressures[last] ? first : last;
      const thickness = volumes[cell] / areas[cell];
      const load = pressures[cell] * Math.max(area, EQUILATERAL_AREA * (normalDeviation * thickness) ** 2);
      const penetration = PENALTY_PENETRATION * normalDeviation ** 2 * thickness;
      const isReflexEdge = vertices.length === 3;
      const slack = isSafeguarded && isReflexEdge ? gap - SAFEGUARD_MARGIN * penetration : gap;
      penalty.gaps[index] = slack;
      penalty.stiffnesses[index] = load / penetration;
      penalty.offsets[index + 1] = penalty.offsets[index] + vertices.length;
      for (let i = 0, entry = penalty.offsets[index]; i < vertices.length; i++, entry++) {
        penalty.vertices[entry] = vertices[i];
        penalty.coefficients[entry] = gradient[i];
        if (gap < ACTIVE_CONTACT_GAP * penetration) penalty.inContact[vertices[i]] = 1;
        if (slack <= trustRadii[first] / 2) penalty.diagonal[vertices[i]] += (load / penetration) * gradient[i] ** 2;
      }
    });
    return penalty;
  }

  private constructor(contacts: SurfaceContact[], vertexCount: number) {
    this.inContact = new Uint8Array(vertexCount);
    this.diagonal = new Float64Array(vertexCount);
    this.gaps = new Float64Array(contacts.length);
    this.stiffnesses = new Float64Array(contacts.length);
    this.offsets = new Uint32Array(contacts.length + 1);
    this.vertices = new Uint32Array(contacts.reduce((count, { vertices }) => count + vertices.length, 0));
    this.coefficients = new Float64Array(this.vertices.length);
  }

  /** Returns the penalty, and adds its derivatives to `gradient`. */
  evaluate(t: Float64Array, gradient: Float64Array): number {
    const { gaps, stiffnesses, offsets, vertices, coefficients } = this;
    let value = 0;
    for (let contact = 0; contact < gaps.length; contact++) {
      const end = offsets[contact + 1];
      let penetration = -gaps[contact];
      for (let i = offsets[contact]; i < end; i++) penetration -= coefficients[i] * t[vertices[i]];
      if (penetration <= 0) continue;
      const force = stiffnesses[contact] * penetration;
      value += (force * penetration) / 2;
      for (let i = offsets[contact]; i < end; i++) gradient[vertices[i]] -= force * coefficients[i];
    }
    return value;
  }
}
