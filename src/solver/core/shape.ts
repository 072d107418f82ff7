import type { TriangleMesh } from './region.js';

/** A plane cell, in unit coordinates. */
export interface Outline {
  /** For each connected piece its outer ring, anticlockwise, then its holes, clockwise: x, y, x, y…, not closed. */
  pieces: Float64Array[][];
  /** The total length of the edges that only cut a cell which wraps round a periodic box, and are not perimeter. */
  cutLength: number;
}

/** A solid cell, in unit coordinates: closed, and facing outward. */
export interface Solid extends TriangleMesh {
  /** The total area of the triangles that only cut a cell which wraps round a periodic box. */
  cutArea: number;
}

export type Shape = Outline | Solid;

export interface CheegerObjective {
  alpha: number;
  objective: 'sum' | 'max';
}

/** Shapes that lie in the domain and do not overlap. Plain data, so it can pass between workers. */
export interface RefinedShapes<S extends Shape = Shape> {
  shapes: S[];
  /** The logarithm of the objective, measured on `shapes`: the objective itself can overflow at a large α. */
  logValue: number;
  /** The same, measured on the field's contours before refinement. */
  logContourValue?: number;
  /** In the plane, the vertices of all the steps that the refinement took. */
  work?: number;
}
