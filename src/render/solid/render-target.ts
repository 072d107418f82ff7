export interface CanvasSize {
  /** In device pixels. */
  width: number;
  height: number;
  /** Device pixels for each CSS pixel. */
  pixelRatio: number;
}

/** The canvas that receives a frame, unless `signal` aborts first. */
export interface RenderTarget extends CanvasSize {
  canvas: HTMLCanvasElement;
  signal: AbortSignal;
}

/** Replaces the canvas's content. Frames are drawn off screen first, so that the canvas is never blank between them. */
export function present({ canvas, width, height }: RenderTarget, frame: CanvasImageSource): void {
  const context = canvas.getContext('2d')!;
  if (canvas.width === width && canvas.height === height) context.clearRect(0, 0, width, height);
  else Object.assign(canvas, { width, height });
  context.drawImage(frame, 0, 0, width, height);
}
