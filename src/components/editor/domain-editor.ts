// The handles of `editable`, which move, add and remove a polygon's corners. They are downloaded on first use.
import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import { formatCoordinate } from '../../render/text/number-format.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import type { DomainInput } from '../../solver/core/types.js';
import type { Box2 } from '../../solver/geometry/box2.js';
import type { Vec2 } from '../../solver/geometry/vector.js';
import { clamp } from '../../solver/numerics/scalars.js';
import type { DrawnDomain } from '../base/figure/frames.js';
import { sameData } from '../base/plain-data.js';
import type { Settings } from '../base/settings.js';
import {
  cornersOf,
  midpointAfter,
  toDomain,
  withCorner,
  withMidpoint,
  type CornerIndex,
  type CornerRings,
} from './polygon-edits.js';
import { EditorViewport } from './viewport.js';
import { editorStyles } from './styles.js';

/** As fractions of the viewport's longer side: how near a corner may come to another side, and a key's step. */
const CLEARANCE = 0.01;
const KEY_STEP = 0.01;
const SHIFT_KEY_FACTOR = 5;
/** A side shorter than this fraction of the viewport gets no handle in its middle. */
const MIN_SIDE_FOR_MIDPOINT = 0.12;
const DOUBLE_TAP_MS = 400;
/** In CSS pixels. A pointer that moves less has tapped. */
const DRAG_THRESHOLD = 3;

const ARROWS: Record<string, Vec2> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

interface CornerDrag {
  pointerId: number;
  index: CornerIndex;
  pointerStart: Vec2;
  cornerStart: Vec2;
  moved: boolean;
}

export class DomainEditor {
  static readonly styles = editorStyles;

  private rings?: CornerRings;
  /** What the rings were read from. */
  private source?: { geometry: DomainGeometry; domain: DomainInput };
  /** While the element's domain is the reader's edit: that edit, and the author's domain before it. */
  private edit?: { domain: DomainInput; original: Settings };
  private settings: Settings = {};
  private drag?: CornerDrag;
  private lastTap?: { index: CornerIndex; at: number };
  private readonly viewport: EditorViewport;

  constructor(
    private readonly host: ReactiveElement,
    private readonly change: (settings: Settings) => void,
  ) {
    this.viewport = new EditorViewport(host);
  }

  /** The part of the plane to show, which holds still during a drag. */
  get bounds(): Box2 | undefined {
    return this.rings && this.viewport.bounds;
  }

  /** What resets the domain, if the reader has edited it. */
  get original(): Settings | undefined {
    return this.edit?.original;
  }

  /** Follows the domain on screen, unless that is the reader's own edit, which may be ahead of it. */
  update(settings: Settings, shown: DrawnDomain | undefined): void {
    this.settings = settings;
    if (this.edit && sameData(settings.domain, this.edit.domain)) return;
    if (!this.edit && shown?.renderer.geometry === this.source?.geometry) return;
    this.edit = this.drag = undefined;
    this.source = shown && { geometry: shown.renderer.geometry, domain: shown.domain };
    this.rings = this.source && cornersOf(this.source.geometry);
    if (this.rings) this.viewport.reset(this.rings, this.source!.geometry);
  }

  template(): TemplateResult | typeof nothing {
    const { rings, viewport } = this;
    if (!rings) return nothing;
    const indices = rings.flatMap((corners, ring) => corners.map((_, corner) => ({ ring, corner })));
    return html`<div class="editor">
      <div
        role="group"
        aria-label="Corners of the domain"
        .style=${`--_ratio: ${viewport.aspectRatio}`}
        @pointermove=${this.onPointerMove}
        @pointerup=${this.onPointerUp}
        @pointercancel=${this.onPointerUp}
      >
        ${indices.map((index) => this.midpointTemplate(rings, index))}
        ${indices.map((index, i) => this.handleTemplate(rings, index, `Corner ${i + 1} of ${indices.length}`))}
      </div>
      <span id="corner-keys" hidden>The arrow keys move the corner. Enter adds one after it. Delete removes it.</span>
    </div>`;
  }

  private handleTemplate(rings: CornerRings, index: CornerIndex, name: string): TemplateResult {
    const point = rings[index.ring][index.corner];
    const place = point.map((coordinate) => formatCoordinate(coordinate, this.viewport.size));
    return html`<button
      type="button"
      part="handle"
      id=${idOf(index)}
      aria-label="${name}, at (${place.join(', ')})"
      aria-describedby="corner-keys"
      .style=${this.viewport.positionStyle(point)}
      @pointerdown=${(event: PointerEvent) => this.startDrag(event, index)}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, index)}
    ></button>`;
  }

