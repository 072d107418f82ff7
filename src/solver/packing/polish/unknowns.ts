import type { Balls } from '../../core/job.js';
import type { Constraint, QuadraticProgram } from '../../numerics/interior-point.js';
import type { Arena } from '../arena.js';
import { WALL, type Contact } from '../contacts.js';
import { fitBalls, type Layout } from '../layout.js';

/** The changes of centres and radii as one vector, in sizes. Balls come in order along the longest side. */
export class Unknowns {
  private readonly arena: Arena;
  private readonly size: number;
  private readonly length: number;
  /** For each ball, the column of its first coordinate, and that of its radius. */
  private readonly centreAt: number[] = [];
  private readonly radiusAt: number[] = [];

  constructor(arena: Arena, { centres, radii }: Balls, size: number) {
    const { dimension, equal, region } = arena;
    const stride = equal ? dimension : dimension + 1;
    const longest = region.size.indexOf(Math.max(...region.size));
    const order = [...radii.keys()].sort((a, b) => centres[a * dimension + longest] - centres[b * dimension + longest]);
    this.arena = arena;
    this.size = size;
    this.length = radii.length * stride + (equal ? 1 : 0);
    order.forEach((ball, rank) => {
      this.centreAt[ball] = rank * stride;
      this.radiusAt[ball] = equal ? this.length - 1 : rank * stride + dimension;
    });
  }

  /** For unequal radii the gain is the mean of log(r + dr) − log r ≈ dr / r − ½ (dr / r)². */
  linearise({ radii }: Balls, contacts: Contact[], damping: number): QuadraticProgram {
    const k = radii.length;
    const gains = new Float64Array(this.length);
    const stiffness = new Float64Array(this.length).fill(damping / k);
    this.radiusAt.forEach((column, ball) => {
      const slope = this.arena.equal ? 1 : this.size / radii[ball];
      gains[column] += slope / k;
      stiffness[column] = (slope * slope) / k;
    });
    return { gains, stiffness, constraints: contacts.map((contact) => this.constraint(contact)) };
  }

  move({ centres, radii }: Balls, z: Float64Array, share: number): Layout {
    const { dimension } = this.arena;
    const length = share * this.size;
    return fitBalls(
      this.arena,
      centres.map((at, i) => at + length * z[this.centreAt[Math.floor(i / dimension)] + (i % dimension)]),
      radii.map((radius, ball) => Math.max(radius + length * z[this.radiusAt[ball]], radius / 2)),
    );
  }

  private constraint({ ball, other, clearance, normal }: Contact): Constraint {
    const columns: number[] = [];
    const weights: number[] = [];
    const add = (column: number, weight: number): void => {
      const at = columns.indexOf(column);
      if (at < 0) weights[columns.push(column) - 1] = weight;
      else weights[at] += weight;
    };
    const addSide = (side: number, sign: number): void => {
      for (let axis = 0; axis < this.arena.dimension; axis++) add(this.centreAt[side] + axis, sign * normal[axis]);
      add(this.radiusAt[side], -1);
    };
    addSide(ball, 1);
    if (other !== WALL) addSide(other, -1);
    return { columns, weights, slack: Math.max(0, clearance / this.size) };
  }
}
