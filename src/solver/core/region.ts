// A domain as the numerics see it: moved and scaled so that its bounding box starts at the origin and its longest
// side is 1. These are "unit coordinates". In 2D every z is 0.
import type { TriangleMesh } from '../geometry/half-edges.js';
import type { Vec3 } from '../geometry/vector.js';
import type { DomainCache } from './cache.js';
import type { Domain, Mesh, PlaneDomain } from './types.js';

/** A point of a wall, relative to a query point. */
export interface WallHit {
  /** The distance between the two: positive inside the domain, negative outside. */
  signedDistance: number;
  /** The gradient of the signed distance: a unit vector that points inward. */
  nx: number;
  ny: number;
  nz: number;
  /** Which wall: an index into `walls` in 2D, and a stable number for the face in 3D. */
  wall: number;
  /** In 2D, the parameter of the point along that wall. */
  t: number;
}

export function createWallHit(): WallHit {
  return { signedDistance: 0, nx: 0, ny: 0, nz: 0, wall: 0, t: 0 };
}

/** The hit at this index of a reused list, created on first use. */
export function hitAt(hits: WallHit[], index: number): WallHit {
  return (hits[index] ??= createWallHit());
}

interface RegionBase {
  /** The far corner of the bounding box. */
  readonly size: Vec3;
  /** Whether this is the whole box with opposite sides joined. It then has no walls, and every signed distance is infinite. */
  readonly periodic: boolean;
  readonly convex: boolean;
  /** Area or volume. */
  readonly measure: number;
  /** Length or area of the walls. */
  readonly wallMeasure: number;
  /** How far a point can shift when it is rounded to the domain's own coordinates. */
  readonly roundoff: number;
  readonly cache: DomainCache;
  /** The exact signed distance to the nearest wall, positive inside. Describes that wall in `hit`, if given. */
  signedDistance(x: number, y: number, z: number, hit?: WallHit): number;
  /**
   * Every local minimum of the distance to the walls whose signed distance is below `reach`, so that a ball in a corner
   * finds both sides. A point outside gets at least its nearest wall. Fills `hits` from the start, reusing its objects and
   * adding more where needed, and returns the count. In 2D, a wall that faces away from the point is omitted unless it is
   * that nearest one, and in a convex polygon of few sides each side counts as its whole line, which keeps a penalty smooth.
   */
  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number;
}

/** One smooth curve of a plane domain's boundary. As t runs from 0 to 1 the domain lies on its left. */
export interface Wall {
  /** An `arc` is circular. It, or an `ellipse`, may be a whole ring by itself. */
  readonly kind: 'line' | 'arc' | 'ellipse' | 'bezier';
  readonly length: number;
  pointAt(t: number): [number, number];
  /** The derivative of `pointAt`. */
  velocityAt(t: number): [number, number];
  /** Positive where the domain is convex. It keeps one sign along a wall. */
  curvatureAt(t: number): number;
  /** The parameter of the point nearest to (x, y). */
  nearest(x: number, y: number): number;
  /** The interior parameters, in ascending order, at which x or y has a local extremum. */
  extremes(): number[];
}

/** A closed chain of walls, `walls[first]` to `walls[first + count - 1]`, each ending where the next begins. */
export interface WallRing {
  readonly first: number;
  readonly count: number;
  /** The connected piece of the domain that it bounds. */
  readonly piece: number;
  readonly hole: boolean;
}

export interface PlaneRegion extends RegionBase {
  readonly dimension: 2;
  readonly walls: readonly Wall[];
  readonly rings: readonly WallRing[];
  /** The indices of the walls whose bounding boxes meet this box. */
  wallsIn(minX: number, minY: number, maxX: number, maxY: number): number[];
  /**
   * A polygon for each of `rings`, as x, y, x, y…, that keeps every corner, lies wholly in the domain, and is nowhere
   * further from the wall than `tolerance`: chords where the wall is convex, tangents where it is concave.
   */
  innerPolygons(tolerance: number): Float64Array[];
}

export type { TriangleMesh };

export interface SolidRegion extends RegionBase {
  readonly dimension: 3;
  /** The walls as a closed mesh that faces outward: exact if `faceted`, otherwise inscribed. */
  readonly surface: TriangleMesh;
  readonly faceted: boolean;
  /** The indices of the triangles of `surface` whose bounding boxes meet this box. */
  trianglesIn(min: Vec3, max: Vec3): number[];
}

export type Region = PlaneRegion | SolidRegion;

/** A region, and the map back to the user's coordinates: user = offset + scale × unit. */
export interface NormalisedDomain {
  readonly region: Region;
  readonly offset: Vec3;
  readonly scale: number;
}

/** A normalised domain, with its unit, orientation and warnings. */
export interface ResolvedDomain extends NormalisedDomain {
  /** The domain as JSON. Resolving it again gives the same region. */
  readonly input: string | Domain;
  readonly unit: string | null;
  readonly yDown: boolean;
  readonly warnings: readonly string[];
  /** For a geographic domain: the longitude and latitude of a point in the user's coordinates. */
  readonly toLonLat?: (point: number[]) => number[];
  readonly ground?: Ground;
}

/** What a map of the globe distorts. Lengths on the map and on the ground are in the same unit. */
export interface Ground {
  /** A short length on the map at this point, divided by its length on the ground. */
  scaleAt(x: number, y: number): number;
  /** The area on the ground of polygons: each an outer ring and then its holes, as x, y, x, y… */
  areaOf(polygons: Float64Array[][]): number;
}

/** What it takes to draw a domain. Plain data, in the user's coordinates. */
export type DomainGeometry = {
  min: number[];
  max: number[];
  periodic: boolean;
  unit: string | null;
  measure: number;
} & (
  | {
      dimension: 2;
      /** SVG path data, filled even-odd. */
      path: string;
      yDown: boolean;
      page?: PlaneDomain['page'];
    }
  | {
      dimension: 3;
      surface: Mesh;
      /** The creases, or a few guide lines of a smooth wall: two points, six numbers, for each segment. */
      edges: number[];
    }
);
