import type { Coroutine } from '../../solver/core/scheduler.js';
import { PALETTE } from '../palette.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { cellPaths, contactPath, exactPath } from './paths.js';
import type { Projection } from './projection.js';

/** A scene as a few paths. Cells of one colour share theirs, so thousands cost the page little. */
export interface Layers {
  fills: string[];
  edges: string;
  looseEdges: string;
  contacts: string;
  exact: string;
}

export function* layersOf(scene: Scene, geometry: DomainGeometry2D, projection: Projection): Coroutine<Layers> {
  const contacts = yield* contactPath(scene, geometry, projection);
  const exact = exactPath(scene, geometry, projection);
  const layers = { fills: PALETTE.map(() => ''), edges: '', looseEdges: '', contacts, exact };
  if (scene.field) return layers;
  const loose = new Set(scene.loose);
  for (const [index, shade] of scene.colourIndices.entries()) {
    const { fill, edge } = cellPaths(scene, index, geometry, projection);
    layers.fills[shade] += fill;
    layers[loose.has(index) ? 'looseEdges' : 'edges'] += edge;
    yield;
  }
  return layers;
}