  private midpointTemplate(rings: CornerRings, index: CornerIndex): TemplateResult | typeof nothing {
    const [[x, y], midpoint] = [rings[index.ring][index.corner], midpointAfter(rings[index.ring], index.corner)];
    if (2 * Math.hypot(midpoint[0] - x, midpoint[1] - y) < MIN_SIDE_FOR_MIDPOINT * this.viewport.size) return nothing;
    const onPointerDown = (event: PointerEvent): void => {
      if (event.button === 0 && !this.drag) this.startDrag(event, this.addAfter(index));
    };
    return html`<span
      part="midpoint"
      .style=${this.viewport.positionStyle(midpoint)}
      @pointerdown=${onPointerDown}
    ></span>`;
  }

  private startDrag(event: PointerEvent, index: CornerIndex): void {
    const { pointerId, clientX, clientY, button } = event;
    if (button !== 0 || this.drag) return;
    // The group captures the pointer, since the handle under it changes when a corner is added.
    (event.currentTarget as Element).parentElement!.setPointerCapture(pointerId);
    const cornerStart = this.rings![index.ring][index.corner];
    this.drag = { pointerId, index, pointerStart: [clientX, clientY], cornerStart, moved: false };
  }

  private readonly onPointerMove = ({ pointerId, clientX, clientY, currentTarget }: PointerEvent): void => {
    const { drag, viewport } = this;
    if (drag?.pointerId !== pointerId) return;
    const [startX, startY] = drag.pointerStart;
    drag.moved ||= Math.hypot(clientX - startX, clientY - startY) >= DRAG_THRESHOLD;
    if (!drag.moved) return;
    const group = currentTarget as HTMLElement;
    const stage = group.parentElement!.getBoundingClientRect();
    const scale = viewport.width / group.getBoundingClientRect().width;
    const right = clamp(clientX, stage.left, stage.right) - startX;
    const up = startY - clamp(clientY, stage.top, stage.bottom);
    this.move(drag.index, viewport.translate(drag.cornerStart, scale * right, scale * up));
  };

  private readonly onPointerUp = ({ pointerId, type, timeStamp }: PointerEvent): void => {
    const { drag, lastTap } = this;
    if (drag?.pointerId !== pointerId) return;
    const tapped = !drag.moved && type === 'pointerup';
    const tappedTwice = tapped && sameData(lastTap?.index, drag.index) && timeStamp - lastTap!.at < DOUBLE_TAP_MS;
    this.drag = undefined;
    this.lastTap = tapped && !tappedTwice ? { index: drag.index, at: timeStamp } : undefined;
    if (tappedTwice) this.remove(drag.index);
    this.viewport.follow(this.rings!);
  };

  private onKey(event: KeyboardEvent, index: CornerIndex): void {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const { viewport } = this;
    if (altKey || ctrlKey || metaKey || this.drag) return;
    if (key in ARROWS) {
      const step = KEY_STEP * (shiftKey ? SHIFT_KEY_FACTOR : 1) * viewport.size;
      const [right, up] = ARROWS[key];
      this.move(index, viewport.translate(this.rings![index.ring][index.corner], step * right, step * up));
    } else if (['Enter', ' ', '+', 'Insert'].includes(key)) {
      void this.focus(this.addAfter(index));
    } else if (['Delete', 'Backspace', '-'].includes(key)) {
      if (this.remove(index)) void this.focus({ ...index, corner: Math.max(0, index.corner - 1) });
    } else return;
    event.preventDefault();
    viewport.follow(this.rings!);
  }

  private move(index: CornerIndex, point: Vec2): void {
    if (!sameData(point, this.rings![index.ring][index.corner])) {
      this.apply(withCorner(this.rings!, index, point, CLEARANCE * this.viewport.size));
    }
  }

  private remove(index: CornerIndex): boolean {
    return this.apply(withCorner(this.rings!, index, undefined, CLEARANCE * this.viewport.size));
  }

  private addAfter(index: CornerIndex): CornerIndex {
    this.apply(withMidpoint(this.rings!, index));
    return { ...index, corner: index.corner + 1 };
  }

  /** An invalid edit has no rings, and is held back. */
  private apply(rings: CornerRings | undefined): boolean {
    if (!rings) return false;
    const { domain: originalDomain, src } = this.settings;
    const domain = toDomain(rings, this.source!.geometry, this.source!.domain);
    this.rings = rings;
    this.edit = { domain, original: this.edit?.original ?? { domain: originalDomain, src } };
    this.change({ domain, src: undefined });
    return true;
  }

  private async focus(index: CornerIndex): Promise<void> {
    await this.host.updateComplete;
    this.host.renderRoot.querySelector<HTMLElement>(`#${idOf(index)}`)?.focus();
  }
}

function idOf({ ring, corner }: CornerIndex): string {
  return `corner-${ring}-${corner}`;
}
