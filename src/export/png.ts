import { CheegerError } from '../solver/core/errors.js';
import { FORMATS } from './formats.js';

const LONGEST_SIDE = 2048;

/** One of our SVG files as a PNG with a clear background. */
export async function toPng(svg: string): Promise<Blob> {
  const [, , width, height] = /viewBox="([^"]+)"/.exec(svg)![1].split(' ').map(Number);
  const scale = LONGEST_SIDE / Math.max(width, height);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  // At its true size a plot of land would be too large an image to open.
  const sized = svg.replace(/<svg[^>]*/, (tag) =>
    tag.replace(/ (width|height)="[^"]*"/g, '').concat(` width="${canvas.width}" height="${canvas.height}"`),
  );
  canvas.getContext('2d')!.drawImage(await imageOf(sized), 0, 0);
  return canvas.convertToBlob({ type: FORMATS.png });
}

/** Security policies allow images from one kind of URL or the other. */
async function imageOf(svg: string): Promise<HTMLImageElement> {
  const blobUrl = URL.createObjectURL(new Blob([svg], { type: FORMATS.svg }));
  try {
    return await decoded(`data:${FORMATS.svg},${encodeURIComponent(svg)}`).catch(() => decoded(blobUrl));
  } catch (cause) {
    const advice = 'A Content-Security-Policy must allow "img-src data:" or "blob:" for a PNG; SVG needs nothing.';
    throw new CheegerError('load-failed', `The picture could not be drawn as an image. ${advice}`, { cause });
  } finally {
    URL.revokeObjectURL(blobUrl);
  }
}

async function decoded(src: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image;
}
