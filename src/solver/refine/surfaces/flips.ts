// The two rules by which an edge from a to b, with c on its left and d on its right, becomes one from c to d.
import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { cross, dot, minus, norm, normalised, type Vec3 } from '../../geometry/vector.js';
import { crossesWall } from './crossing.js';
import type { Descent } from './descend.js';
import { HalfEdges } from './half-edges.js';
import type { CellMesh } from './mesh.js';
import { at, between } from './vector.js';

const ALIGNING_PASSES = 3;
/** Aligning leaves no triangle lower than this share of the new edge, and no fold sharper than this cosine. */
const MIN_HEIGHT = 0.03;
const SHARPEST_FOLD = 0.5;
/** A gain below this share of the two triangles' own weight is rounding. */
const MIN_GAIN = 1e-9;
/** Evening out may sharpen a fold by this much in the cosine. */
const FOLD_ALLOWANCE = 0.15;
/** No edge may span more than this share of a periodic box, or its ends' nearest images would change. */
const LONGEST_IN_PERIOD = 0.35;

/** A mesh that is being edited. If `walls` are given, no edit crosses them. */
export interface Workpiece extends Pick<CellMesh, 'positions' | 'period'> {
  edges: HalfEdges;
  walls: SolidRegion | undefined;
}

/**
 * Flips each edge for which tension × Δarea − pressure × Δvolume is negative. Edges then follow the direction in which
 * the surface bends least, which about halves the error for the same triangles. Where something presses on it, an edge stays.
 */
export async function alignEdges(
  scheduler: Scheduler,
  { mesh, pressed, forces: { tensions, pressures } }: Descent,
  walls?: SolidRegion,
): Promise<CellMesh> {
  const edges = new HalfEdges(mesh.triangles, mesh.cellOf.length);
  const piece = { edges, walls, positions: mesh.positions, period: mesh.period };
  const flipIfBetter = (side: number): void => {
    if (!edges.leads(side) || pressed[edges.apex(side)] || pressed[edges.apex(edges.twins[side])]) return;
    const cell = mesh.cellOf[edges.starts[side]];
    const quad = quadAbout(piece, side);
    const [left, right] = facesOf(quad);
    const [first, second] = flippedFacesOf(quad);
    const area = (norm(left) + norm(right)) / 2;
    const gain =
      (pressures[cell] * dot(left, quad.ad)) / 6 - tensions[cell] * ((norm(first) + norm(second)) / 2 - area);
    if (gain <= MIN_GAIN * tensions[cell] * area || dot(normalised(first), normalised(second)) < SHARPEST_FOLD) return;
    if (Math.min(norm(first), norm(second)) > MIN_HEIGHT * norm(minus(quad.ac, quad.ad)) ** 2) flip(piece, side, quad);
  };
  for (let pass = 0; pass < ALIGNING_PASSES; pass++) await chunkedLoop(scheduler, edges.sideCount, flipIfBetter);
  return { ...mesh, triangles: new Uint32Array(edges.starts) };
}

/** Delaunay's rule, which evens out the triangles: flips if the angles at c and d add up to more than π. */
export function flipIfSkewed(piece: Workpiece, side: number): void {
  const quad = quadAbout(piece, side);
  const cosineC = dot(quad.ac, quad.ac) - dot(quad.ac, quad.ab);
  const cosineD = dot(quad.ad, quad.ad) - dot(quad.ad, quad.ab);
  if (cosineC >= 0 && cosineD >= 0) return;
  const [left, right] = facesOf(quad);
  if (cosineC * norm(right) + cosineD * norm(left) >= 0) return;
  const [first, second] = flippedFacesOf(quad);
  if (dot(normalised(first), normalised(second)) > dot(normalised(left), normalised(right)) - FOLD_ALLOWANCE)
    flip(piece, side, quad);
}

interface Quad {
  ab: Vec3;
  ac: Vec3;
  ad: Vec3;
}

function quadAbout({ edges, positions, period }: Workpiece, side: number): Quad {
  const a = edges.starts[side];
  return {
    ab: between(positions, a, edges.end(side), period),
    ac: between(positions, a, edges.apex(side), period),
    ad: between(positions, a, edges.apex(edges.twins[side]), period),
  };
}

/** The two triangles' normals, each as long as twice its area. */
function facesOf({ ab, ac, ad }: Quad): [Vec3, Vec3] {
  return [cross(ab, ac), cross(ad, ab)];
}

function flippedFacesOf({ ab, ac, ad }: Quad): [Vec3, Vec3] {
  return [cross(ad, ac), cross(minus(ac, ab), minus(ad, ab))];
}

/** Flips, unless the new edge is there already, is too long for the period, or meets a wall. */
function flip({ edges, positions, period, walls }: Workpiece, side: number, { ac, ad }: Quad): void {
  const c = edges.apex(side);
  const d = edges.apex(edges.twins[side]);
  if (edges.neighbours(c).includes(d)) return;
  if (period?.some((length, axis) => Math.abs(ac[axis] - ad[axis]) > LONGEST_IN_PERIOD * length)) return;
  const ends = [edges.starts[side], edges.end(side)];
  if (walls && ends.some((end) => crossesWall(walls, [at(positions, end), at(positions, c), at(positions, d)]))) return;
  edges.flip(side);
}
