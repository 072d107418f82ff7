// Writes hero.svg, the README's picture, from the tags' own `toSvg()`. Run `npm run build` first.
import { writeFileSync } from 'node:fs';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { dist } from '../../scripts/lib/paths.mjs';
import { serve } from '../../scripts/lib/serve.mjs';

const TAGS = `
  <cheeger-set domain="l-shape"></cheeger-set>
  <cheeger-cluster domain="square" k="5"></cheeger-cluster>
  <circle-packing domain="disk" k="19"></circle-packing>
  <sphere-packing domain="cube" k="14"></sphere-packing>`;
/** A grey that shows on white and on black. */
const TEXT_COLOUR = '#7d8590';
/** Each picture's side. The 3D view has a margin for rotation, so it gets more. */
const SIDES = [190, 190, 200, 236];
/** The exported line widths suit a larger picture. */
const STROKE_SCALE = 2;
const COLUMN_WIDTH = 228;
const HEIGHT = Math.max(...SIDES);

const page = `<!doctype html><script type="module" src="/dist/cdn/cheeger-elements.js"></script>
  <body style="color: ${TEXT_COLOUR}">${TAGS}</body>`;
const { origin, close } = await serve({
  '/': (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(page),
  '/dist/': dist,
});
const browser = await launchBrowser();
try {
  const tab = await browser.newPage();
  await tab.goto(origin);
  const pictures = await tab.$$eval('[domain]', (elements) =>
    Promise.all(elements.map((element) => element.solved.then(() => element.toSvg()))),
  );
  writeFileSync(new URL('hero.svg', import.meta.url), inRow(pictures));
} finally {
  await browser.close();
  close();
}

function inRow(pictures) {
  const placed = pictures.map((svg, i) => {
    const place = `x="${i * COLUMN_WIDTH + (COLUMN_WIDTH - SIDES[i]) / 2}" width="${SIDES[i]}" height="${HEIGHT}"`;
    return svg
      .replace(/width="[^"]*" height="[^"]*"/, place)
      .replace(/stroke-width="([^"]*)"/g, (_, width) => `stroke-width="${STROKE_SCALE * width}"`)
      .replace(/ id="(domain|cells)"/g, '');
  });
  const size = `width="${SIDES.length * COLUMN_WIDTH}" height="${HEIGHT}" viewBox="0 0 ${SIDES.length * COLUMN_WIDTH} ${HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${placed.join('')}</svg>\n`;
}
