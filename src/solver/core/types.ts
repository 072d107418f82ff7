// The public types. Lengths here are in the domain's own coordinates.

export type Problem = 'cheeger-set' | 'cheeger-cluster' | 'packing' | 'partition';
export type Backend = 'auto' | 'gpu' | 'cpu' | 'wasm' | 'js';
export type Discretization = 'grid' | 'mesh';

/** A plane domain, as plain JSON. */
export interface PlaneDomain {
  /** SVG path data, filled even-odd. */
  path: string;
  /** Whether y grows downward in the picture, as in SVG. */
  yDown: boolean;
  /** The unit of length, where the file names one. */
  unit: string | null;
  /** The place on the globe from which coordinates count metres east and north. */
  origin?: [lon: number, lat: number];
  /** What the file held that was passed over. */
  warnings?: string[];
}

/** A closed triangle mesh: three coordinates for each corner, and three corner indices for each triangle. */
export interface Mesh {
  positions: number[];
  triangles: number[];
}

export type Domain = PlaneDomain | Mesh;

/** Any GeoJSON object that holds polygons. */
export interface GeoJson {
  type: string;
  coordinates?: unknown;
  geometry?: unknown;
  geometries?: unknown;
  features?: unknown;
  properties?: unknown;
  crs?: unknown;
}

type Corners = readonly (readonly number[])[];

/** A shape as text, a list of corners, a list of rings, GeoJSON, a mesh, or what `readDomain` returned. */
export type DomainInput = string | Corners | readonly Corners[] | GeoJson | Domain;

export interface SolveOptions {
  /** The region to solve in. */
  domain: DomainInput;
  /**
   * The same input, seed and back end give the same result, unless the time limit cuts in.
   * @default 1
   */
  seed?: number;
  /**
   * How much to search, counted in work. 0 is one random start, then the local refinement. `Infinity` needs a time limit.
   * @default 1
   */
  effort?: number;
  /** Finish by then, with the best valid answer so far. */
  timeLimitMs?: number;
  /**
   * What computes the phase field. One that is missing or fails falls back, and `run` says why.
   * @default 'auto'
   */
  backend?: Backend;
  /** Points along the longest side of the last grid. Chosen from the domain and k unless given. */
  resolution?: number;
  /** The interface width, in grid steps. Chosen unless given. */
  epsilon?: number;
  /** The exponent that stands in for the maximum in the phase field. Chosen unless given. */
  p?: number;
  /**
   * Finite differences on a `grid`, or, in 2D, P1 finite elements on a `mesh`.
   * @default 'grid'
   */
  discretization?: Discretization;
  /** Stops the run; the promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with each frame of the run. */
  onProgress?: (progress: Progress) => void;
}

export interface CheegerSetOptions extends SolveOptions {
  /**
   * The exponent in perimeter / measure^α. Above 1/2 in 2D, and above 2/3 in 3D.
   * @default 1
   */
  alpha?: number;
}

export interface CheegerClusterOptions extends CheegerSetOptions {
  /** The number of cells. */
  k: number;
  /**
   * Minimise the `sum` of the cells' ratios, or their `max`.
   * @default 'sum'
   */
  objective?: 'sum' | 'max';
}

export interface PackingOptions extends SolveOptions {
  /** The number of balls: asks for the largest radius. */
  k?: number;
  /** The balls' radius, in place of `k`: asks for the most balls. */
  radius?: number;
  /**
   * The least distance between two balls.
   * @default 0
   */
  gap?: number;
  /**
   * The least distance from a ball to the wall.
   * @default 0
   */
  margin?: number;
  /**
   * `equal` radii, or unequal ones with the largest `product`.
   * @default 'equal'
   */
  objective?: 'equal' | 'product';
  /** Centres to improve on. The answer is never worse than they are. */
  start?: Corners;
  /** The phase field's exponent. Just above critical unless given. */
  alpha?: number;
}

export interface PartitionOptions extends SolveOptions {
  /** The number of cells. */
  k: number;
  /**
   * Minimise the `product` of the cells' perimeters, or their `sum`.
   * @default 'product'
   */
  objective?: 'product' | 'sum';
}

