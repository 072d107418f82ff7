// The ends of the borders slide along the walls. The objective has a kink at each corner, so a step stops an end there,
// and an active-set rule decides whether it stays. Two ends never pass each other.
import { clamp } from '../../../numerics/scalars.js';
import { nextAlongWalls } from '../network/cycles.js';
import type { ArcModel, ModelNode } from './model.js';
import type { NewtonSystem } from './newton-system.js';
import { heuristics } from '../parameters.js';
import type { WallPolygon } from '../network/walls.js';

/** An end stops this far from a corner, so that it is plain which wall it is on. */
export const CORNER_CLEARANCE = 1e-10;

export interface WallEnd {
  node: ModelNode;
  ring: WallPolygon;
  slot: number;
  /** Its arc length at the start, and the length of wall from there to the next end. */
  firstAt: number;
  firstGap: number;
  next: WallEnd;
  /** Where it is at a corner: the direction along the wall, 1 or −1, in which that lies. Otherwise 0. */
  cornerSide: number;
  /** Bounds on its unknown for one step. A corner between two ends bounds both, and is otherwise infinite. */
  lower: number;
  upper: number;
}

export class WallEnds {
  readonly ends: WallEnd[];

  constructor(private readonly model: ArcModel) {
    const onWalls = model.nodes.filter(({ ring }) => ring);
    const byNode = new Map(
      onWalls.map((node) => {
        const end = { node, ring: node.ring, slot: node.slot, firstAt: node.node.wall!.at };
        return [
          node.node,
          { ...end, firstGap: 0, next: undefined, cornerSide: 0, lower: 0, upper: 0 } as never as WallEnd,
        ];
      }),
    );
    for (const [node, next] of nextAlongWalls(byNode.keys(), model.problem.walls))
      Object.assign(byNode.get(node)!, { next: byNode.get(next.node), firstGap: next.length });
    this.ends = [...byNode.values()];
  }

  /** The length of wall up to the next end. */
  gapAfter({ firstGap, slot, next }: WallEnd): number {
    return firstGap + this.model.x[next.slot] - this.model.x[slot];
  }

  /** Whether this end and the next are at one corner. */
  meetsNext(end: WallEnd): boolean {
    return this.gapAfter(end) < 4 * CORNER_CLEARANCE;
  }

  /**
   * Fixes each end at a corner from which the Lagrangian rises both ways, and moves past its corner each from which it
   * falls on the far side. Tells whether any moved.
   */
  updateActiveSet({ gradient, fixed }: NewtonSystem): boolean {
    const { x } = this.model;
    const meeting = new Set(this.ends.flatMap((end) => (this.meetsNext(end) ? [end, end.next] : [])));
    let moved = false;
    for (const end of this.ends) {
      const { node, ring, slot } = end;
      const at = end.firstAt + x[slot];
      const [before, after] = ring.cornersAround(at);
      const side = after - at < 2 * CORNER_CLEARANCE ? 1 : at - before < 2 * CORNER_CLEARANCE ? -1 : 0;
      end.cornerSide = side;
      fixed[slot] = 0;
      if (side * gradient[slot] >= 0) continue;
      const beyond = (side > 0 ? after : before) + side * CORNER_CLEARANCE;
      const [tangentX, tangentY] = ring.pointAt(beyond).tangent;
      const slope = node.gradientX * tangentX + node.gradientY * tangentY + node.wallSlope;
      if (side * slope < 0 && !meeting.has(end) && heuristics.passCorners) {
        x[slot] = beyond - end.firstAt;
        end.cornerSide = -side;
        moved = true;
      } else {
        fixed[slot] = 1;
      }
    }
    this.updateBounds();
    return moved;
  }

  /** Fixes each end that the step would take into its corner. Tells whether there was any. */
  fixBlocked({ step, fixed }: NewtonSystem): boolean {
    const blocked = this.ends.filter(({ slot, cornerSide }) => cornerSide * step[slot] > 0);
    for (const { slot } of blocked) fixed[slot] = 1;
    return blocked.length > 0;
  }

  /** The length of the step at which the first end reaches a corner. */
  firstBreakpoint(step: Float64Array): number {
    let length = Infinity;
    for (const { ring, slot, firstAt } of this.ends) {
      const at = firstAt + this.model.x[slot];
      if (step[slot]) length = Math.min(length, (ring.cornersAround(at)[step[slot] > 0 ? 1 : 0] - at) / step[slot]);
    }
    return length;
  }

  /** Takes each end back to the last corner that it has reached since the unknowns were `previous`. */
  stopAtCorners(previous: Float64Array): void {
    const { x } = this.model;
    for (const { ring, slot, firstAt, lower, upper } of this.ends) {
      const direction = Math.sign(x[slot] - previous[slot]);
      if (!direction) continue;
      const reached = firstAt + clamp(x[slot], lower, upper) + direction * CORNER_CLEARANCE;
      const corner = ring.cornersAround(reached)[direction > 0 ? 0 : 1] - firstAt;
      if (direction * (corner - previous[slot]) > 0) x[slot] = corner - direction * CORNER_CLEARANCE;
    }
  }

  private updateBounds(): void {
    const { x } = this.model;
    for (const end of this.ends) {
      const [at, gap] = [end.firstAt + x[end.slot], this.gapAfter(end)];
      const [before, after] = end.ring.cornersAround(at + gap / 2).map((corner) => corner - at);
      const nearest = before + after > gap ? before : after;
      const between = nearest > 0 && nearest < gap;
      end.upper = between ? x[end.slot] + nearest : Infinity;
      end.next.lower = between ? x[end.next.slot] + nearest - gap : -Infinity;
    }
  }
}
