import type { Balls } from '../../core/job.js';
import { dot, minus } from '../../geometry/vector.js';
import { WALL, wallContacts, type BallContact } from '../contacts.js';
import { CUTTING_PLANE_STEPS, heuristics } from '../parameters.js';
import type { PackingProblem } from '../problem.js';

/** Two normals with a larger dot product than this are the same. */
const PARALLEL = 1 - 1e-12;

/**
 * Kelley's cutting-plane model of the walls. One tangent is a poor model of a wall that curves round a ball, so those
 * of earlier iterates are kept too, where they have another direction and lie beyond a current one.
 */
export class WallCuttingPlanes {
  private readonly history: { iterate: Balls; tangents: BallContact[] }[] = [];

  constructor(private readonly problem: PackingProblem) {}

  /** The wall contacts of the next iterate. */
  contacts(balls: Balls, reach: number): BallContact[] {
    const { problem, history } = this;
    const current = wallContacts(problem, balls, reach);
    const planes = [...current];
    const planesOf: BallContact[][] = [];
    for (const contact of current) (planesOf[contact.ball] ??= []).push(contact);
    for (const { iterate, tangents } of history) {
      for (const { ball, normal, clearance: earlier } of tangents) {
        const own = planesOf[ball] ?? [];
        if (own.some((plane) => dot(plane.normal, normal) > PARALLEL)) continue;
        const displacement = minus(problem.pointOf(balls.centres, ball), problem.pointOf(iterate.centres, ball));
        const growth = problem.insetOf(ball, balls.radii[ball]) - problem.insetOf(ball, iterate.radii[ball]);
        const plane = { ball, other: WALL, clearance: earlier + dot(normal, displacement) - growth, normal };
        if (!own.some(({ clearance }) => clearance < plane.clearance)) continue;
        own.push(plane);
        planes.push(plane);
      }
    }
    if (heuristics.cuttingPlanes) history.unshift({ iterate: balls, tangents: current });
    history.splice(CUTTING_PLANE_STEPS);
    return planes;
  }
}
