import { hexOf } from '../colour.js';
import { SECTION_LIGHT, sectionColour } from '../light.js';
import type { Body } from '../model.js';
import { NOBODY, type Relief } from './relief.js';
import { trace } from './trace.js';

/** The opacity of one wash of shadow or of gloss: a whole number of 255ths, as renderers round it. */
const WASH = 6 / 255;

/**
 * The visible part of each skin in its colour, under washes of black and white that add up to the light. They are
 * traced from the relief, so their size follows what is seen and not the number of triangles.
 */
export function skinsSvg(bodies: Body[], relief: Relief): string {
  if (!bodies.some((body) => body.skin)) return '';
  const { parts, shadow, gloss } = layersOf(bodies, relief);
  const shapes = [...trace(parts, relief.width, false)].map(([part, path]) => {
    const own = bodies[Math.ceil(part / 2) - 1].colour;
    const colour = hexOf(part % 2 === 1 ? own : sectionColour(own));
    // The stroke closes the hairline between neighbours.
    return `<path d="${path}" fill="${colour}" stroke="${colour}"/>`;
  });
  const washes = (counts: Int32Array, colour: string): string => {
    const paths = [...trace(counts, relief.width, true).values()].map((path) => `<path d="${path}"/>`);
    return `<g fill="${colour}" fill-opacity="${WASH.toFixed(4)}">${paths.join('')}</g>`;
  };
  return `<g transform="scale(.5)">${shapes.join('')}${washes(shadow, '#000')}${washes(gloss, '#fff')}</g>`;
}

/**
 * For each pixel its part, 2i + 1 for the outside of body i and 2i + 2 for its section, and the number of washes: n of
 * them leave the share (1 − WASH)ⁿ.
 */
function layersOf(bodies: Body[], relief: Relief): Record<'parts' | 'shadow' | 'gloss', Int32Array> {
  const { width, height, owner, light } = relief;
  const [parts, shadow, gloss] = [0, 1, 2].map(() => new Int32Array(owner.length));
  for (let row = 1; row < height - 1; row++) {
    for (let pixel = row * width + 1; pixel < (row + 1) * width - 1; pixel++) {
      if (owner[pixel] === NOBODY || !bodies[owner[pixel]].skin) continue;
      const isSection = light[pixel] === SECTION_LIGHT;
      parts[pixel] = 2 * owner[pixel] + (isSection ? 2 : 1);
      if (isSection) continue;
      const count = Math.round(Math.log(1 - Math.abs(light[pixel] - 1)) / Math.log(1 - WASH));
      (light[pixel] < 1 ? shadow : gloss)[pixel] = count;
    }
  }
  return { parts, shadow, gloss };
}
