import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import type { Cell } from '../solver/core/types.js';
import { colourCells } from './colouring.js';
import type { CellShapes, Scene } from './scene.js';

/** Colour indices where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;

/** The scene that shows a layout's shapes. `colours` holds the colour that each cell should keep, if it can. */
export function* shapeScene(
  layout: CellShapes & Pick<Scene, 'contacts' | 'loose'>,
  geometry: DomainGeometry,
  layers: { contacts?: boolean; exact?: Cell },
  colours?: (number | undefined)[],
): Coroutine<Scene> {
  const { centres, radii, cells, contacts, loose } = layout;
  if (!layers.contacts) {
    return { centres, radii, cells, colourIndices: yield* colourCells(layout, geometry, colours), exact: layers.exact };
  }
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, colourIndices: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}
