import { perAxis } from '../../../solver/geometry/vector.js';
import { rgbToHex } from '../colour.js';
import { CAP_INTENSITY, shade } from '../lighting.js';
import type { Drawable } from '../model.js';
import { contourPaths } from './contours.js';
import { BACKGROUND, type ZBuffer } from './z-buffer.js';

/** The opacity of one layer of shading. It is a multiple of 1/255, since SVG viewers round to those. */
const LAYER_OPACITY = 6 / 255;

/**
 * Vectorises the z-buffer: the visible part of each mesh is a path in its colour, under translucent layers of black
 * and white that add up to the shading. So the file's size does not depend on the number of triangles.
 */
export function meshesSvg(drawables: Drawable[], buffer: ZBuffer): string {
  if (!drawables.some(({ mesh }) => mesh)) return '';
  const { labels, black, white } = quantise(drawables, buffer);
  const fills = [...contourPaths(labels, buffer.width, 'labels')].map(([label, path]) => {
    const { colour } = drawables[Math.ceil(label / 2) - 1];
    const fill = rgbToHex(label % 2 === 1 ? colour : perAxis((channel) => shade(colour[channel], CAP_INTENSITY)));
    // The stroke covers the anti-aliasing gap between adjacent paths.
    return `<path d="${path}" fill="${fill}" stroke="${fill}"/>`;
  });
  const layers = (counts: Int32Array, fill: string): string => {
    const paths = [...contourPaths(counts, buffer.width, 'levels').values()].map((path) => `<path d="${path}"/>`);
    return `<g fill="${fill}" fill-opacity="${LAYER_OPACITY.toFixed(4)}">${paths.join('')}</g>`;
  };
  return `<g transform="scale(.5)">${fills.join('')}${layers(black, '#000')}${layers(white, '#fff')}</g>`;
}

/**
 * For each pixel, a label (2i + 1 on the surface of mesh i, 2i + 2 on its cap) and the number of black or white layers.
 * n layers have the opacity 1 − (1 − LAYER_OPACITY)ⁿ, which should be |intensity − 1|.
 */
function quantise(drawables: Drawable[], buffer: ZBuffer): Record<'labels' | 'black' | 'white', Int32Array> {
  const { width, height, ids, intensity } = buffer;
  const [labels, black, white] = [0, 1, 2].map(() => new Int32Array(ids.length));
  for (let row = 1; row < height - 1; row++) {
    for (let pixel = row * width + 1; pixel < (row + 1) * width - 1; pixel++) {
      if (ids[pixel] === BACKGROUND || !drawables[ids[pixel]].mesh) continue;
      const isCap = intensity[pixel] === CAP_INTENSITY;
      labels[pixel] = 2 * ids[pixel] + (isCap ? 2 : 1);
      if (isCap) continue;
      const count = Math.round(Math.log(1 - Math.abs(intensity[pixel] - 1)) / Math.log(1 - LAYER_OPACITY));
      (intensity[pixel] < 1 ? black : white)[pixel] = count;
    }
  }
  return { labels, black, white };
}
