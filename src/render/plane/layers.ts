import type { Coroutine } from '../../solver/core/scheduler.js';
import { PALETTE } from '../palette.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { cellPaths, contactPath, exactPath } from './paths.js';
import type { ViewTransform } from './view-transform.js';

/** A scene as path data. Cells of one colour are batched into one path, so thousands of cells need few DOM nodes. */
export interface PathLayers {
  /** One for each colour of the palette. */
  fills: string[];
  edges: string;
  looseEdges: string;
  contacts: string;
  exact: string;
}

export function* buildLayers(
  scene: Scene,
  geometry: DomainGeometry2D,
  transform: ViewTransform,
): Coroutine<PathLayers> {
  const contacts = yield* contactPath(scene, geometry, transform);
  const exact = exactPath(scene, geometry, transform);
  const layers = { fills: PALETTE.map(() => ''), edges: '', looseEdges: '', contacts, exact };
  if (scene.field) return layers;
  const loose = new Set(scene.loose);
  for (const [index, colour] of scene.colourIndices.entries()) {
    const { fill, edge } = cellPaths(scene, index, geometry, transform);
    layers.fills[colour] += fill;
    layers[loose.has(index) ? 'looseEdges' : 'edges'] += edge;
    yield;
  }
  return layers;
}
