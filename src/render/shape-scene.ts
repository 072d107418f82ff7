import type { DomainGeometry } from '../solver/core/region.js';
import type { Coroutine } from '../solver/core/scheduler.js';
import type { Cell } from '../solver/core/types.js';
import { colourCells } from './colouring.js';
import { domainSize, type CellShapes, type Scene } from './scene.js';

/** Colour indices where contacts are shown. */
const JAMMED = 0;
const LOOSE = 1;
/** The radius of the dot that shows a point, as fractions of the domain's longest side and of the points' spacing. */
const MAX_DOT_RADIUS = { ofSide: 0.011, ofSpacing: 0.25 };

/** The scene that shows a layout's shapes. `colours` holds the colour that each cell should keep, if it can. */
export function* shapeScene(
  layout: CellShapes & Pick<Scene, 'contacts' | 'loose'>,
  geometry: DomainGeometry,
  layers: { contacts?: boolean; exact?: Cell },
  colours?: (number | undefined)[],
): Coroutine<Scene> {
  const { centres, cells, contacts, loose } = layout;
  const radii = layout.radii.some(Boolean) ? layout.radii : dotRadii(centres.length, geometry);
  if (!layers.contacts) {
    return { centres, radii, cells, colourIndices: yield* colourCells(layout, geometry, colours), exact: layers.exact };
  }
  const rattlers = new Set(loose);
  return { centres, radii, contacts, loose, colourIndices: centres.map((_, i) => (rattlers.has(i) ? LOOSE : JAMMED)) };
}

function dotRadii(count: number, geometry: DomainGeometry): number[] {
  const { ofSide, ofSpacing } = MAX_DOT_RADIUS;
  const spacing = (geometry.measure / count) ** (1 / geometry.dimension);
  return new Array<number>(count).fill(Math.min(ofSide * Math.max(...domainSize(geometry)), ofSpacing * spacing));
}
