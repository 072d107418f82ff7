import { createWallHit, type PlaneRegion } from '../../core/region.js';
import { WALL_SKIN, WORK_PER_LISTED_ARC } from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import {
  ARC_STRIDE,
  arcSplineOf,
  CURVATURE,
  END,
  END_TANGENT,
  PREVIOUS_TANGENT,
  START,
  START_TANGENT,
  type ArcSpline,
} from './arc-spline.js';

// The layout of a ball's anchor: the centre at which its list was built, the signed distance there, and the list's reach.
const DISTANCE = 2;
const REACH = 3;
const ANCHOR_STRIDE = 4;

/**
 * The wall penalty of any plane domain. Each ball has a Verlet list of the arcs that it may touch, so the cost does not
 * grow with the outline.
 *
 * Along the walls that face a ball, the squared overlap is added at each local minimum of the distance, and subtracted
 * at each local maximum. The two appear in pairs, so the penalty stays smooth where a ball rolls from one side of a
 * polygon onto the next, which a sum over the minima alone does not.
 */
export class ArcPenalty {
  private readonly spline: ArcSpline;
  private readonly skin: number;
  private readonly anchors: Float64Array;
  /** For each ball, the offsets of its arcs. */
  private readonly lists: number[][];
  private readonly hit = createWallHit();

  constructor(
    private readonly problem: PackingProblem,
    private readonly region: PlaneRegion,
    k: number,
    lengthScale: number,
  ) {
    this.spline = arcSplineOf(region);
    this.skin = WALL_SKIN * lengthScale;
    this.anchors = new Float64Array(ANCHOR_STRIDE * k).fill(NaN);
    this.lists = Array.from({ length: k }, () => []);
  }

  accumulate(
    centres: Float64Array,
    radii: Float64Array,
    margin: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number {
    const { anchors, skin, hit } = this;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += ANCHOR_STRIDE) {
      const inset = radii[ball] + margin;
      const moved = Math.sqrt((centres[2 * ball] - anchors[at]) ** 2 + (centres[2 * ball + 1] - anchors[at + 1]) ** 2);
      if (moved + inset <= anchors[at + DISTANCE]) continue;
      // The list holds only while the centre is surely inside.
      if (!(moved < skin && moved < anchors[at + DISTANCE] && moved + inset < anchors[at + REACH])) {
        this.moveAnchor(ball, centres[2 * ball], centres[2 * ball + 1], inset + skin);
      }
      if (anchors[at + DISTANCE] > 0) {
        squares += this.accumulateArcs(ball, centres, inset, gradient, overlaps);
      } else {
        const overlap = Math.max(0, inset - hit.signedDistance);
        squares += overlap * overlap;
        overlaps[ball] += overlap;
        gradient[2 * ball] -= overlap * hit.nx;
        gradient[2 * ball + 1] -= overlap * hit.ny;
      }
    }
    return squares;
  }

  private accumulateArcs(
    ball: number,
    centres: Float64Array,
    inset: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number {
    const { arcs } = this.spline;
    const list = this.lists[ball];
    const x = centres[2 * ball];
    const y = centres[2 * ball + 1];
    let squares = 0;
    for (let n = 0; n < list.length; n++) {
      const at = list[n];
      const dx = x - arcs[at + START];
      const dy = y - arcs[at + START + 1];
      const ux = arcs[at + START_TANGENT];
      const uy = arcs[at + START_TANGENT + 1];
      const wx = arcs[at + PREVIOUS_TANGENT];
      const wy = arcs[at + PREVIOUS_TANGENT + 1];
      const square = dx * dx + dy * dy;
      // Whether the distance is falling as the wall reaches the arc, as it starts along it, and at its end.
      const fallsBefore = dx * wx + dy * wy > 0;
      const fallsAtStart = dx * ux + dy * uy > 0;
      const fallsAtEnd = aheadOf(arcs, at + END, at + END_TANGENT, x, y) > 0;

      if (fallsBefore !== fallsAtStart && square < inset * inset && (ux + wx) * dy >= (uy + wy) * dx) {
        const distance = Math.sqrt(square);
        const overlap = fallsBefore ? inset - distance : distance - inset;
        squares += overlap * Math.abs(overlap);
        overlaps[ball] += overlap;
        gradient[2 * ball] -= (overlap * dx) / distance;
        gradient[2 * ball + 1] -= (overlap * dy) / distance;
      }
      if (fallsAtStart === fallsAtEnd) continue;
      // (mx, my) is the curvature times the vector to the arc's centre, and stays finite on a line.
      const curvature = arcs[at + CURVATURE];
      const mx = -uy - curvature * dx;
      const my = ux - curvature * dy;
      const m = Math.sqrt(mx * mx + my * my);
      const distance = fallsAtStart ? (2 * (ux * dy - uy * dx) - curvature * square) / (1 + m) : (1 + m) / curvature;
      if (!(distance >= 0 && distance < inset)) continue;
      const overlap = inset - distance;
      const factor = m && overlap / m;
      squares += fallsAtStart ? overlap * overlap : -overlap * overlap;
      overlaps[ball] += fallsAtStart ? overlap : -overlap;
      gradient[2 * ball] -= factor * mx;
      gradient[2 * ball + 1] -= factor * my;
    }
    this.problem.work += WORK_PER_LISTED_ARC * list.length;
    return squares;
  }

  /** Lists the arcs within `reach` on which the distance can have an extremum while the ball stays within the skin. */
  private moveAnchor(ball: number, x: number, y: number, reach: number): void {
    const { problem, anchors, skin } = this;
    const { arcs, offsets } = this.spline;
    const distance = problem.signedDistance(x, y, 0, this.hit);
    anchors[ANCHOR_STRIDE * ball] = x;
    anchors[ANCHOR_STRIDE * ball + 1] = y;
    anchors[ANCHOR_STRIDE * ball + DISTANCE] = distance;
    anchors[ANCHOR_STRIDE * ball + REACH] = reach;
    const list: number[] = (this.lists[ball] = []);
    if (!(distance > 0 && distance < reach)) return;
    for (const wall of this.region.wallsIn(x - reach, y - reach, x + reach, y + reach)) {
      for (let at = offsets[wall]; at < offsets[wall + 1]; at += ARC_STRIDE) {
        const before = aheadOf(arcs, at + START, at + PREVIOUS_TANGENT, x, y);
        const atStart = aheadOf(arcs, at + START, at + START_TANGENT, x, y);
        const atEnd = aheadOf(arcs, at + END, at + END_TANGENT, x, y);
        if (Math.min(before, atStart, atEnd) > skin || Math.max(before, atStart, atEnd) < -skin) continue;
        const dx = x - arcs[at + START];
        const dy = y - arcs[at + START + 1];
        const chordSquare = (arcs[at + END] - arcs[at + START]) ** 2 + (arcs[at + END + 1] - arcs[at + START + 1]) ** 2;
        if (Math.sqrt(dx * dx + dy * dy) < reach + Math.sqrt(chordSquare)) list.push(at);
      }
      problem.work += (WORK_PER_LISTED_ARC * (offsets[wall + 1] - offsets[wall])) / ARC_STRIDE;
    }
  }
}

/** How far (x, y) lies ahead of a point of an arc, along a tangent. */
function aheadOf(arcs: Float64Array, point: number, tangent: number, x: number, y: number): number {
  return (x - arcs[point]) * arcs[tangent] + (y - arcs[point + 1]) * arcs[tangent + 1];
}
