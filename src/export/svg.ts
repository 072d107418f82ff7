import { NEUTRAL_INK, PALETTE } from '../render/palette.js';
import { planeSvg } from '../render/plane/svg.js';
import { fileTransform } from '../render/plane/view-transform.js';
import { clampCamera, DEFAULT_CAMERA } from '../render/solid/camera.js';
import { geometryOfResult } from './domain.js';
import type { Figure } from './figure.js';
import { figureScene, figureTitle } from './scene.js';

/** The picture that a tag would show, in the default colours and from the default camera. */
export async function writeSvg(figure: Figure, transformOf = fileTransform): Promise<string> {
  const geometry = await geometryOfResult(figure.result);
  const scene = await figureScene(figure, geometry);
  const title = figureTitle(figure);
  if (geometry.dimension === 2) return planeSvg(scene, geometry, PALETTE, title, undefined, transformOf(geometry));
  const { explode = 0, cut = 0 } = figure.options;
  const { solidSvg } = await import('../render/solid/software/svg.js');
  const camera = clampCamera({ ...DEFAULT_CAMERA, explode, cut });
  return solidSvg({ ...scene, palette: PALETTE, ink: NEUTRAL_INK, geometry }, camera, title);
}
