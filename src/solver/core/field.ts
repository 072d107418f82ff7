import type { Vec3 } from '../geometry/vector.js';
import type { RunReport } from './types.js';

/** Point (i, j, l) lies at origin + (i, j, l) × step, in unit coordinates. In 2D, `shape[2]` is 1. */
export interface Grid {
  dimension: 2 | 3;
  shape: Vec3;
  origin: Vec3;
  step: Vec3;
  /** If so, indices count modulo `shape`, and shape × step is the box. */
  periodic: boolean;
}

/**
 * A box of grid points. On a periodic grid it may start anywhere and wrap past the end, so that a cell is never cut in
 * two; along an axis on which it is as long as the grid, its two ends are neighbours.
 */
export interface GridWindow {
  start: Vec3;
  shape: Vec3;
}

/** One cell's density on its window, x running fastest. It is zero outside the window, and outside the domain. */
export interface Density extends GridWindow {
  values: Float32Array;
}

/** A minimised phase field. Plain data, so it can pass between workers. */
export interface Field {
  grid: Grid;
  cells: Density[];
  /** Points along the longest side. */
  resolution: number;
  /** The interface width ε, in unit lengths. Across an interface u ≈ 1 / (1 + exp(3d/ε)). */
  epsilon: number;
  /** The field's own estimates for each cell, in unit lengths. */
  perimeters: number[];
  measures: number[];
  /** The energy, penalties included. It is comparable only between fields on one grid. */
  energy: number;
  /** What minimised it. A field that is made from shapes has none. */
  backend?: RunReport['backend'];
}

/** What a field minimises: the p-mean of perimeter / measure^α over k cells. */
export interface FieldObjective {
  k: number;
  alpha: number;
  p: number;
  /** Cells of equal measure that fill the domain. α is then 0, and p = 0 stands for the geometric mean. */
  partition?: boolean;
}
