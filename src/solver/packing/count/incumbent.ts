import type { Vec3 } from '../../geometry/vector.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import { PointGrid } from './point-grid.js';

/** The most centres found so far, kept by component so that each can be replaced alone. */
export class Incumbent {
  count = 0;
  /** Whether the centres of one component have had to give way to those of another. */
  hasConflicts = false;

  private readonly groups = new Map<PackingProblem, Vec3[]>();
  private readonly minDistance: number;
  private readonly grid: PointGrid;

  /** A centre for which `componentAt` gives nothing belongs to the whole problem. */
  constructor(
    private readonly whole: PackingProblem,
    radius: number,
    readonly componentAt: (point: Vec3) => PackingProblem | undefined,
  ) {
    this.minDistance = 2 * radius + whole.gap - 2 * FIT_TOLERANCE;
    this.grid = new PointGrid(whole.dimension, this.minDistance);
  }

  pointsIn(problem: PackingProblem): Vec3[] {
    return problem === this.whole ? [...this.groups.values()].flat() : (this.groups.get(problem) ?? []);
  }

  /** Takes these feasible centres, of one component or of the whole, wherever they are more than the present ones. */
  offer(problem: PackingProblem, points: Vec3[]): void {
    if (problem !== this.whole) return this.offerGroup(problem, points);
    for (const [component, group] of this.groupByComponent(points)) this.offerGroup(component, group);
    if (points.length > this.count) this.prefer(points);
  }

  /** Takes these feasible centres of the whole problem, unless they are fewer than the present ones. */
  prefer(points: Vec3[]): void {
    if (points.length < this.count) return;
    for (const component of this.groups.keys()) this.setGroup(component, []);
    this.groups.clear();
    for (const [component, group] of this.groupByComponent(points)) this.setGroup(component, group);
  }

  private offerGroup(component: PackingProblem, points: Vec3[]): void {
    const present = new Set(this.groups.get(component));
    if (points.length <= present.size) return;
    const kept = points.filter((point) => this.grid.near(point, this.minDistance).every((near) => present.has(near)));
    this.hasConflicts ||= kept.length < points.length;
    if (kept.length > present.size) this.setGroup(component, kept);
  }

  private setGroup(component: PackingProblem, points: Vec3[]): void {
    const present = this.groups.get(component) ?? [];
    for (const point of present) this.grid.delete(point);
    for (const point of points) this.grid.add(point);
    this.groups.set(component, points);
    this.count += points.length - present.length;
  }

  private groupByComponent(points: Vec3[]): Map<PackingProblem, Vec3[]> {
    const groups = new Map<PackingProblem, Vec3[]>();
    for (const point of points) {
      const component = this.componentAt(point) ?? this.whole;
      if (!groups.get(component)?.push(point)) groups.set(component, [point]);
    }
    return groups;
  }
}
