import { createWallHit, type PlaneRegion, type WallRing } from '../../core/region.js';
import type { Vec3 } from '../../geometry/vector.js';
import { Arena } from '../arena.js';
import { EXACT_FIT } from './lattice.js';

/** One connected piece of a plane domain, as if the others were not there. */
export class PieceArena extends Arena {
  private readonly hit = createWallHit();

  constructor(
    whole: Arena,
    private readonly rings: WallRing[],
  ) {
    super(whole.job);
    const { walls } = whole.region as PlaneRegion;
    const rim = rings
      .flatMap(({ first, count }) => walls.slice(first, first + count))
      .flatMap((wall) => [0, ...wall.extremes()].map((t) => wall.pointAt(t)));
    const corner = (pick: typeof Math.min): Vec3 => [...rim.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]), 0];
    this.box = [corner(Math.min), corner(Math.max)];
  }

  /** A point of another piece is at least as far from this one as from its own walls. */
  override roomAt(point: Vec3): number {
    this.work += this.wallWork;
    const depth = this.region.signedDistance(...point, this.hit);
    const { wall } = this.hit;
    const own = this.rings.some(({ first, count }) => wall >= first && wall < first + count);
    return (own ? depth : -Math.abs(depth)) - this.margin;
  }

  /** Those of these things whose points lie in this piece. */
  within<Thing>(things: Thing[], pointOf: (thing: Thing) => Vec3): Thing[] {
    const [[minX, minY], [maxX, maxY]] = this.box;
    return things.filter((thing) => {
      const point = pointOf(thing);
      const inBox = point[0] >= minX && point[0] <= maxX && point[1] >= minY && point[1] <= maxY;
      return inBox && this.roomAt(point) > -this.margin;
    });
  }
}

/** The pieces of a plane domain that has several, but for those that are plainly too small for a ball of this radius. */
export function piecesOf(arena: Arena, radius: number): PieceArena[] {
  const rings: WallRing[][] = [];
  if (arena.region.dimension === 2) for (const ring of arena.region.rings) (rings[ring.piece] ??= []).push(ring);
  const pieces = rings.length > 1 ? rings.map((own) => new PieceArena(arena, own)) : [];
  const least = 2 * (radius + arena.margin - EXACT_FIT);
  return pieces.filter(({ box: [min, max] }) => max[0] - min[0] >= least && max[1] - min[1] >= least);
}
