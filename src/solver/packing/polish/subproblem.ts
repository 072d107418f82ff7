import type { Balls } from '../../core/job.js';
import type { LinearConstraint, QuadraticProgram } from '../../numerics/interior-point.js';
import { WALL, type BallContact } from '../contacts.js';
import { fitRadii, type Packing } from '../feasibility.js';
import type { PackingProblem } from '../problem.js';

/**
 * The quadratic program of one SQP step. Its unknowns are the changes of the centres and radii, in length scales. The
 * balls are numbered along the domain's longest side, which keeps the bandwidth small; a common radius comes last.
 */
export class PackingSubproblem {
  private readonly length: number;
  /** For each ball, the column of its first coordinate, and that of its radius. */
  private readonly centreColumns: number[] = [];
  private readonly radiusColumns: number[] = [];

  constructor(
    private readonly problem: PackingProblem,
    { centres, radii }: Balls,
    private readonly lengthScale: number,
  ) {
    const { dimension, equalRadii, region } = problem;
    const stride = equalRadii ? dimension : dimension + 1;
    const longest = region.size.indexOf(Math.max(...region.size));
    const order = [...radii.keys()].sort((a, b) => centres[a * dimension + longest] - centres[b * dimension + longest]);
    this.length = radii.length * stride + (equalRadii ? 1 : 0);
    order.forEach((ball, rank) => {
      this.centreColumns[ball] = rank * stride;
      this.radiusColumns[ball] = equalRadii ? this.length - 1 : rank * stride + dimension;
    });
  }

  /** For unequal radii the objective is the mean of log(r + dr) − log r ≈ dr / r − ½ (dr / r)². */
  linearise({ radii }: Balls, contacts: BallContact[], damping: number): QuadraticProgram {
    const k = radii.length;
    const linear = new Float64Array(this.length);
    const quadratic = new Float64Array(this.length).fill(damping / k);
    this.radiusColumns.forEach((column, ball) => {
      const slope = this.problem.equalRadii ? 1 : this.lengthScale / radii[ball];
      linear[column] += slope / k;
      quadratic[column] = (slope * slope) / k;
    });
    return { linear, quadratic, constraints: contacts.map((contact) => this.constraint(contact)) };
  }

  /** Takes this fraction of the step z, and restores feasibility. */
  applyStep({ centres, radii }: Balls, z: Float64Array, fraction: number): Packing {
    const { problem, centreColumns, radiusColumns } = this;
    const { dimension } = problem;
    const length = fraction * this.lengthScale;
    return fitRadii(
      problem,
      centres.map(
        (coordinate, i) => coordinate + length * z[centreColumns[Math.floor(i / dimension)] + (i % dimension)],
      ),
      radii.map((radius, ball) => Math.max(radius + length * z[radiusColumns[ball]], radius / 2)),
    );
  }

  /** clearance + normal · (dx − dx′) − dr − dr′ ≥ 0, where the primed terms are those of the other ball, if any. */
  private constraint({ ball, other, clearance, normal }: BallContact): LinearConstraint {
    const columns: number[] = [];
    const coefficients: number[] = [];
    const add = (column: number, coefficient: number): void => {
      const at = columns.indexOf(column);
      if (at < 0) coefficients[columns.push(column) - 1] = coefficient;
      else coefficients[at] += coefficient;
    };
    const addBall = (index: number, sign: number): void => {
      for (let axis = 0; axis < this.problem.dimension; axis++)
        add(this.centreColumns[index] + axis, sign * normal[axis]);
      add(this.radiusColumns[index], -1);
    };
    addBall(ball, 1);
    if (other !== WALL) addBall(other, -1);
    return { columns, coefficients, constant: Math.max(0, clearance / this.lengthScale) };
  }
}
