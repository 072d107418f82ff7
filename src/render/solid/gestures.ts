interface GestureHandlers {
  /** Rotates the model to the right and downward by these angles, in radians. */
  orbit(right: number, down: number): void;
  reset(): void;
  /** The pointer's position, in CSS pixels from the canvas's top left corner, or none. */
  hover(position?: [x: number, y: number]): void;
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

/** Listens until `signal` aborts. The wheel, pinches and vertical swipes are left to the page. */
export function listenForGestures(canvas: HTMLCanvasElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const on = <Type extends keyof HTMLElementEventMap>(type: Type, listen: (event: HTMLElementEventMap[Type]) => void) =>
    canvas.addEventListener(type, listen, { signal });
  let drag: { last: PointerEvent; pathLength: number } | undefined;
  const setDrag = (next: typeof drag): void => {
    drag = next;
    canvas.style.cursor = drag ? 'grabbing' : 'grab';
  };

  canvas.style.touchAction = 'pan-y pinch-zoom';
  setDrag(undefined);

  on('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    setDrag({ last: event, pathLength: 0 });
    // A synthetic event has no pointer to capture.
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    if (!drag) return handlers.hover([event.offsetX, event.offsetY]);
    if (event.pointerId !== drag.last.pointerId) return;
    const right = event.clientX - drag.last.clientX;
    const down = event.clientY - drag.last.clientY;
    drag = { last: event, pathLength: drag.pathLength + Math.hypot(right, down) };
    const anglePerPixel = DRAG_ANGLE / Math.min(canvas.clientWidth, canvas.clientHeight);
    if (drag.pathLength > TAP_SLOP) handlers.hover();
    handlers.orbit(right * anglePerPixel, down * anglePerPixel);
  });
  on('pointerup', (event) => {
    if (drag && drag.pathLength <= TAP_SLOP) handlers.hover([event.offsetX, event.offsetY]);
    setDrag(undefined);
  });
  on('pointercancel', () => setDrag(undefined));
  on('pointerleave', (event) => {
    // A touch also fires this when it ends, but the cell that was tapped should stay selected.
    if (event.pointerType !== 'touch') handlers.hover();
  });
  on('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) handlers.orbit(arrow[0] * KEY_ANGLE, arrow[1] * KEY_ANGLE);
    else if (event.key === 'Home') handlers.reset();
    else return;
    event.preventDefault();
  });
}
