const FADE_MS = 250;

export function prefersReducedMotion(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** Copies the canvas as it is now. The function that this returns cross-fades from the copy to the next picture. */
export function prepareCrossFade(canvas: HTMLCanvasElement): (picture: Element) => void {
  const { width, height } = canvas;
  const copy = Object.assign(canvas.ownerDocument.createElement('canvas'), { width, height, className: 'fading' });
  copy.ariaHidden = 'true';
  copy.getContext('2d')!.drawImage(canvas, 0, 0);
  return (picture) => {
    picture.parentElement!.append(copy);
    // Plane cells are translucent, so they fade in as the copy fades out. A solid is opaque, and lies under the copy.
    picture.querySelector('g')?.animate({ opacity: [0, 1] }, FADE_MS);
    const fade = copy.animate({ opacity: [1, 0] }, FADE_MS);
    fade.onfinish = fade.oncancel = (): void => copy.remove();
  };
}
