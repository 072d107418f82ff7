// Fits each label into the part of its cell that is visible.
import type { Coroutine } from '../../solver/core/scheduler.js';
import { LABEL_COLOUR } from '../palette.js';
import { largestLayout, sizeInCircle, textBlocks } from '../text/line-breaks.js';
import { baselineOffset, LABEL_FONT, type PlacedLabel } from '../text/svg-text.js';
import type { DrawList } from './draw-list.js';
import { BACKGROUND, centredGrid, rasterise, type ZBuffer } from './software/z-buffer.js';

/** The pixels along the shorter side of the z-buffer that finds what is visible. */
const SAMPLES = 160;
/** The limits of the font size, as fractions of the picture's shorter side. */
const MIN_SIZE = 1 / 64;
const MAX_SIZE = 1 / 24;

/** In the pixels of a picture of this size. `names` has one for each cell. */
export function* placeSolidLabels(
  drawList: DrawList,
  names: string[],
  width: number,
  height: number,
): Coroutine<PlacedLabel[]> {
  const side = Math.min(width, height);
  const scale = side / SAMPLES;
  const buffer = yield* rasterise(drawList, centredGrid(SAMPLES, SAMPLES));
  const distances = distancesToSilhouette(buffer);
  const deepest = new Map<number, number>();
  buffer.ids.forEach((id, pixel) => {
    if (id !== BACKGROUND && !(distances[deepest.get(id)!] >= distances[pixel])) deepest.set(id, pixel);
  });
  return [...deepest].flatMap(([id, pixel]) => {
    const { cell } = drawList.drawables[id];
    const x = width / 2 + scale * ((pixel % SAMPLES) + 0.5 - SAMPLES / 2);
    const y = height / 2 + scale * (Math.floor(pixel / SAMPLES) + 0.5 - SAMPLES / 2);
    const layouts = textBlocks(names[cell] ?? '').map((block) => {
      return { cell, x, y, lines: block.lines, size: sizeInCircle(block, scale * distances[pixel]) };
    });
    const label = largestLayout(layouts, MAX_SIZE * side);
    return label && label.size >= MIN_SIZE * side ? [label] : [];
  });
}

export function drawLabels(canvas: HTMLCanvasElement, labels: PlacedLabel[]): void {
  const context = canvas.getContext('2d')!;
  Object.assign(context, { fillStyle: LABEL_COLOUR, textAlign: 'center' });
  for (const label of labels) {
    const { x, y, size, lines } = label;
    context.font = `${size}px ${LABEL_FONT}`;
    lines.forEach((line, i) => context.fillText(line, x, y + size * baselineOffset(i, label)));
  }
}

/** The two-pass chamfer distance from each pixel to the border of its own drawable. */
function distancesToSilhouette({ ids, width, height }: ZBuffer): Float32Array {
  const distances = new Float32Array(ids.length).fill(Infinity);
  for (const direction of [1, -1]) {
    for (let step = 0; step < ids.length; step++) {
      const pixel = direction > 0 ? step : ids.length - 1 - step;
      const [column, row] = [pixel % width, Math.floor(pixel / width)];
      if (!column || !row || column === width - 1 || row === height - 1) distances[pixel] = 0;
      if (!distances[pixel] || ids[pixel] === BACKGROUND) continue;
      for (const offset of [1, width - 1, width, width + 1]) {
        const neighbour = pixel - direction * offset;
        const length = offset === 1 || offset === width ? 1 : Math.SQRT2;
        const distance = ids[neighbour] === ids[pixel] ? distances[neighbour] + length : 0;
        distances[pixel] = Math.min(distances[pixel], distance);
      }
    }
  }
  return distances;
}
