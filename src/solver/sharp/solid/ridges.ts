import type { SolidRegion, Triple } from '../../domain/region.js';
import { nextSide, numberEdges, triangleOf } from '../../domain/solid/edges.js';
import { BoxTree } from './box-tree.js';
import { labelPieces, verticesOf } from './mesh.js';
import { sweep, type Breath } from './sweep.js';
import { cross, dot, minus, plus, unit } from '../../triples.js';
import { at, put } from './vector.js';

/** Faces that meet at a smaller angle than this are one plane, but for rounding. */
const FLAT = 1e-12;

/** The reflex edges of a domain: all that can poke into a triangle whose corners are inside. */
export interface Ridges {
  /** Two points for each. */
  ends: Float64Array;
  /** For each, the mean of its two faces' normals, which leads out of the domain. */
  normals: Float64Array;
  tree: BoxTree;
  landmarks: Triple[];
}

const known = new WeakMap<SolidRegion, Ridges>();

export async function ridgesOf(pace: Breath, region: SolidRegion): Promise<Ridges> {
  const ridges = known.get(region) ?? (await findRidges(pace, region));
  known.set(region, ridges);
  return ridges;
}

/** One point on each connected piece of the walls that a cell could swallow whole. */
export async function landmarksOf(pace: Breath, region: SolidRegion): Promise<Triple[]> {
  return region.convex ? [] : (await ridgesOf(pace, region)).landmarks;
}

async function findRidges(pace: Breath, { surface }: SolidRegion): Promise<Ridges> {
  const { positions, triangles } = surface;
  const { twin } = numberEdges(triangles);
  await pace.breathe();
  const faceNormals = new Float64Array(triangles.length);
  await sweep(pace, triangles.length / 3, (triangle) => {
    const [a, b, c] = verticesOf(triangles, triangle).map((vertex) => at(positions, vertex));
    put(faceNormals, triangle, unit(cross(minus(b, a), minus(c, a))));
  });
  const ends: number[] = [];
  const normals: number[] = [];
  await sweep(pace, triangles.length, (side) => {
    if (twin[side] > side) return;
    const [a, b] = [at(positions, triangles[side]), at(positions, triangles[nextSide(side)])];
    const left = at(faceNormals, triangleOf(side));
    // An edge with no single twin is where pieces touch, and counts as a ridge of each face.
    const right = twin[side] < 0 ? left : at(faceNormals, triangleOf(twin[side]));
    if (twin[side] >= 0 && dot(cross(right, left), unit(minus(b, a))) < FLAT) return;
    ends.push(...a, ...b);
    normals.push(...unit(plus(left, right)));
  });
  const points = new Float64Array(ends);
  const tree = new BoxTree(points, 2);
  await pace.breathe();
  const pieces = labelPieces(surface);
  const landmarks = [...new Set(triangles.filter((vertex) => pieces[vertex] === vertex))].map((vertex) =>
    at(positions, vertex),
  );
  return { ends: points, normals: new Float64Array(normals), tree, landmarks };
}
