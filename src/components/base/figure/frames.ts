// Which of a run's frames is on show, and the scene that it makes.
import { colourCells } from '../../../render/colouring.js';
import { centroidsMatch, fieldCentroids } from '../../../render/field-centroids.js';
import type { Renderer } from '../../../render/renderer.js';
import type { CellShapes, Scene } from '../../../render/scene.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import type { Cell, FieldPicture, Progress, Result } from '../../../solver/core/types.js';

export interface Frame {
  renderer: Renderer;
  layout: CellShapes & Pick<Result, 'contacts' | 'loose'>;
  /** The run's latest field. */
  field?: FieldPicture;
  /** Whether the field is all there is to show yet. */
  forming: boolean;
}

/** What the reader has asked to see. */
export interface Choices {
  density: boolean;
  contacts?: boolean;
  exact?: Cell;
}

/** Places in the palette where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;

export function blankFrame(renderer: Renderer): Frame {
  return { renderer, layout: { centres: [], radii: [] }, forming: false };
}

/** `balls`: whether the problem's cells are balls. Otherwise a frame's radii stand for no shape. */
export function frameOf(
  renderer: Renderer,
  progress: Progress,
  field: FieldPicture | undefined,
  balls: boolean,
): Frame | undefined {
  const forming = balls ? progress.stage === 'field' : !progress.cells;
  return balls || field || !forming ? { renderer, layout: progress, field, forming } : undefined;
}

export function* sceneOf(
  { renderer: { geometry }, layout, field, forming }: Frame,
  choices: Choices,
): Coroutine<Scene> {
  const { exact } = choices;
  if (field && (forming || choices.density)) {
    // After a search the cells need not be the field's, in place or in number.
    const rough: CellShapes = forming && (layout as Progress).field ? layout : fieldCentroids(field);
    const own = centroidsMatch(rough, layout, geometry) ? layout : rough;
    const { centres, radii, cells } = own;
    return { centres, radii, cells, colourIndices: yield* colourCells(own, geometry), field, exact };
  }
  const { centres, radii, cells, contacts, loose } = layout;
  if (!choices.contacts) return { centres, radii, cells, colourIndices: yield* colourCells(layout, geometry), exact };
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, colourIndices: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}
