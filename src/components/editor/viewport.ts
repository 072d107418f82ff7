import type { ReactiveElement } from 'lit';
import type { DomainGeometry } from '../../solver/core/region.js';
import { emptyBox, extendBox, type Box2 } from '../../solver/geometry/box2.js';
import type { Vec2 } from '../../solver/geometry/vector.js';
import { lerp } from '../../solver/numerics/scalars.js';
import { prefersReducedMotion } from '../base/figure/motion.js';
import type { CornerRings } from './polygon-edits.js';

/** The space around the domain into which a corner can be pulled, as a fraction of its width and of its height. */
const MARGIN = 0.1;
/** The viewport zooms in once the domain spans less than this fraction of it. */
const MIN_FILL = 0.55;
const ZOOM_MS = 250;

/** The part of the plane that an editable tag shows. It moves only between drags, and only if it has to. */
export class EditorViewport {
  bounds: Box2 = [0, 0, 1, 1];
  private yDown = false;
  private animationFrame = 0;

  constructor(private readonly host: ReactiveElement) {}

  get width(): number {
    return this.bounds[2] - this.bounds[0];
  }

  get height(): number {
    return this.bounds[3] - this.bounds[1];
  }

  get size(): number {
    return Math.max(this.width, this.height);
  }

  get aspectRatio(): number {
    return this.width / this.height;
  }

  reset(rings: CornerRings, geometry: DomainGeometry): void {
    cancelAnimationFrame(this.animationFrame);
    this.yDown = geometry.dimension === 2 && geometry.yDown;
    this.bounds = grow(boxAround(rings), MARGIN);
  }

  /** Zooms to fit, if the domain has come near the edge or has shrunk. */
  follow(rings: CornerRings): void {
    const [from, box] = [this.bounds, boxAround(rings)];
    const needed = grow(box, MARGIN / 4);
    const fits = [0, 1].every((axis) => needed[axis] >= from[axis] && needed[axis + 2] <= from[axis + 2]);
    if (fits && Math.max((box[2] - box[0]) / this.width, (box[3] - box[1]) / this.height) >= MIN_FILL) return;
    const [to, began] = [grow(box, MARGIN), performance.now()];
    const step = (): void => {
      const t = prefersReducedMotion() ? 1 : Math.min(1, (performance.now() - began) / ZOOM_MS);
      this.bounds = from.map((start, i) => lerp(start, to[i], t * (2 - t))) as Box2;
      this.host.requestUpdate();
      if (t < 1) this.animationFrame = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.animationFrame);
    step();
  }

  /** Moves a point to the right and up on screen. A coordinate that moves is rounded to less than a pixel or two. */
  translate(point: Vec2, right: number, up: number): Vec2 {
    const exponent = Math.floor(Math.log10(this.size / 300));
    const round = (value: number): number => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
    return [right, this.yDown ? -up : up].map((by, axis) => (by ? round(point[axis] + by) : point[axis])) as Vec2;
  }

  positionStyle([x, y]: Vec2): string {
    const [left, along] = [(x - this.bounds[0]) / this.width, (y - this.bounds[1]) / this.height];
    return `left: ${100 * left}%; top: ${100 * (this.yDown ? along : 1 - along)}%`;
  }
}

function boxAround(rings: CornerRings): Box2 {
  const box = emptyBox();
  for (const [x, y] of rings.flat()) extendBox(box, x, y);
  return box;
}

function grow([minX, minY, maxX, maxY]: Box2, fraction: number): Box2 {
  const [dx, dy] = [fraction * (maxX - minX), fraction * (maxY - minY)];
  return [minX - dx, minY - dy, maxX + dx, maxY + dy];
}
