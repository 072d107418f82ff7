import { runInSlices, type Coroutine } from '../../../solver/core/scheduler.js';
import { hexOf } from '../colour.js';
import { lit } from '../light.js';
import type { Picture } from '../picture.js';
import { wipe, type Target } from '../target.js';
import { centredRaster, NOBODY, reliefOf, type Raster } from './relief.js';
import { visibleStrokes } from './strokes.js';

/** Samples along a CSS pixel, which smooth the outlines, and the most along a side, which keeps turning brisk. */
const SAMPLES = 2;
const MAX_SIDE = 1200;

/** Draws the picture without WebGL. */
export async function paintFlat(picture: Picture, target: Target): Promise<void> {
  if (target.signal.aborted) return;
  const { width, height, pixelRatio } = target;
  const zoom = Math.min(SAMPLES / pixelRatio, MAX_SIDE / Math.max(width, height));
  const raster = centredRaster(Math.ceil(width * zoom), Math.ceil(height * zoom));
  const { image, strokes } = await runInSlices(project(picture, raster));
  if (target.signal.aborted) return;

  const sheet = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true })!;
  sheet.putImageData(image, 0, 0);
  sheet.strokeStyle = hexOf(picture.ink);
  picture.lines.forEach((lines, i) => {
    sheet.lineWidth = lines.width * pixelRatio * zoom;
    sheet.globalAlpha = lines.opacity;
    sheet.stroke(new Path2D(strokes[i]));
  });
  wipe(target).drawImage(sheet.canvas, 0, 0, width, height);
}

function* project(picture: Picture, raster: Raster): Coroutine<{ image: ImageData; strokes: string[] }> {
  const relief = yield* reliefOf(picture, raster);
  const image = new ImageData(relief.width, relief.height);
  const { data } = image;
  for (let row = 0, pixel = 0; row < relief.height; row++) {
    for (let column = 0; column < relief.width; column++, pixel++) {
      if (relief.owner[pixel] === NOBODY) continue;
      const { colour } = picture.bodies[relief.owner[pixel]];
      for (let channel = 0; channel < 3; channel++) {
        data[4 * pixel + channel] = 255 * lit(colour[channel], relief.light[pixel]);
      }
      data[4 * pixel + 3] = 255;
    }
    yield;
  }
  return { image, strokes: picture.lines.map(({ ends }) => visibleStrokes(ends, relief)) };
}
