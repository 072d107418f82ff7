/** What a person asks of the view. */
export interface Gestures {
  /** Turns the model rightward and downward by these angles. */
  turn(right: number, down: number): void;
  home(): void;
  /** Points at a place, in CSS pixels from the canvas's corner, or at nothing. */
  point(place?: [x: number, y: number]): void;
}

/** The angle for a drag across the canvas's shorter side. */
const DRAG_ANGLE = Math.PI;
const KEY_ANGLE = Math.PI / 18;
/** A press that moves no further than this, in CSS pixels, is a tap. */
const TAP_SLOP = 4;
const ARROWS: Record<string, [right: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Listens until `signal` aborts. The wheel, a pinch and a swipe that starts up or down are left to the page. */
export function listenForGestures(canvas: HTMLCanvasElement, gestures: Gestures, signal: AbortSignal): void {
  const on = <Type extends keyof HTMLElementEventMap>(type: Type, listen: (event: HTMLElementEventMap[Type]) => void) =>
    canvas.addEventListener(type, listen, { signal });
  let drag: { last: PointerEvent; travel: number } | undefined;
  const hold = (next: typeof drag): void => {
    drag = next;
    canvas.style.cursor = drag ? 'grabbing' : 'grab';
  };

  canvas.style.touchAction = 'pan-y pinch-zoom';
  hold(undefined);

  on('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    hold({ last: event, travel: 0 });
    // A scripted event has no pointer to capture.
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    if (!drag) return gestures.point([event.offsetX, event.offsetY]);
    if (event.pointerId !== drag.last.pointerId) return;
    const right = event.clientX - drag.last.clientX;
    const down = event.clientY - drag.last.clientY;
    drag = { last: event, travel: drag.travel + Math.hypot(right, down) };
    const anglePerPixel = DRAG_ANGLE / Math.min(canvas.clientWidth, canvas.clientHeight);
    if (drag.travel > TAP_SLOP) gestures.point();
    gestures.turn(right * anglePerPixel, down * anglePerPixel);
  });
  on('pointerup', (event) => {
    if (drag && drag.travel <= TAP_SLOP) gestures.point([event.offsetX, event.offsetY]);
    hold(undefined);
  });
  on('pointercancel', () => hold(undefined));
  on('pointerleave', (event) => {
    // A finger leaves as it lifts, and what it tapped should stay.
    if (event.pointerType !== 'touch') gestures.point();
  });
  on('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) gestures.turn(arrow[0] * KEY_ANGLE, arrow[1] * KEY_ANGLE);
    else if (event.key === 'Home') gestures.home();
    else return;
    event.preventDefault();
  });
}
