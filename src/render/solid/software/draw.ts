import { runInSlices, type Coroutine } from '../../../solver/core/scheduler.js';
import { rgbToHex } from '../colour.js';
import type { DrawList } from '../draw-list.js';
import { shade } from '../lighting.js';
import { present, type RenderTarget } from '../render-target.js';
import { visibleLinesPath } from './hidden-lines.js';
import { BACKGROUND, centredGrid, rasterise, type PixelGrid } from './z-buffer.js';

/** Supersampling: samples along each CSS pixel. */
const SAMPLES = 2;
/** The most samples along a side, which keeps orbiting responsive. */
const MAX_SIDE = 1200;

/** The fallback where WebGL is unavailable. */
export async function drawInSoftware(drawList: DrawList, target: RenderTarget): Promise<void> {
  if (target.signal.aborted) return;
  const { width, height, pixelRatio } = target;
  const scale = Math.min(SAMPLES / pixelRatio, MAX_SIDE / Math.max(width, height));
  const grid = centredGrid(Math.ceil(width * scale), Math.ceil(height * scale));
  const { image, paths } = await runInSlices(render(drawList, grid));
  if (target.signal.aborted) return;

  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true })!;
  context.putImageData(image, 0, 0);
  context.strokeStyle = rgbToHex(drawList.ink);
  drawList.lines.forEach((batch, i) => {
    context.lineWidth = batch.width * pixelRatio * scale;
    context.globalAlpha = batch.opacity;
    context.stroke(new Path2D(paths[i]));
  });
  present(target, context.canvas);
}

/** The shaded pixels, and path data for each batch of lines. */
function* render(drawList: DrawList, grid: PixelGrid): Coroutine<{ image: ImageData; paths: string[] }> {
  const buffer = yield* rasterise(drawList, grid);
  const { width, height, ids, intensity } = buffer;
  const image = new ImageData(width, height);
  const { data } = image;
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      if (ids[pixel] === BACKGROUND) continue;
      const { colour } = drawList.drawables[ids[pixel]];
      for (let channel = 0; channel < 3; channel++) {
        data[4 * pixel + channel] = 255 * shade(colour[channel], intensity[pixel]);
      }
      data[4 * pixel + 3] = 255;
    }
    yield;
  }
  return { image, paths: drawList.lines.map(({ segments }) => visibleLinesPath(segments, buffer)) };
}
