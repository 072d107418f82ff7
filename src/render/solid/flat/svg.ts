import { runSynchronously } from '../../../solver/core/scheduler.js';
import { titleElement } from '../../text/title.js';
import { hexOf } from '../colour.js';
import { modelOf } from '../model.js';
import { pictureOf } from '../picture.js';
import type { Pose } from '../pose.js';
import type { SolidScene } from '../scene.js';
import { centredRaster, reliefOf } from './relief.js';
import { visibleStrokes } from './strokes.js';
import { ballsSvg } from './svg-balls.js';
import { skinsSvg } from './svg-skins.js';

/** The picture's side in CSS pixels, and the samples along each. */
const SIDE = 400;
const SAMPLES = 2;

/** The scene's projection, as an SVG document with a transparent ground. */
export function solidSvg(scene: SolidScene, pose: Pose, title: string): string {
  const picture = pictureOf(runSynchronously(modelOf(scene)), pose);
  const relief = runSynchronously(reliefOf(picture, centredRaster(SIDE * SAMPLES, SIDE * SAMPLES)));
  const strokes = picture.lines.map(({ ends, width, opacity }) => {
    const path = visibleStrokes(ends, relief);
    return path && `<path d="${path}" stroke-width="${width * SAMPLES}" stroke-opacity="${opacity}"/>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}" viewBox="0 0 ${relief.width} ${relief.height}" stroke-linejoin="round">`,
    titleElement(title),
    ballsSvg(picture.bodies, relief),
    skinsSvg(picture.bodies, relief),
    `<g fill="none" stroke="${hexOf(picture.ink)}" stroke-linecap="round">${strokes.join('')}</g>`,
    '</svg>',
  ].join('');
}
