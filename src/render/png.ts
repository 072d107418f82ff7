import { CheegerError } from '../solver/core/errors.js';

/** In pixels. */
const LONGEST_SIDE = 2048;
const SVG_TYPE = 'image/svg+xml';

/** Rasterises an SVG document from one of the renderers to a PNG with a transparent background. */
export async function svgToPng(svg: string): Promise<Blob> {
  const [, , width, height] = /viewBox="([^"]+)"/.exec(svg)![1].split(' ').map(Number);
  const scale = LONGEST_SIDE / Math.max(width, height);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  // The document may be at true size, and an image of a plot of land at true size is too large to decode.
  const resized = svg.replace(/<svg[^>]*/, (tag) =>
    tag.replace(/ (width|height)="[^"]*"/g, '').concat(` width="${canvas.width}" height="${canvas.height}"`),
  );
  canvas.getContext('2d')!.drawImage(await loadSvg(resized), 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}

/** Tries a data URL and then a blob URL, since a Content-Security-Policy may allow only one of them. */
async function loadSvg(svg: string): Promise<HTMLImageElement> {
  const blobUrl = URL.createObjectURL(new Blob([svg], { type: SVG_TYPE }));
  try {
    return await loadImage(`data:${SVG_TYPE},${encodeURIComponent(svg)}`).catch(() => loadImage(blobUrl));
  } catch (cause) {
    const advice = 'A Content-Security-Policy must allow "img-src data:" or "blob:" for a PNG; SVG needs nothing.';
    throw new CheegerError('load-failed', `The picture could not be drawn as an image. ${advice}`, { cause });
  } finally {
    URL.revokeObjectURL(blobUrl);
  }
}

async function loadImage(src: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image;
}
