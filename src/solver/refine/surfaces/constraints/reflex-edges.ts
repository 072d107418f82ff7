import { cacheKey } from '../../../core/cache.js';
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { PolyhedralRegion } from '../../../domain/solid/polyhedron.js';
import { labelPieces, nextHalfEdge, triangleOf, verticesOf } from '../../../geometry/half-edges.js';
import { cross, dot, minus, normalised, plus, setVector, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { LinearBvh } from '../mesh/linear-bvh.js';
import { CREASE_MAX_COSINE } from '../parameters.js';
import { clearanceOf } from './walls.js';

/** Faces that meet at a smaller angle are coplanar, up to rounding. */
const COPLANAR_TOLERANCE = 1e-12;

/** The reflex edges of a domain. Nothing else can penetrate a triangle whose vertices are inside. */
export interface ReflexEdges {
  /** Two points for each. */
  ends: Float64Array;
  /** For each, the mean of its two faces' normals, which points out of the domain. */
  normals: Float64Array;
  tree: LinearBvh;
  /** How far shapes stay from them. */
  clearance: number;
}

interface WallFeatures {
  all: ReflexEdges;
  /** Those that are sharp enough to give the mesh a crease. */
  sharp: ReflexEdges;
  wallPoints: Vec3[];
}

const WALL_FEATURES = cacheKey<WallFeatures>('wall features');

/** For a non-convex domain only. */
export async function wallFeaturesOf(scheduler: Scheduler, region: SolidRegion): Promise<WallFeatures> {
  return region.cache.get(WALL_FEATURES) ?? region.cache.set(WALL_FEATURES, await findWallFeatures(scheduler, region));
}

/** One point on each connected piece of the walls, to detect a cell that encloses the whole piece. */
export async function wallPointsOf(scheduler: Scheduler, region: SolidRegion): Promise<Vec3[]> {
  return region.convex ? [] : (await wallFeaturesOf(scheduler, region)).wallPoints;
}

async function findWallFeatures(scheduler: Scheduler, region: SolidRegion): Promise<WallFeatures> {
  // Only a polyhedron can be non-convex.
  const { surface, twin } = region as PolyhedralRegion;
  const { positions, triangles } = surface;
  const faceNormals = new Float64Array(triangles.length);
  await chunkedLoop(scheduler, triangles.length / 3, (triangle) => {
    const [a, b, c] = verticesOf(triangles, triangle).map((vertex) => vectorAt(positions, vertex));
    setVector(faceNormals, triangle, normalised(cross(minus(b, a), minus(c, a))));
  });
  const [all, sharp] = [0, 1].map((): Record<'ends' | 'normals', number[]> => ({ ends: [], normals: [] }));
  await chunkedLoop(scheduler, triangles.length, (halfEdge) => {
    if (twin[halfEdge] > halfEdge) return;
    const [a, b] = [vectorAt(positions, triangles[halfEdge]), vectorAt(positions, triangles[nextHalfEdge(halfEdge)])];
    const left = vectorAt(faceNormals, triangleOf(halfEdge));
    // Pieces touch along a non-manifold edge, which counts as a reflex edge of each face.
    const right = twin[halfEdge] < 0 ? left : vectorAt(faceNormals, triangleOf(twin[halfEdge]));
    if (twin[halfEdge] >= 0 && dot(cross(right, left), normalised(minus(b, a))) < COPLANAR_TOLERANCE) return;
    for (const { ends, normals } of dot(left, right) < CREASE_MAX_COSINE ? [all, sharp] : [all]) {
      ends.push(...a, ...b);
      normals.push(...normalised(plus(left, right)));
    }
  });
  const index = async ({ ends, normals }: typeof all): Promise<ReflexEdges> => {
    const points = new Float64Array(ends);
    const tree = await LinearBvh.build(scheduler, points, 2);
    return { ends: points, normals: new Float64Array(normals), tree, clearance: clearanceOf(region) };
  };
  await scheduler.yield();
  const pieces = labelPieces(surface);
  const wallPoints = Array.from(
    pieces.filter((piece, vertex) => piece === vertex),
    (vertex) => vectorAt(positions, vertex),
  );
  await scheduler.yield();
  return { all: await index(all), sharp: await index(sharp), wallPoints };
}