export interface Cell {
  /** The length of the boundary, walls included. In 3D, its area. */
  perimeter: number;
  /** The area. In 3D, the volume. */
  measure: number;
  /** perimeter / measure^α. */
  ratio: number;
  /** In 2D, GeoJSON MultiPolygon coordinates. Balls have none. */
  outline?: number[][][][];
  /** In 3D, a closed mesh that faces outward. Balls have none. */
  mesh?: Mesh;
}

/** The options of a run that are data, with the defaults filled in. */
export interface ResultInput {
  domain: string | Domain;
  k?: number;
  alpha?: number;
  objective?: 'sum' | 'max' | 'equal' | 'product';
  radius?: number;
  gap?: number;
  margin?: number;
  start?: number[][];
  seed?: number;
  /** `null` stands for an infinite effort. */
  effort?: number | null;
  timeLimitMs?: number;
  backend?: Backend;
  resolution?: number;
  epsilon?: number;
  p?: number;
  discretization?: Discretization;
}

export interface RunReport {
  /** What computed the phase field. */
  backend: 'gpu' | 'wasm' | 'js';
  /** Why that is not the back end that was asked for. */
  fallbackReason?: string;
  /** The seed that was used. */
  seed: number;
  /** How long the run took. */
  elapsedMs: number;
  /** What the field was computed on. */
  discretization: Discretization;
  /** Of the last field; `null` where there was none. */
  resolution: number | null;
  /** Whether all the work was done, or the time limit cut in. */
  stoppedBy: 'effort' | 'time-limit';
  /** Where the winning layout came from. */
  foundBy: 'phase-field' | 'search' | 'formula';
}

/** Plain JSON, in the domain's own coordinates. */
export interface Result {
  /** The version of this format. */
  format: 1;
  /** What was solved. The exact set counts as a `cheeger-set`. */
  problem: Problem;
  /** That of the domain. */
  dimension: 2 | 3;
  /** The options that are data, with the defaults filled in. An infinite effort is `null`. */
  input: ResultInput;
  /** The unit of length, where the domain's file names one. */
  unit: string | null;
  /** The objective, measured on the shapes in this result. */
  value: number;
  /** The same quantity as the phase field alone estimates it. */
  fieldValue: number | null;
  /** Cheeger problems: the same quantity measured on the field's contours, before refinement. */
  contourValue?: number;
  /** Of the balls; otherwise the cells' barycentres. */
  centres: number[][];
  /** Of the balls; otherwise of balls with the cells' measures. */
  radii: number[];
  /** One for each cell or ball. */
  cells: Cell[];
  /** The share of the domain that is covered. */
  density: number;
  /** Packings: the pairs of balls that touch. */
  contacts?: [number, number][];
  /** Packings: the balls that are free to move. */
  loose?: number[];
  /** Such as what a file held that was passed over. */
  warnings?: string[];
  /** The centres on the globe, for a GeoJSON domain. */
  lonLat?: number[][];
  /** What ran, and why it stopped. */
  run: RunReport;
}

/** The phase field on a lattice of points from `min` to `max`, x running fastest. */
export interface FieldPicture {
  /** The number of points along each axis. */
  shape: number[];
  /** Where the first point lies. */
  min: number[];
  /** Where the last point lies. */
  max: number[];
  /** At each point, the cell with the highest density. */
  owner: Uint16Array;
  /** At each point, that density, from 0 to 255. */
  density: Uint8Array;
}

export interface Progress {
  /** What the solver is doing. */
  stage: 'field' | 'refine' | 'search';
  /** From 0 to 1, never falling. */
  fraction: number;
  /** The objective of this frame. An estimate: only a result's value is certain. */
  value: number;
  /** Of the balls, or the cells' barycentres. */
  centres: number[][];
  /** Of the balls, or of balls with the cells' measures. */
  radii: number[];
  /** The densities while they form; later, those of the best field so far, whenever that changes. */
  field?: FieldPicture;
  /** The outlines or meshes while they are refined. */
  cells?: Cell[];
}
