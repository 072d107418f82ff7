import type { FieldPicture } from '../../solver/core/types.js';
import { FILL_OPACITY, hexToBytes } from '../palette.js';
import type { ViewTransform } from './view-transform.js';

/** The canvas's longest side, in pixels. Densities are smooth, so a few pixels for each grid point are enough. */
const MIN_SIDE = 256;
const MAX_SIDE = 640;
const PIXELS_PER_POINT = 4;

/** A phase field as an image that covers the view box. */
export interface DensityImage {
  field: FieldPicture;
  /** One for each cell, as `#rrggbb`. */
  colours: string[];
  periodic: boolean;
  transform: ViewTransform;
  /** The clipping path, already transformed. */
  wall: string;
}

/** Draws each cell in its colour, with its density as the opacity. The canvas interpolates between grid points. */
export function drawDensity(canvas: HTMLCanvasElement, image: DensityImage): HTMLCanvasElement {
  const { shape, min, max } = image.field;
  const { x, y, viewBox } = image.transform;
  const [left, top, width, height] = viewBox;
  const side = Math.min(MAX_SIDE, Math.max(MIN_SIDE, PIXELS_PER_POINT * Math.max(...shape)));
  const scale = side / Math.max(width, height);
  // Setting a canvas's size also clears it.
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  const context = canvas.getContext('2d')!;
  context.scale(canvas.width / width, canvas.height / height);
  context.translate(-left, -top);
  context.clip(new Path2D(image.wall), 'evenodd');

  const stepX = (x(max[0]) - x(min[0])) / (shape[0] - 1);
  const stepY = (y(max[1]) - y(min[1])) / (shape[1] - 1);
  context.transform(stepX, 0, 0, stepY, x(min[0]), y(min[1]));
  // The first grid point is the centre of pixel (1, 1).
  context.drawImage(gridBitmap(image), -1.5, -1.5);
  return canvas;
}

/** A pixel for each grid point, and a border one pixel wide: transparent, or in a periodic box the opposite side. */
function gridBitmap({ field: { shape, owner, density }, colours, periodic }: DensityImage): OffscreenCanvas {
  const [columns, rows] = shape;
  const rgb = colours.map(hexToBytes);
  const pixels = new ImageData(columns + 2, rows + 2);
  const { data, width, height } = pixels;
  const border = periodic ? 0 : 1;
  for (let row = border; row < height - border; row++) {
    for (let column = border; column < width - border; column++) {
      const point = ((column + columns - 1) % columns) + columns * ((row + rows - 1) % rows);
      const colour = rgb[owner[point]];
      if (!colour) continue;
      const pixel = 4 * (column + width * row);
      data[pixel] = colour[0];
      data[pixel + 1] = colour[1];
      data[pixel + 2] = colour[2];
      data[pixel + 3] = FILL_OPACITY * density[point];
    }
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(pixels, 0, 0);
  return canvas;
}
