import type { DomainGeometry } from '../solver/core/region.js';
import type { Cell, FieldPicture } from '../solver/core/types.js';

export type DomainGeometry2D = Extract<DomainGeometry, { dimension: 2 }>;

/** Cells as a result or a frame gives them. Those without an outline or a mesh are balls. */
export interface CellShapes {
  centres: number[][];
  radii: number[];
  cells?: Cell[];
}

/** Everything that one picture shows inside its domain. */
export interface Scene extends CellShapes {
  /** For each cell, its place in the palette. */
  colourIndices: number[];
  /** Drawn in place of the cells. */
  field?: FieldPicture;
  contacts?: [number, number][];
  loose?: number[];
  /** The exact Cheeger set, drawn over the cells. */
  exact?: Cell;
}

export function sizeOf({ min, max }: Pick<DomainGeometry, 'min' | 'max'>): number[] {
  return max.map((end, axis) => end - min[axis]);
}

/** From `from` to `to`; in a periodic box, to the nearest image of `to`. */
export function stepBetween(from: number[], to: number[], period?: number[]): number[] {
  return to.map((end, axis) => {
    const step = end - from[axis];
    return period ? step - period[axis] * Math.round(step / period[axis]) : step;
  });
}

/** The length of `stepBetween`, with no array made. */
export function distance(from: number[], to: number[], period?: number[]): number {
  let square = 0;
  for (let axis = 0; axis < from.length; axis++) {
    let step = to[axis] - from[axis];
    if (period) step -= period[axis] * Math.round(step / period[axis]);
    square += step * step;
  }
  return Math.sqrt(square);
}

export function periodOf(geometry: DomainGeometry): number[] | undefined {
  return geometry.periodic ? sizeOf(geometry) : undefined;
}
