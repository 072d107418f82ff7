// Which of a run's frames is on show, and the scene that it makes.
import { EMPTY_SCENE, type Layout, type Scene } from '../../render/scene.js';
import { layoutOfField, shadesOf } from '../../render/shades.js';
import type { Backdrop } from '../../solver/domain/region.js';
import type { Cell, FieldPicture, Progress, Result } from '../../solver/types.js';

export interface Frame {
  layout: Layout & Pick<Result, 'contacts' | 'loose'>;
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

export const BLANK_FRAME: Frame = { layout: EMPTY_SCENE, forming: false };

/** Places in the palette where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;

/** `balls`: whether the problem's cells are balls. Otherwise a frame's radii stand for no shape. */
export function frameOf(progress: Progress, field: FieldPicture | undefined, balls: boolean): Frame {
  const forming = balls ? progress.stage === 'field' : !progress.cells;
  return { layout: progress, field, forming };
}

export function sceneOf({ layout, field, forming }: Frame, choices: Choices, backdrop: Backdrop): Scene {
  const { exact } = choices;
  if (field && (forming || choices.density)) {
    // After a search the cells need not be the field's, in place or in number.
    const own = forming && (layout as Progress).field ? layout : layoutOfField(field);
    return { centres: own.centres, radii: own.radii, shades: shadesOf(own, backdrop), field, exact };
  }
  const { centres, radii, cells, contacts, loose } = layout;
  if (!choices.contacts) return { centres, radii, cells, shades: shadesOf(layout, backdrop), exact };
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, shades: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}
