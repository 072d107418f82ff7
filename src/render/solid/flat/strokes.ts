import { LIFT } from '../picture.js';
import { pixelOf, type Relief } from './relief.js';

/** SVG path data, in the relief's pixels, for the parts of the lines that no body hides. */
export function visibleStrokes(ends: Float32Array, relief: Relief): string {
  let path = '';
  for (let i = 0; i < ends.length; i += 6) {
    const [x, y] = pixelOf(relief, ends[i], ends[i + 1]);
    const [endX, endY] = pixelOf(relief, ends[i + 3], ends[i + 4]);
    const steps = Math.ceil(Math.hypot(endX - x, endY - y));
    const xAt = (step: number): number => x + (step / steps) * (endX - x);
    const yAt = (step: number): number => y + (step / steps) * (endY - y);
    const zAt = (step: number): number => ends[i + 2] + (step / steps) * (ends[i + 5] - ends[i + 2]);
    let drawing = false;
    for (let step = 0; step <= steps; step++) {
      const middle = step + 0.5;
      const visible = step < steps && isVisible(relief, xAt(middle), yAt(middle), zAt(middle));
      if (visible !== drawing) path += `${visible ? 'M' : 'L'}${xAt(step).toFixed(1)} ${yAt(step).toFixed(1)}`;
      drawing = visible;
    }
  }
  return path;
}

function isVisible(relief: Relief, x: number, y: number, z: number): boolean {
  return z + LIFT >= relief.z[Math.floor(y) * relief.width + Math.floor(x)];
}
