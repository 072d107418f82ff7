import { runSynchronously } from '../../../solver/core/scheduler.js';
import { labelElements, titleElement } from '../../text/svg-text.js';
import type { Camera } from '../camera.js';
import { rgbToHex } from '../colour.js';
import { buildDrawList } from '../draw-list.js';
import { placeSolidLabels } from '../labels.js';
import { buildModel, type SolidScene } from '../model.js';
import { visibleLinesPath } from './hidden-lines.js';
import { meshesSvg } from './svg-meshes.js';
import { spheresSvg } from './svg-spheres.js';
import { centredGrid, rasterise } from './z-buffer.js';

/** The document's side in CSS pixels, and the z-buffer's samples along each of them. */
const SIDE = 400;
const SAMPLES = 2;

/** A 3D scene as an SVG document with a transparent background. A z-buffer decides what is visible. */
export function solidSvg(scene: SolidScene, camera: Camera, title: string): string {
  const drawList = buildDrawList(runSynchronously(buildModel(scene)), camera);
  const buffer = runSynchronously(rasterise(drawList, centredGrid(SIDE * SAMPLES, SIDE * SAMPLES)));
  const lines = drawList.lines.map(({ segments, width, opacity }) => {
    const path = visibleLinesPath(segments, buffer);
    return path && `<path d="${path}" stroke-width="${width * SAMPLES}" stroke-opacity="${opacity}"/>`;
  });
  const labels =
    scene.labels && runSynchronously(placeSolidLabels(drawList, scene.labels, buffer.width, buffer.height));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}" viewBox="0 0 ${buffer.width} ${buffer.height}" stroke-linejoin="round">`,
    titleElement(title),
    spheresSvg(drawList.drawables, buffer),
    meshesSvg(drawList.drawables, buffer),
    `<g fill="none" stroke="${rgbToHex(drawList.ink)}" stroke-linecap="round">${lines.join('')}</g>`,
    labelElements(labels ?? []),
    '</svg>',
  ].join('');
}
