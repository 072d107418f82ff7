import type { Balls } from '../../core/job.js';
import { dot, plus } from '../../geometry/vector.js';
import type { Arena } from '../arena.js';
import { WALL, wallContacts, type Contact } from '../contacts.js';

/** For how many steps a tangent is remembered. */
const MEMORY = 12;
/** Two normals are one if their dot product is above this. */
const PARALLEL = 1 - 1e-12;

/**
 * The walls near moving balls, as planes. One tangent is a poor model of a wall that curves round a ball, so those of
 * earlier steps fill it in, where they differ from the present ones and still lie outside the wall.
 */
export class Tangents {
  private readonly arena: Arena;
  private readonly past: { then: Balls; tangents: Contact[] }[] = [];

  constructor(arena: Arena) {
    this.arena = arena;
  }

  near(balls: Balls, reach: number): Contact[] {
    const { arena, past } = this;
    const present = wallContacts(arena, balls, reach);
    const byBall = Array.from(balls.radii, (): Contact[] => []);
    for (const contact of present) byBall[contact.ball].push(contact);
    for (const { then, tangents } of past) {
      for (const { ball, normal, clearance: before } of tangents) {
        const moved = plus(arena.pointOf(balls.centres, ball), arena.pointOf(then.centres, ball), -1);
        const clearance = before + dot(normal, moved) - (balls.radii[ball] - then.radii[ball]);
        const known = byBall[ball];
        if (known.some((contact) => dot(contact.normal, normal) > PARALLEL)) continue;
        if (known.some((contact) => contact.clearance < clearance))
          known.push({ ball, other: WALL, clearance, normal });
      }
    }
    past.unshift({ then: balls, tangents: present });
    past.splice(MEMORY);
    return byBall.flat();
  }
}
