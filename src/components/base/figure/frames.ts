// Which of a run's frames is on screen, and the scene that it makes.
import { colourCells } from '../../../render/colouring.js';
import { centroidsMatch, fieldCentroids } from '../../../render/field-centroids.js';
import type { Renderer } from '../../../render/renderer.js';
import type { CellShapes, Scene } from '../../../render/scene.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import type { Cell, FieldPicture, Progress, Result } from '../../../solver/core/types.js';

export interface DisplayFrame {
  renderer: Renderer;
  layout: CellShapes & Pick<Result, 'contacts' | 'loose'>;
  /** The run's latest field. */
  field?: FieldPicture;
  /** Whether the field is all there is to show yet. */
  fieldOnly: boolean;
}

/** What the reader has asked to see. */
export interface VisibleLayers {
  density: boolean;
  contacts?: boolean;
  exact?: Cell;
}

/** Colour indices where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;

export function emptyFrame(renderer: Renderer): DisplayFrame {
  return { renderer, layout: { centres: [], radii: [] }, fieldOnly: false };
}

/** `balls`: whether the problem's cells are balls. Otherwise a frame's radii stand for no shape. */
export function frameOf(
  renderer: Renderer,
  progress: Progress,
  field: FieldPicture | undefined,
  balls: boolean,
): DisplayFrame | undefined {
  const fieldOnly = balls ? progress.stage === 'field' : !progress.cells;
  return balls || field || !fieldOnly ? { renderer, layout: progress, field, fieldOnly } : undefined;
}

export function* sceneOf(
  { renderer: { geometry }, layout, field, fieldOnly: forming }: DisplayFrame,
  layers: VisibleLayers,
): Coroutine<Scene> {
  const { exact } = layers;
  if (field && (forming || layers.density)) {
    // After a search the cells need not be the field's, in place or in number.
    const centroids: CellShapes = forming && (layout as Progress).field ? layout : fieldCentroids(field);
    const own = centroidsMatch(centroids, layout, geometry) ? layout : centroids;
    const { centres, radii, cells } = own;
    return { centres, radii, cells, colourIndices: yield* colourCells(own, geometry), field, exact };
  }
  const { centres, radii, cells, contacts, loose } = layout;
  if (!layers.contacts) return { centres, radii, cells, colourIndices: yield* colourCells(layout, geometry), exact };
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, colourIndices: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}
