import type { ReactiveElement } from 'lit';
import type { Result } from '../../../solver/core/types.js';

/** Which cell the reader points at, or has reached by keyboard. It takes no key that scrolls a page up or down. */
export class CellSelection {
  /** Only cells reached by keyboard are announced: a moving pointer would announce too many. */
  announced = false;

  private selected?: { result: Result; cell: number };

  /** `shownResult` gives the result whose cells are on screen, if any. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly shownResult: () => Result | undefined,
  ) {}

  get cell(): number | undefined {
    return this.selected?.result === this.shownResult() ? this.selected?.cell : undefined;
  }

  readonly hover = (cell: number | undefined): void => this.select(cell, false);

  readonly onPointerLeave = ({ pointerType }: PointerEvent): void => {
    // A finger leaves as it lifts, and the figures should outlast the tap.
    if (pointerType !== 'touch' && !this.announced) this.hover(undefined);
  };

  readonly onFocus = ({ target }: FocusEvent): void => {
    if ((target as Element).matches('[part=picture]:focus-visible')) this.select(this.cell ?? 0, true);
  };

  readonly onBlur = (): void => this.hover(undefined);

  readonly onKey = (event: KeyboardEvent): void => {
    const { key, target, shiftKey, altKey, ctrlKey, metaKey } = event;
    const count = this.shownResult()?.centres.length;
    if (!count || altKey || ctrlKey || metaKey || !(target as Element).matches('[part=picture]')) return;
    if (key === 'Escape') return this.hover(undefined);
    const next = ((this.cell ?? -1) + 1) % count;
    const previous = ((this.cell ?? 0) + count - 1) % count;
    // On a 3D view's canvas the arrows turn the picture.
    const arrows = target instanceof SVGElement && { ArrowRight: next, ArrowLeft: previous, Home: 0, End: count - 1 };
    const moves: Record<string, number | undefined> = { Enter: shiftKey ? previous : next, ...arrows };
    if (moves[key] === undefined) return;
    event.preventDefault();
    this.select(moves[key], true);
  };

  private select(cell: number | undefined, announced: boolean): void {
    const result = this.shownResult();
    if (cell === this.cell && announced === this.announced) return;
    this.selected = cell !== undefined && result?.centres[cell] ? { result, cell } : undefined;
    this.announced = announced;
    this.host.requestUpdate();
  }
}
