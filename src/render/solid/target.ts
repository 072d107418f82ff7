/** In device pixels. */
export interface Size {
  width: number;
  height: number;
  /** Device pixels for each CSS pixel. */
  pixelRatio: number;
}

/** Where a picture goes, unless `signal` aborts first. */
export interface Target extends Size {
  canvas: HTMLCanvasElement;
  signal: AbortSignal;
}

/** Sizes and clears the canvas. Call it only when the new picture is ready, so that the last stays until then. */
export function wipe({ canvas, width, height }: Target): CanvasRenderingContext2D {
  const pen = canvas.getContext('2d')!;
  if (canvas.width === width && canvas.height === height) pen.clearRect(0, 0, width, height);
  else Object.assign(canvas, { width, height });
  return pen;
}
