import { cellPaths } from '../render/plane/paths.js';
import { sizeAttributes } from '../render/plane/svg.js';
import { fileTransform } from '../render/plane/view-transform.js';
import { wallPath } from '../render/plane/wall.js';
import { escapeXml, LABEL_FONT } from '../render/text/svg-text.js';
import { runSynchronously } from '../solver/core/scheduler.js';
import { millimetresPerUnit, planeGeometryOf } from './domain.js';
import type { Figure } from './figure.js';
import { placedLabels, textLines } from './labels.js';

/** Some cutters' drivers engrave, and do not cut, a line wider than a thousandth of an inch. */
const HAIRLINE_MM = 0.025;
/** As a fraction of the longest side, for a drawing that is tiny or has no true size. */
const MAX_STROKE = 1e-3;
/** The radius of the mark for a point, in line widths. */
const POINT_RADIUS = 20;
/** A cutter's software assigns an operation to each colour. */
const COLOURS = { sheet: '#0000ff', cut: '#ff0000', labels: '#000000' };

/** An SVG document for a cutter: unfilled hairlines at true size, on the page of the domain's own file if it has one. */
export async function writeCutSvg(figure: Figure): Promise<string> {
  const { result } = figure;
  // A cell of a periodic box is written once, and whole.
  const geometry = { ...(await planeGeometryOf(result)), periodic: false };
  // Without a unit the numbers still stay as they are, where a picture would be scaled to fit.
  const transform = fileTransform({ ...geometry, unit: geometry.unit ?? 'px' });
  const viewBox = geometry.page?.viewBox ?? transform.viewBox;
  const [, , width, height] = viewBox;
  const stroke = Math.min(HAIRLINE_MM / millimetresPerUnit(geometry) || Infinity, MAX_STROKE * Math.max(width, height));
  const strokeWidth = Number(stroke.toPrecision(2));
  const shapes = result.centres.map(([x, y], index) =>
    result.cells[index].outline
      ? `<path d="${cellPaths(result, index, geometry, transform).edge}"/>`
      : `<circle cx="${transform.x(x)}" cy="${transform.y(y)}" r="${transform.length(result.radii[index]) || POINT_RADIUS * strokeWidth}"/>`,
  );
  const texts = textLines(placedLabels(figure, geometry), geometry).map(
    ({ text, anchor: [x, y], fontSize }) =>
      `<text x="${transform.x(x)}" y="${transform.y(y)}" font-size="${transform.length(fontSize)}" font-family="${LABEL_FONT}" text-anchor="middle">${escapeXml(text)}</text>`,
  );
  const group = (id: keyof typeof COLOURS, elements: string[]): string[] =>
    elements.length ? [`<g id="${id}" stroke="${COLOURS[id]}">`, ...elements, '</g>'] : [];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${sizeAttributes(geometry, viewBox)} fill="none" stroke-width="${strokeWidth}">`,
    ...group('sheet', [`<path d="${runSynchronously(wallPath(geometry.path, transform))}"/>`]),
    ...group('labels', texts),
    ...group('cut', shapes),
    '</svg>\n',
  ].join('\n');
}
