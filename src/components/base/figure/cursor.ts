import type { ReactiveElement } from 'lit';
import type { Result } from '../../../solver/core/types.js';

/** Which cell the reader points at, or has reached by keyboard. It takes no key that scrolls a page up or down. */
export class Cursor {
  /** Only cells reached by keyboard are announced: a moving pointer would chatter. */
  spoken = false;

  private at?: { result: Result; cell: number };

  /** `browsed` gives the result whose cells are on show, if one is. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly browsed: () => Result | undefined,
  ) {}

  get cell(): number | undefined {
    return this.at?.result === this.browsed() ? this.at?.cell : undefined;
  }

  readonly point = (cell: number | undefined): void => this.move(cell, false);

  readonly onPointerLeave = ({ pointerType }: PointerEvent): void => {
    // A finger leaves as it lifts, and the figures should outlast the tap.
    if (pointerType !== 'touch' && !this.spoken) this.point(undefined);
  };

  readonly onFocus = ({ target }: FocusEvent): void => {
    if ((target as Element).matches('[part=picture]:focus-visible')) this.move(this.cell ?? 0, true);
  };

  readonly onBlur = (): void => this.point(undefined);

  readonly onKey = (event: KeyboardEvent): void => {
    const { key, target, shiftKey, altKey, ctrlKey, metaKey } = event;
    const count = this.browsed()?.centres.length;
    if (!count || altKey || ctrlKey || metaKey || !(target as Element).matches('[part=picture]')) return;
    if (key === 'Escape') return this.point(undefined);
    const next = ((this.cell ?? -1) + 1) % count;
    const previous = ((this.cell ?? 0) + count - 1) % count;
    // On a 3D view's canvas the arrows turn the picture.
    const arrows = target instanceof SVGElement && { ArrowRight: next, ArrowLeft: previous, Home: 0, End: count - 1 };
    const moves: Record<string, number | undefined> = { Enter: shiftKey ? previous : next, ...arrows };
    if (moves[key] === undefined) return;
    event.preventDefault();
    this.move(moves[key], true);
  };

  private move(cell: number | undefined, spoken: boolean): void {
    const result = this.browsed();
    if (cell === this.cell && spoken === this.spoken) return;
    this.at = cell !== undefined && result?.centres[cell] ? { result, cell } : undefined;
    this.spoken = spoken;
    this.host.requestUpdate();
  }
}
