import type { Balls, Job, Solution } from '../core/job.js';
import type { Region, WallHit } from '../core/region.js';
import type { EmptyBall } from '../geometry/empty-balls.js';
import type { Vec3 } from '../geometry/vector.js';
import { unitBallMeasure } from '../numerics/scalars.js';
import { cellKey } from './cell-keys.js';
import { WORK_PER_WALL_HIT, WORK_PER_YIELD } from './parameters.js';

/** The largest density of equal balls in unbounded space, by dimension (Thue; Hales). */
export const MAX_DENSITY = { 2: Math.PI / Math.sqrt(12), 3: Math.PI / Math.sqrt(18) };
/** Balls of a given radius may overlap by this much, in unit lengths, so that an exact fit counts. */
export const FIT_TOLERANCE = 1e-12;

export type PackingSolution = Solution & { balls: Balls };

/** A connected component of the set of allowed centres. It is plain data, so that a task can carry it. */
export interface Component {
  /** Holds every ball that is centred in the component. */
  box: [min: Vec3, max: Vec3];
  cellSide: number;
  /** The keys of the grid cells that cover the component, and of their neighbours. They meet no other component. */
  cells: Set<number>;
  samples: EmptyBall[];
}

/** The constraints of a packing, in unit lengths, and a count of the work done on it. */
export class PackingProblem {
  readonly region: Region;
  readonly dimension: 2 | 3;
  readonly gap: number;
  readonly margin: number;
  readonly equalRadii: boolean;
  /** Whether each radius is an unknown. Otherwise the radii are a common factor times the `sizes`. */
  readonly variableRadii: boolean;
  /** Given radii, relative to that of a ball of their mean measure. Equal balls have none. */
  readonly sizes?: Float64Array;
  /** The margin grows by this much with each unit of the common factor. */
  readonly marginPerFactor: number = 0;
  /** Chooses between two sets of parameters. */
  readonly domainKind: 'convex' | 'withPockets';
  readonly longestAxis: number;
  /** Set where the centres are confined to one component. */
  readonly component?: Component;
  /** The least and the greatest corner of the bounding box. */
  box: [min: Vec3, max: Vec3];
  /** Budgets count work and not time, so that a seeded run is repeatable. */
  work = 0;

  private readonly workPerQuery: number;
  private workAtYield = 0;

  /** The deadline is ignored until `minWork` is done. */
  constructor(
    readonly job: Job,
    private readonly minWork = 0,
  ) {
    const { region, spec } = job;
    this.region = region;
    this.dimension = region.dimension;
    this.gap = spec.gap;
    this.margin = spec.margin;
    this.equalRadii = spec.objective === 'equal';
    this.variableRadii = spec.objective === 'product' || spec.objective === 'sum';
    this.domainKind = region.convex || region.periodic ? 'convex' : 'withPockets';
    this.longestAxis = region.size.indexOf(Math.max(...region.size));
    this.box = [[0, 0, 0], region.size];
    const walls = region.dimension === 2 ? region.walls.length : region.faceted ? region.surface.triangles.length : 1;
    this.workPerQuery = Math.ceil(2 + Math.log2(1 + walls) ** 2 / 2);
  }

  shouldStop(): boolean {
    return this.work >= this.minWork && this.job.shouldStop();
  }

  /** Whether to await `job.yield()`, which costs too much to await in every pass of a short loop. */
  isYieldDue(): boolean {
    if (this.work < this.workAtYield + WORK_PER_YIELD) return false;
    this.workAtYield = this.work;
    return true;
  }

  /** Whether a centre belongs to this problem, and not to another component's. */
  admits(point: Vec3): boolean {
    const { component } = this;
    return !component || component.cells.has(cellKey(point, component.cellSide));
  }

  admitsAll({ centres }: Balls): boolean {
    return !this.component || this.pointsOf(centres).every((point) => this.admits(point));
  }

  sizeOf(ball: number): number {
    return this.sizes ? this.sizes[ball] : 1;
  }

  /** The least distance from the centre of a ball of this radius to the walls. */
  insetOf(ball: number, radius: number): number {
    return radius + this.margin + (this.marginPerFactor * radius) / this.sizeOf(ball);
  }

  /** An upper bound on the radius of k equal balls, from the bounding box and from the domain's measure. */
  radiusBound(k: number): number {
    const { region, dimension, gap } = this;
    const halfWidth = Math.min(...region.size.slice(0, dimension)) / 2;
    const radiusAt = (density: number): number =>
      ((density * region.measure) / (k * unitBallMeasure(dimension))) ** (1 / dimension);
    if (!region.periodic) return Math.min(halfWidth - this.margin, radiusAt(1));
    return Math.min(halfWidth, radiusAt(this.equalRadii ? MAX_DENSITY[dimension] : 1)) - gap / 2;
  }

  /** The largest radius that the walls and the margin allow at this point. It is 1-Lipschitz. */
  freeRadius(point: Vec3, hit?: WallHit): number {
    return this.signedDistance(point[0], point[1], point[2], hit) - this.margin;
  }

  /** `Region.signedDistance`, with its work counted. */
  signedDistance(x: number, y: number, z: number, hit?: WallHit): number {
    this.work += this.workPerQuery;
    return this.region.signedDistance(x, y, z, hit);
  }

  /** `Region.nearWalls`, with its work counted. */
  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    const count = this.region.nearWalls(x, y, z, reach, hits);
    this.work += this.workPerQuery + count * WORK_PER_WALL_HIT;
    return count;
  }

  /** The walls within `reach` of a point, nearest first. */
  sortedWalls(point: Vec3, reach: number, hits: WallHit[] = []): WallHit[] {
    const near = hits.slice(0, this.nearWalls(point[0], point[1], point[2], reach, hits));
    return near.length > 1 ? near.sort((a, b) => a.signedDistance - b.signedDistance) : near;
  }

  /** Point `index` of a flat list of coordinates. */
  pointOf(coordinates: Float64Array, index: number): Vec3 {
    const at = index * this.dimension;
    return [coordinates[at], coordinates[at + 1], this.dimension === 3 ? coordinates[at + 2] : 0];
  }

  pointsOf(coordinates: Float64Array): Vec3[] {
    const points: Vec3[] = [];
    for (let i = 0; i * this.dimension < coordinates.length; i++) points.push(this.pointOf(coordinates, i));
    return points;
  }

  flatten(points: Vec3[]): Float64Array {
    const { dimension } = this;
    const coordinates = new Float64Array(points.length * dimension);
    for (let i = 0; i < points.length; i++) {
      for (let axis = 0; axis < dimension; axis++) coordinates[i * dimension + axis] = points[i][axis];
    }
    return coordinates;
  }

  equalBalls(points: Vec3[], radius: number): Balls {
    return { centres: this.flatten(points), radii: new Float64Array(points.length).fill(radius) };
  }
}
