// Which of a run's frames is on show, and the scene that it makes.
import { isFieldOf, layoutOfField } from '../../../render/field-layout.js';
import type { Painter } from '../../../render/painter.js';
import type { Layout, Scene } from '../../../render/scene.js';
import { shadesOf } from '../../../render/shades.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import type { Cell, FieldPicture, Progress, Result } from '../../../solver/core/types.js';

export interface Frame {
  painter: Painter;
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

/** Places in the palette where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;

export function blankFrame(painter: Painter): Frame {
  return { painter, layout: { centres: [], radii: [] }, forming: false };
}

/** `balls`: whether the problem's cells are balls. Otherwise a frame's radii stand for no shape. */
export function frameOf(
  painter: Painter,
  progress: Progress,
  field: FieldPicture | undefined,
  balls: boolean,
): Frame | undefined {
  const forming = balls ? progress.stage === 'field' : !progress.cells;
  return balls || field || !forming ? { painter, layout: progress, field, forming } : undefined;
}

export function* sceneOf({ painter: { backdrop }, layout, field, forming }: Frame, choices: Choices): Coroutine<Scene> {
  const { exact } = choices;
  if (field && (forming || choices.density)) {
    // After a search the cells need not be the field's, in place or in number.
    const rough: Layout = forming && (layout as Progress).field ? layout : layoutOfField(field);
    const own = isFieldOf(rough, layout, backdrop) ? layout : rough;
    const { centres, radii, cells } = own;
    return { centres, radii, cells, shades: yield* shadesOf(own, backdrop), field, exact };
  }
  const { centres, radii, cells, contacts, loose } = layout;
  if (!choices.contacts) return { centres, radii, cells, shades: yield* shadesOf(layout, backdrop), exact };
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, shades: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}
