import type { Balls } from '../../core/job.js';
import type { LinearConstraints, QuadraticProgram } from '../../numerics/interior-point.js';
import { WALL, type BallContact } from '../contacts.js';
import { fitRadii, type Packing } from '../feasibility.js';
import type { PackingProblem } from '../problem.js';

/**
 * The quadratic program of one SQP step. Its unknowns are the changes of the centres and radii, in length scales. The
 * balls are numbered along the domain's longest side, which keeps the bandwidth small; a common factor comes last.
 */
export class PackingSubproblem {
  private readonly length: number;
  /** For each ball, the column of its first coordinate. A variable radius follows its centre. */
  private readonly columnOf: Int32Array;

  constructor(
    private readonly problem: PackingProblem,
    { centres, radii }: Balls,
    private readonly lengthScale: number,
  ) {
    const { dimension, variableRadii, longestAxis } = problem;
    const stride = variableRadii ? dimension + 1 : dimension;
    const position = (ball: number): number => centres[ball * dimension + longestAxis];
    this.length = radii.length * stride + (variableRadii ? 0 : 1);
    this.columnOf = new Int32Array(radii.length);
    [...radii.keys()]
      .sort((a, b) => position(a) - position(b))
      .forEach((ball, rank) => (this.columnOf[ball] = rank * stride));
  }

  /** For a product the objective is the mean of log(r + dr) − log r ≈ dr / r − ½ (dr / r)². */
  linearise({ radii }: Balls, contacts: BallContact[], damping: number): QuadraticProgram {
    const { problem, lengthScale } = this;
    const { objective } = problem.job.spec;
    const k = radii.length;
    const linear = new Float64Array(this.length);
    const quadratic = new Float64Array(this.length).fill(damping / k);
    for (let ball = 0; ball < k; ball++) {
      const column = this.radiusColumn(ball);
      const slope = objective === 'product' ? lengthScale / radii[ball] : 1;
      linear[column] += slope / k;
      quadratic[column] = (objective === 'sum' ? Math.min(1, damping) : slope * slope) / k;
    }
    return { linear, quadratic, constraints: this.constraints(contacts, objective === 'sum' ? radii : []) };
  }

  /** Takes this fraction of the step z, and restores feasibility. */
  applyStep(balls: Balls, z: Float64Array, fraction: number): Packing {
    const { problem, columnOf } = this;
    const { dimension } = problem;
    const length = fraction * this.lengthScale;
    const centres = balls.centres.slice();
    const radii = balls.radii.slice();
    for (let ball = 0; ball < radii.length; ball++) {
      for (let axis = 0; axis < dimension; axis++)
        centres[ball * dimension + axis] += length * z[columnOf[ball] + axis];
      radii[ball] = Math.max(radii[ball] + length * z[this.radiusColumn(ball)], radii[ball] / 2);
    }
    return fitRadii(problem, centres, radii);
  }

  private radiusColumn(ball: number): number {
    return this.problem.variableRadii ? this.columnOf[ball] + this.problem.dimension : this.length - 1;
  }

  /**
   * For each contact, clearance + normal · (dx − dx′) − dr − dr′ ≥ 0, where the primed terms are those of the other
   * ball, if any. Each of `boundedRadii` may at most halve, since nothing else keeps it positive.
   */
  private constraints(contacts: BallContact[], boundedRadii: ArrayLike<number>): LinearConstraints {
    const { problem, columnOf, lengthScale } = this;
    const { dimension, variableRadii } = problem;
    const count = contacts.length + boundedRadii.length;
    const rowStarts = new Int32Array(count + 1);
    const columns = new Int32Array(2 * (dimension + 1) * count);
    const coefficients = new Float64Array(columns.length);
    const constants = new Float64Array(count);
    let at = 0;
    for (let row = 0; row < contacts.length; row++) {
      const { ball, other, clearance, normal } = contacts[row];
      // The ball with the lower columns comes first. A ball that meets its own image can only shrink.
      const isPair = other !== WALL && other !== ball;
      const isSwapped = isPair && columnOf[other] < columnOf[ball];
      for (let side = 0; side < (isPair ? 2 : 1); side++) {
        const isOther = isSwapped !== (side === 1);
        const first = columnOf[isOther ? other : ball];
        for (let axis = 0; axis < dimension + Number(variableRadii); axis++) {
          columns[at] = first + axis;
          if (axis === dimension) coefficients[at++] = other === ball ? -2 : -1;
          else coefficients[at++] = other === ball ? 0 : isOther ? -normal[axis] : normal[axis];
        }
      }
      if (!variableRadii) {
        columns[at] = this.length - 1;
        coefficients[at++] = -problem.sizeOf(ball) - (other === WALL ? problem.marginPerFactor : problem.sizeOf(other));
      }
      constants[row] = Math.max(0, clearance / lengthScale);
      rowStarts[row + 1] = at;
    }
    for (let ball = 0, row = contacts.length; row < count; ball++, row++) {
      columns[at] = this.radiusColumn(ball);
      coefficients[at++] = 1;
      constants[row] = boundedRadii[ball] / (2 * lengthScale);
      rowStarts[row + 1] = at;
    }
    return { rowStarts, columns, coefficients, constants };
  }
}
