import { MIN_RELATIVE_TENSION } from '../parameters.js';
import type { Expansion } from './expansion.js';
import type { ObjectiveGradient, SmoothObjective } from './objective.js';
import type { ContactPenalty } from './penalty.js';

/**
 * The model that a descent minimises: the smooth objective of the expanded areas and volumes, plus the contact penalty.
 * It agrees with the true energy to second order in t. The optimiser's variables are x = t / scale.
 */
export class SurfaceEnergy {
  /** Of each cell, at the last point evaluated. The areas carry the second-order terms of the volumes too. */
  readonly areas: number[];
  readonly volumes: number[];
  /** Jacobi preconditioning: the inverse square roots of the Hessian's diagonal. */
  readonly scales: Float64Array;
  /** For each vertex: t, and the product of the expansion's matrix with t. */
  private readonly distances: Float64Array;
  private readonly products: Float64Array;

  constructor(
    private readonly expansion: Expansion,
    private readonly objective: SmoothObjective,
    private readonly penalty: ContactPenalty,
  ) {
    const { geometry, diagonal } = expansion;
    const { cellOf } = geometry.mesh;
    const { tensions } = objective(geometry);
    const minTension = MIN_RELATIVE_TENSION * Math.max(...tensions);
    this.areas = [...geometry.areas];
    this.volumes = [...geometry.volumes];
    this.scales = diagonal.map((entry, vertex) => {
      const tension = Math.max(minTension, tensions[cellOf[vertex]]);
      return 1 / Math.sqrt(tension * entry + penalty.diagonal[vertex] + minTension);
    });
    this.distances = new Float64Array(diagonal.length);
    this.products = new Float64Array(diagonal.length);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    this.multiply(x);
    this.measure();
    const smooth = this.objective(this);
    const penalty = this.penalty.evaluate(this.distances, gradient.fill(0));
    this.addObjectiveGradient(smooth, gradient);
    return smooth.value + penalty;
  }

  private multiply(x: Float64Array): void {
    const { distances: t, products, scales } = this;
    const { diagonal, ends, offDiagonal } = this.expansion;
    for (let vertex = 0; vertex < t.length; vertex++) {
      t[vertex] = x[vertex] * scales[vertex];
      products[vertex] = diagonal[vertex] * t[vertex];
    }
    for (let edge = 0; edge < offDiagonal.length; edge++) {
      const a = ends[2 * edge];
      const b = ends[2 * edge + 1];
      products[a] += offDiagonal[edge] * t[b];
      products[b] += offDiagonal[edge] * t[a];
    }
  }

  private measure(): void {
    const { areas, volumes, distances: t, products } = this;
    const { geometry, areaGradient, volumeGradient } = this.expansion;
    const { cellOf } = geometry.mesh;
    for (let cell = 0; cell < areas.length; cell++) {
      areas[cell] = geometry.areas[cell];
      volumes[cell] = geometry.volumes[cell];
    }
    for (let vertex = 0; vertex < t.length; vertex++) {
      areas[cellOf[vertex]] += (areaGradient[vertex] + products[vertex] / 2) * t[vertex];
      volumes[cellOf[vertex]] += volumeGradient[vertex] * t[vertex];
    }
  }

  /** Adds the objective's derivatives by t to the penalty's, and converts the sum to derivatives by x. */
  private addObjectiveGradient({ tensions, pressures }: ObjectiveGradient, gradient: Float64Array): void {
    const { products, scales } = this;
    const { geometry, areaGradient, volumeGradient } = this.expansion;
    const { cellOf } = geometry.mesh;
    for (let vertex = 0; vertex < gradient.length; vertex++) {
      const cell = cellOf[vertex];
      const derivative =
        tensions[cell] * (areaGradient[vertex] + products[vertex]) - pressures[cell] * volumeGradient[vertex];
      gradient[vertex] = scales[vertex] * (gradient[vertex] + derivative);
    }
  }
}
