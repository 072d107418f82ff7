import type { DomainGeometry } from '../solver/core/region.js';
import type { Cell, FieldPicture } from '../solver/core/types.js';
import { periodOf, type Period } from '../solver/geometry/periodic.js';
import type { PlacedLabel } from './text/svg-text.js';

export type DomainGeometry2D = Extract<DomainGeometry, { dimension: 2 }>;
export type DomainGeometry3D = Extract<DomainGeometry, { dimension: 3 }>;

/** The cells of a result or a progress report. A cell with neither an outline nor a mesh is a ball. */
export interface CellShapes {
  centres: number[][];
  radii: number[];
  cells?: Cell[];
  /** The balls lie in the domain scaled by this factor. In a scene they are shrunk by it, to lie in the domain. */
  containerScale?: number;
}

/** Everything that is drawn inside the domain, in the domain's own coordinates. */
export interface Scene extends CellShapes {
  /** For each cell, an index into the palette. */
  colourIndices: number[];
  /** Drawn in place of the cells. */
  field?: FieldPicture;
  /** The pairs of balls that touch. */
  contacts?: [number, number][];
  /** The balls that are free to move (rattlers). */
  loose?: number[];
  /** The exact Cheeger set, drawn over the cells. */
  exact?: Cell;
  /** Each cell's name. */
  labels?: string[];
  /** In 2D, the names fitted to the cells, in domain coordinates. In 3D their places depend on the camera. */
  placedLabels?: PlacedLabel[];
  /** In 3D, where each cell starts, and at what size, if it is to move into place. */
  morphFrom?: CellShapes;
}

/** Balls in a multiple of the domain make the same picture as smaller balls in the domain itself. */
export function shrunkToDomain<Shapes extends CellShapes>(shapes: Shapes): Shapes {
  const { centres, radii, containerScale } = shapes;
  if (!containerScale) return shapes;
  const shrink = (lengths: number[]): number[] => lengths.map((length) => length / containerScale);
  return { ...shapes, centres: centres.map(shrink), radii: shrink(radii) };
}

/** The sides of the domain's bounding box. */
export function domainSize({ min, max }: DomainGeometry): number[] {
  return max.map((end, axis) => end - min[axis]);
}

export function domainPeriod(geometry: DomainGeometry): Period {
  return periodOf({ periodic: geometry.periodic, size: domainSize(geometry) });
}
