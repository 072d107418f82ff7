import { shapeScene } from '../render/shape-scene.js';
import type { Scene } from '../render/scene.js';
import { captionText, resultCaption } from '../render/text/caption.js';
import { describeLabels, parseLabels } from '../render/text/labels.js';
import { CheegerError } from '../solver/core/errors.js';
import type { DomainGeometry } from '../solver/core/region.js';
import { runSynchronously } from '../solver/core/scheduler.js';
import type { Cell, Result } from '../solver/core/types.js';
import type { Figure } from './figure.js';
import { placedLabels } from './labels.js';

export async function figureScene({ result, options, labels }: Figure, geometry: DomainGeometry): Promise<Scene> {
  const contacts = options.contacts && result.problem === 'packing';
  const exact = options.exact ? await exactSet(result) : undefined;
  const scene = { ...runSynchronously(shapeScene(result, geometry, { contacts, exact })), labels };
  return geometry.dimension === 2
    ? { ...scene, placedLabels: placedLabels({ result, options, labels }, geometry) }
    : scene;
}

/** The text alternative. */
export function figureTitle({ result, options }: Figure): string {
  const names = parseLabels(options.labels);
  return captionText(resultCaption(result, Boolean(options.contacts))) + (names ? describeLabels(names, result) : '');
}

/** The formula holds only at α = 1, in a convex plane domain. */
async function exactSet({ problem, input }: Result): Promise<Cell | undefined> {
  if (problem !== 'cheeger-set' || input.alpha !== 1) return undefined;
  const { solve } = await import('../solver/run/solve.js');
  try {
    return (await solve('exact', { domain: input.domain })).cells[0];
  } catch (error) {
    if (error instanceof CheegerError && error.code === 'invalid-domain') return undefined;
    throw error;
  }
}
