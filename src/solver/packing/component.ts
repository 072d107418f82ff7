// The problem of one component of the set of allowed centres, which the search fills without regard to the others.
import type { Job } from '../core/job.js';
import { minus } from '../geometry/vector.js';
import { product, unitBallMeasure } from '../numerics/scalars.js';
import { PackingProblem, type Component } from './problem.js';

export class ComponentProblem extends PackingProblem {
  constructor(
    job: Job,
    override readonly component: Component,
  ) {
    super(job);
    this.box = component.box;
  }

  override radiusBound(k: number): number {
    const { dimension, box } = this;
    const measure = product(minus(box[1], box[0]).slice(0, dimension));
    return Math.min(super.radiusBound(k), (measure / (k * unitBallMeasure(dimension))) ** (1 / dimension));
  }
}
