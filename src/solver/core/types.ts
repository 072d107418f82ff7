// The public types. Lengths here are in the domain's own coordinates.
import type { GivenValues, OptionValues } from './option-types.js';
import type { AnyOptions, COMMON_OPTIONS, Points, Problem, PROBLEM_OPTIONS } from './options.js';

export type { Problem };

type CommonOptions = OptionValues<typeof COMMON_OPTIONS>;
type OwnOptions<P extends Problem> = GivenValues<(typeof PROBLEM_OPTIONS)[P]>;

export type Backend = NonNullable<CommonOptions['backend']>;
export type Discretization = NonNullable<CommonOptions['discretization']>;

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
  /** The name of the coordinate reference system, where a GeoJSON or WKT file gives one. */
  crs?: string;
  /** The page of an SVG file, in the domain's coordinates, and the size of one unit of those in CSS pixels. */
  page?: { viewBox: [x: number, y: number, width: number, height: number]; pixelsPerUnit: number };
  /** What the file held that was ignored or repaired. */
  warnings?: string[];
}

/** A closed triangle mesh: three coordinates for each corner, and three corner indices for each triangle. */
export interface Mesh {
  positions: number[];
  triangles: number[];
  /** The repairs that a domain's mesh needed. */
  warnings?: string[];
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

/** A shape as text, a list of corners, a list of rings, GeoJSON, a mesh, or what `readDomain` returned. */
export type DomainInput = string | Points | readonly Points[] | GeoJson | Domain;

export interface SolveOptions extends CommonOptions {
  /** The region to solve in. */
  domain: DomainInput;
  /** An earlier result of the same problem and dimension, to continue from. Its options and domain may differ. */
  from?: Result;
  /** Ends the run early; the promise resolves with the best valid answer so far. */
  stopSignal?: AbortSignal;
  /** Cancels the run; the promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with each frame of the run. */
  onProgress?: (progress: Progress) => void;
}

export interface CheegerSetOptions extends SolveOptions, OwnOptions<'cheeger-set'> {}

export interface CheegerClusterOptions extends SolveOptions, OwnOptions<'cheeger-cluster'> {
  k: number;
}

export interface PackingOptions extends SolveOptions, OwnOptions<'packing'> {}

export interface PartitionOptions extends SolveOptions, OwnOptions<'partition'> {
  k: number;
}

export interface Cell {
  /** The length of the boundary, walls included. In 3D, its area. */
  perimeter: number;
  /** The area. In 3D, the volume. */
  measure: number;
  /** In a geographic domain, the outline's area on the ground. `measure` is its area on the map. */
  groundArea?: number;
  /** perimeter / measure^α. */
  ratio: number;
  /** In 2D, GeoJSON MultiPolygon coordinates. Balls have none. */
  outline?: number[][][][];
  /** In 3D, a closed mesh that faces outward. Balls have none. */
  mesh?: Mesh;
}

/** The options of a run that are data, with the defaults filled in. */
export interface ResultInput extends Omit<AnyOptions, 'effort' | 'start' | 'diameter' | 'diameters'> {
  domain: string | Domain;
  /** `null` stands for an infinite effort. */
  effort?: number | null;
  start?: number[][];
}

export interface RunReport {
  /** What computed the phase field. */
  backend: 'gpu' | 'wasm' | 'js';
  /** Why that is not the back end that was asked for. */
  fallbackReason?: string;
  /** The version of the package that computed the result. Results of 0.1 have none. */
  version?: string;
  /** The seed that was used. */
  seed: number;
  /** How long the run took. */
  elapsedMs: number;
  /** What the field was computed on. */
  discretization: Discretization;
  /** The resolution of the finest grid; `null` if no field was computed. */
  resolution: number | null;
  /** Whether all the work was done, the time limit was reached, or `stopSignal` or `stop()` ended the run. */
  stoppedBy: 'effort' | 'time-limit' | 'stop';
  /** Where the winning layout came from. */
  foundBy: 'phase-field' | 'search' | 'continuation' | 'formula';
}

/** Plain JSON, in the domain's own coordinates. */
export interface Result {
  /** The version of this format. */
  format: 1;
  /** What was solved. The exact set counts as a `cheeger-set`. */
  problem: Problem;
  /** The dimension of the domain. */
  dimension: 2 | 3;
  /** The options that are data, with the defaults filled in. An infinite effort is `null`. */
  input: ResultInput;
  /** The unit of length, where the domain or the option `unit` names one. */
  unit: string | null;
  /** The objective, measured on the shapes in this result. */
  value: number;
  /** The same quantity as the phase field alone estimates it. */
  fieldValue: number | null;
  /** Cheeger problems: the same quantity measured on the field's contours, before refinement. */
  contourValue?: number;
  /** The balls' centres, or the cells' barycentres. */
  centres: number[][];
  /** The balls' radii, or for each cell the radius of a ball of its measure. */
  radii: number[];
  /** One for each cell or ball. */
  cells: Cell[];
  /** The fraction of the domain that is covered. */
  density: number;
  /** With the objective `area`: each ball's index in the list of sizes. */
  placed?: number[];
  /** With the objective `container`: the balls lie in the domain scaled by this factor about the origin. */
  containerScale?: number;
  /** Packings: the pairs of balls that touch. */
  contacts?: [number, number][];
  /** Packings: the balls that are free to move. */
  loose?: number[];
  /** Such as an unknown option, or a part of a file that was ignored. */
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
  /** The balls' centres, or the cells' barycentres. */
  centres: number[][];
  /** The balls' radii, or for each cell the radius of a ball of its measure. */
  radii: number[];
  /** Where only some of a list of sizes are placed: each ball's index in the list. */
  placed?: number[];
  /** With the objective `container`: the balls lie in the domain scaled by this factor about the origin. */
  containerScale?: number;
  /** The densities while they form; later, those of the best field so far, whenever that changes. */
  field?: FieldPicture;
  /** The outlines or meshes while they are refined. */
  cells?: Cell[];
}
