import { createWallHit, type PlaneRegion, type WallRing } from '../../core/region.js';
import type { Vec3 } from '../../geometry/vector.js';
import { FIT_TOLERANCE, PackingProblem } from '../problem.js';

/** The packing problem of one connected piece of a plane domain, as far as lattices need it. */
class PieceProblem extends PackingProblem {
  private readonly hit = createWallHit();

  constructor(
    whole: PackingProblem,
    private readonly rings: WallRing[],
  ) {
    super(whole.job);
    const { walls } = whole.region as PlaneRegion;
    const extremes = rings
      .flatMap(({ first, count }) => walls.slice(first, first + count))
      .flatMap((wall) => [0, ...wall.extremes()].map((t) => wall.pointAt(t)));
    const corner = (pick: typeof Math.min): Vec3 => [
      ...extremes.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]),
      0,
    ];
    this.box = [corner(Math.min), corner(Math.max)];
  }

  /** A point of another piece is at least as far from this piece as from its own walls. */
  override freeRadius(point: Vec3): number {
    const radius = super.freeRadius(point, this.hit);
    const { wall, signedDistance } = this.hit;
    const isOwnWall = this.rings.some(({ first, count }) => wall >= first && wall < first + count);
    return isOwnWall ? radius : -Math.abs(signedDistance) - this.margin;
  }

  contains(point: Vec3): boolean {
    const [min, max] = this.box;
    const inBox = point[0] >= min[0] && point[0] <= max[0] && point[1] >= min[1] && point[1] <= max[1];
    return inBox && this.freeRadius(point) > -this.margin;
  }
}

/** The pieces of a plane domain that has several, except those whose bounding box is too small for this radius. */
export function pieceProblems(problem: PackingProblem, radius: number): PieceProblem[] {
  const ringsOf: WallRing[][] = [];
  if (problem.region.dimension === 2) for (const ring of problem.region.rings) (ringsOf[ring.piece] ??= []).push(ring);
  const pieces = ringsOf.length > 1 ? ringsOf.map((rings) => new PieceProblem(problem, rings)) : [];
  const minWidth = 2 * (radius + problem.margin - FIT_TOLERANCE);
  return pieces.filter(({ box: [min, max] }) => max[0] - min[0] >= minWidth && max[1] - min[1] >= minWidth);
}
