import type { DomainGeometry } from '../../solver/core/region.js';
import type { Cell, FieldPicture } from '../../solver/core/types.js';

/** What to draw, in the domain's own coordinates. */
export interface SolidScene {
  geometry: Extract<DomainGeometry, { dimension: 3 }>;
  /** One for each cell, as `#rrggbb`. */
  colours: string[];
  /** The colour of the container's edges and of contacts. */
  ink: string;
  centres: number[][];
  radii: number[];
  /** A cell with a mesh is drawn as that mesh, and any other as a ball. */
  cells?: Cell[];
  /** Drawn in place of the cells. */
  field?: FieldPicture;
  /** Drawn as sticks, between balls made smaller to show them. */
  contacts?: [number, number][];
  /** The balls to draw pale. */
  loose?: number[];
  highlight?: number;
}
