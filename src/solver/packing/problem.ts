import type { Balls, Job, Solution } from '../core/job.js';
import type { Region, WallHit } from '../core/region.js';
import type { EmptyBall } from '../geometry/empty-balls.js';
import type { Vec3 } from '../geometry/vector.js';
import { sum, unitBallMeasure } from '../numerics/scalars.js';
import { cellKey } from './cell-keys.js';
import { WORK_PER_WALL_HIT, WORK_PER_YIELD } from './parameters.js';

/** The largest density of equal balls in unbounded space, by dimension (Thue; Hales). */
export const MAX_DENSITY = { 2: Math.PI / Math.sqrt(12), 3: Math.PI / Math.sqrt(18) };
/** Balls of a given radius may overlap by this much, in unit lengths, so that an exact fit counts. */
export const FIT_TOLERANCE = 1e-12;

export type PackingState = { balls: Balls; placed?: number[] };
export type PackingSolution = Solution & PackingState;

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
  /** Given radii over `meanSize`. Equal balls have none. */
  readonly sizes?: Float64Array;
  /** The radius of a ball of the given balls' mean measure. They fit as given if the common factor reaches it. */
  readonly meanSize: number;
  /** The margin grows by this much with each unit of the common factor. */
  readonly marginPerFactor: number;
  /** Chooses among the search's sets of parameters. */
  readonly kind: 'convex' | 'withPockets' | 'givenSizes';
  readonly longestAxis: number;
  /** Set where the centres are confined to one component. */
  readonly component?: Component;
  /** The least and the greatest corner of the bounding box. */
  box: [min: Vec3, max: Vec3];

  private readonly largestSize: number;
  private readonly workPerQuery: number;
  private counter = { work: 0, workAtYield: 0 };

  /** The deadline is ignored until `minWork` is done. Unless `radii` lists them, the balls of a list count as equal. */
  constructor(
    readonly job: Job,
    private readonly minWork = 0,
    readonly radii: readonly number[] = job.spec.radii?.slice(0, 1) ?? [1],
  ) {
    const { region, spec } = job;
    this.region = region;
    this.dimension = region.dimension;
    // To find a container, the domain is kept, and the factor shrinks the gap and the margin with the radii. So each
    // ball takes in half the gap. What stays fixed allows for the rounding of the centres when they are scaled back.
    const isContainer = spec.objective === 'container';
    const padding = isContainer ? spec.gap / 2 : 0;
    const meanMeasure = sum(radii.map((radius) => (radius + padding) ** region.dimension)) / radii.length;
    this.meanSize = meanMeasure ** (1 / region.dimension);
    this.gap = isContainer ? 2 * region.roundoff : spec.gap;
    this.margin = isContainer ? region.roundoff : spec.margin;
    this.marginPerFactor = isContainer && !region.periodic ? (spec.margin - padding) / this.meanSize : 0;
    if (radii.some((radius) => radius !== radii[0])) {
      this.sizes = Float64Array.from(radii, (radius) => (radius + padding) / this.meanSize);
    }
    this.largestSize = Math.max(...(this.sizes ?? [1]));
    this.variableRadii = spec.objective === 'product' || spec.objective === 'sum';
    this.equalRadii = !this.variableRadii && !this.sizes;
    this.kind = this.sizes ? 'givenSizes' : region.convex || region.periodic ? 'convex' : 'withPockets';
    this.longestAxis = region.size.indexOf(Math.max(...region.size));
    this.box = [[0, 0, 0], region.size];
    const walls = region.dimension === 2 ? region.walls.length : region.faceted ? region.surface.triangles.length : 1;
    this.workPerQuery = Math.ceil(2 + Math.log2(1 + walls) ** 2 / 2);
  }

  /** Budgets count work and not time, so that a seeded run is repeatable. */
  get work(): number {
    return this.counter.work;
  }

  set work(work: number) {
    this.counter.work = work;
  }

  /** The problem for balls of these radii. The two share one count of work. */
  withRadii(radii: readonly number[]): PackingProblem {
    const problem = new PackingProblem(this.job, this.minWork, radii);
    problem.counter = this.counter;
    return problem;
  }

  shouldStop(): boolean {
    return this.work >= this.minWork && this.job.shouldStop();
  }

  /** Whether to await `job.yield()`, which costs too much to await in every pass of a short loop. */
  isYieldDue(): boolean {
    if (this.work < this.counter.workAtYield + WORK_PER_YIELD) return false;
    this.counter.workAtYield = this.work;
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

  /** The radii of k balls at this common factor. */
  radiiFor(k: number, factor: number): Float64Array {
    return this.sizes?.map((size) => size * factor) ?? new Float64Array(k).fill(factor);
  }

  /** The least distance from the centre of a ball of this radius to the walls. */
  insetOf(ball: number, radius: number): number {
    return radius + this.margin + (this.marginPerFactor * radius) / this.sizeOf(ball);
  }

  /** An upper bound on the common radius or factor of k balls, from the bounding box and from the domain's measure. */
  radiusBound(k: number): number {
    const { region, dimension, gap, largestSize, marginPerFactor } = this;
    const halfWidth = Math.min(...region.size.slice(0, dimension)) / 2;
    const radiusIn = (measure: number): number => (measure / (k * unitBallMeasure(dimension))) ** (1 / dimension);
    const byMeasure = radiusIn(region.measure * (region.periodic && this.equalRadii ? MAX_DENSITY[dimension] : 1));
    if (region.periodic) return Math.min((halfWidth - gap / 2) / largestSize, byMeasure - (this.sizes ? 0 : gap / 2));
    // With a negative margin the balls reach past the walls, and past the unit box by no more than that.
    const overhang = Math.max(0, -marginPerFactor);
    const byUnitBox = 1 / Math.max(0, 1 / radiusIn(1) - 2 * overhang);
    return Math.min((halfWidth - this.margin) / (largestSize + marginPerFactor), byMeasure / (1 - overhang), byUnitBox);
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
