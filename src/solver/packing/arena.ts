import type { Job } from '../core/job.js';
import type { Region } from '../core/region.js';
import type { Vec3 } from '../geometry/vector.js';
import { unitBallMeasure } from '../numerics/scalars.js';

/** The share of space that equal balls can cover, by dimension (Thue; Hales). */
export const DENSEST = { 2: Math.PI / Math.sqrt(12), 3: Math.PI / Math.sqrt(18) };
/** The work of each wall that the region reports, beyond that of the question. */
export const WORK_PER_HIT = 4;
/** About a millisecond. */
const WORK_PER_BREATH = 20_000;

/**
 * The rules of a packing in unit lengths, and the count of the work done under them. The unit of work is what one
 * ball costs in one step of a relaxation.
 */
export class Arena {
  readonly job: Job;
  readonly region: Region;
  readonly dimension: 2 | 3;
  readonly gap: number;
  readonly margin: number;
  /** The radius that is asked for, where the question is how many fit. */
  readonly radius?: number;
  /** Whether all balls share one radius. */
  readonly equal: boolean;
  /** The work of one question to the region. */
  readonly wallWork: number;
  /** Two opposite corners, between which all the room lies. */
  box: [min: Vec3, max: Vec3];
  work = 0;
  /** Whether the time was up at the last breath. */
  stopped = false;

  private readonly leastWork: number;
  private nextBreath = 0;

  /** The time limit is not heeded before `leastWork` is done. */
  constructor(job: Job, leastWork = 0) {
    const { region, spec } = job;
    this.job = job;
    this.region = region;
    this.dimension = region.dimension;
    this.gap = spec.gap;
    this.margin = spec.margin;
    this.radius = spec.radius;
    this.equal = spec.objective !== 'product';
    this.wallWork = wallWork(region);
    this.box = [[0, 0, 0], region.size];
    this.leastWork = leastWork;
  }

  get needsBreath(): boolean {
    return this.work >= this.nextBreath;
  }

  async breathe(): Promise<void> {
    this.nextBreath = this.work + WORK_PER_BREATH;
    await this.job.yield();
    this.stopped = this.work >= this.leastWork && this.job.shouldStop();
  }

  /** No k equal balls are larger than this: they must fit the bounding box, and the domain's measure. */
  radiusBound(k: number): number {
    const { region, dimension, gap } = this;
    const halfWidth = Math.min(...region.size.slice(0, dimension)) / 2;
    const covering = (share: number): number =>
      ((share * region.measure) / (k * unitBallMeasure(dimension))) ** (1 / dimension);
    if (!region.periodic) return Math.min(halfWidth - this.margin, covering(1));
    return Math.min(halfWidth, covering(this.equal ? DENSEST[dimension] : 1)) - gap / 2;
  }

  /** The room that a ball has at this point: the distance to the walls, less the margin. */
  roomAt(point: Vec3): number {
    this.work += this.wallWork;
    return this.region.signedDistance(point[0], point[1], point[2]) - this.margin;
  }

  /** Point `index` of a flat list. */
  pointOf(points: Float64Array, index: number): Vec3 {
    const at = index * this.dimension;
    return [points[at], points[at + 1], this.dimension === 3 ? points[at + 2] : 0];
  }

  pointsOf(points: Float64Array): Vec3[] {
    return Array.from({ length: points.length / this.dimension }, (_, i) => this.pointOf(points, i));
  }

  flatten(points: Vec3[]): Float64Array {
    const { dimension } = this;
    return new Float64Array(points.length * dimension).map((_, i) => points[Math.floor(i / dimension)][i % dimension]);
  }
}

function wallWork(region: Region): number {
  const pieces = region.dimension === 2 ? region.walls.length : region.faceted ? region.surface.triangles.length : 1;
  return Math.ceil(2 + Math.log2(1 + pieces) ** 2 / 2);
}
