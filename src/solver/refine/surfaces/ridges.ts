import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import type { FacetedRegion } from '../../domain/solid/faceted.js';
import { nextHalfEdge, triangleOf } from '../../geometry/half-edges.js';
import { cross, dot, minus, normalised, plus, type Vec3 } from '../../geometry/vector.js';
import { BoxTree } from './box-tree.js';
import { labelPieces, verticesOf } from './mesh.js';
import { at, put } from './vector.js';
import { clearanceOf } from './walls.js';

/** Faces that meet at a smaller angle than this are one plane, but for rounding. */
const FLAT = 1e-12;
/** A ridge is sharp where the cosine between its faces' normals is below this. */
const SHARP = 0.95;

/** The reflex edges of a domain: all that can poke into a triangle whose corners are inside. */
export interface Ridges {
  /** Two points for each. */
  ends: Float64Array;
  /** For each, the mean of its two faces' normals, which leads out of the domain. */
  normals: Float64Array;
  tree: BoxTree;
  /** How far shapes stay from them. */
  clearance: number;
}

interface Relief {
  all: Ridges;
  /** Those that are worth a crease in the mesh. */
  sharp: Ridges;
  landmarks: Vec3[];
}

const known = new WeakMap<SolidRegion, Relief>();

export async function ridgesOf(scheduler: Scheduler, region: SolidRegion): Promise<Relief> {
  const ridges = known.get(region) ?? (await findRidges(scheduler, region));
  known.set(region, ridges);
  return ridges;
}

/** One point on each connected piece of the walls that a cell could swallow whole. */
export async function landmarksOf(scheduler: Scheduler, region: SolidRegion): Promise<Vec3[]> {
  return region.convex ? [] : (await ridgesOf(scheduler, region)).landmarks;
}

async function findRidges(scheduler: Scheduler, region: SolidRegion): Promise<Relief> {
  // Only a mesh can fail to be convex.
  const { surface, twin } = region as FacetedRegion;
  const { positions, triangles } = surface;
  const faceNormals = new Float64Array(triangles.length);
  await chunkedLoop(scheduler, triangles.length / 3, (triangle) => {
    const [a, b, c] = verticesOf(triangles, triangle).map((vertex) => at(positions, vertex));
    put(faceNormals, triangle, normalised(cross(minus(b, a), minus(c, a))));
  });
  const [all, sharp] = [0, 1].map((): Record<'ends' | 'normals', number[]> => ({ ends: [], normals: [] }));
  await chunkedLoop(scheduler, triangles.length, (side) => {
    if (twin[side] > side) return;
    const [a, b] = [at(positions, triangles[side]), at(positions, triangles[nextHalfEdge(side)])];
    const left = at(faceNormals, triangleOf(side));
    // An edge with no single twin is where pieces touch, and counts as a ridge of each face.
    const right = twin[side] < 0 ? left : at(faceNormals, triangleOf(twin[side]));
    if (twin[side] >= 0 && dot(cross(right, left), normalised(minus(b, a))) < FLAT) return;
    for (const { ends, normals } of dot(left, right) < SHARP ? [all, sharp] : [all]) {
      ends.push(...a, ...b);
      normals.push(...normalised(plus(left, right)));
    }
  });
  const index = async ({ ends, normals }: typeof all): Promise<Ridges> => {
    const points = new Float64Array(ends);
    const tree = await BoxTree.over(scheduler, points, 2);
    return { ends: points, normals: new Float64Array(normals), tree, clearance: clearanceOf(region) };
  };
  await scheduler.yield();
  const pieces = labelPieces(surface);
  const landmarks = Array.from(
    pieces.filter((piece, vertex) => piece === vertex),
    (vertex) => at(positions, vertex),
  );
  await scheduler.yield();
  return { all: await index(all), sharp: await index(sharp), landmarks };
}
