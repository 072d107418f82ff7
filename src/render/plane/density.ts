import type { FieldPicture } from '../../solver/core/types.js';
import { channelsOf, FILL_OPACITY } from '../palette.js';
import type { DomainGeometry2D } from '../scene.js';
import type { Projection } from './projection.js';

/** The canvas's longest side, in pixels. Densities are smooth, so a few pixels to a point are enough, and quick. */
const CANVAS_SIDE = { least: 256, most: 640, perPoint: 4 };

/** A domain as one picture has it. */
export interface Sheet {
  geometry: DomainGeometry2D;
  projection: Projection;
  wall: string;
}

/** Paints each cell's density in its colour, over the whole view box and within the walls. */
export function paintDensity(
  canvas: HTMLCanvasElement,
  field: FieldPicture,
  colours: string[],
  { geometry, projection, wall }: Sheet,
): void {
  const [left, top, width, height] = projection.viewBox;
  const { least, most, perPoint } = CANVAS_SIDE;
  const side = Math.min(most, Math.max(least, perPoint * Math.max(...field.shape)));
  const scale = side / Math.max(width, height);
  // Sizing a canvas also clears it.
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  const context = canvas.getContext('2d')!;
  context.scale(canvas.width / width, canvas.height / height);
  context.translate(-left, -top);
  context.clip(new Path2D(wall), 'evenodd');

  const { shape, min, max } = field;
  const stepX = (projection.x(max[0]) - projection.x(min[0])) / (shape[0] - 1);
  const stepY = (projection.y(max[1]) - projection.y(min[1])) / (shape[1] - 1);
  context.transform(stepX, 0, 0, stepY, projection.x(min[0]), projection.y(min[1]));
  // The middle of the pixel after the rim is the first point of the lattice.
  context.drawImage(imageOf(field, colours, geometry.periodic), -1.5, -1.5);
}

/** A pixel for each point, and a rim of one more: clear, or in a periodic box the points of the far side. */
function imageOf({ shape, owner, density }: FieldPicture, colours: string[], periodic: boolean): OffscreenCanvas {
  const [columns, rows] = shape;
  const channels = colours.map(channelsOf);
  const image = new ImageData(columns + 2, rows + 2);
  const { data, width, height } = image;
  const rim = periodic ? 0 : 1;
  for (let row = rim; row < height - rim; row++) {
    for (let column = rim; column < width - rim; column++) {
      const point = ((column + columns - 1) % columns) + columns * ((row + rows - 1) % rows);
      const colour = channels[owner[point]];
      if (!colour) continue;
      const pixel = 4 * (column + width * row);
      data[pixel] = colour[0];
      data[pixel + 1] = colour[1];
      data[pixel + 2] = colour[2];
      data[pixel + 3] = FILL_OPACITY * density[point];
    }
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}
