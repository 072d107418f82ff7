import { runSynchronously } from '../../solver/core/scheduler.js';
import type { FieldPicture } from '../../solver/core/types.js';
import { DOMAIN_OPACITY, EXACT_COLOUR, FILL_OPACITY, NEUTRAL_INK } from '../palette.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { titleElement } from '../text/title.js';
import { paintDensity, type Sheet } from './density.js';
import { cellPaths, contactPath, exactPath } from './paths.js';
import { shiftsOf } from './periodic.js';
import { fileProjection, type Projection } from './projection.js';
import { wallPath } from './wall.js';

/** Millimetres in the units that SVG does not have. */
const MILLIMETRES = new Map([
  ['m', 1000],
  ['km', 1e6],
  ['ft', 304.8],
]);
const SVG_UNITS = ['mm', 'cm', 'in', 'pt', 'pc', 'px'];
/** A line is at most this share of the picture, and of a cell: it must not seem to close the gaps between small ones. */
const LINE = { ofPicture: 1 / 500, ofCell: 1 / 50 };

/** A file of its own, with one element for each cell. Where the domain has a unit it is at true size. */
export function planeSvg(scene: Scene, geometry: DomainGeometry2D, palette: string[], title: string): string {
  const projection = fileProjection(geometry);
  const [, , width, height] = projection.viewBox;
  const spacing = projection.length(Math.sqrt(geometry.measure / scene.centres.length));
  const line = Number(Math.min(LINE.ofPicture * Math.max(width, height), LINE.ofCell * spacing).toPrecision(2));
  const wall = runSynchronously(wallPath(geometry.path, projection));
  const dashes = (length: number): string => ` stroke-dasharray="${length * line} ${length * line}"`;
  const colours = scene.colourIndices.map((shade) => palette[shade]);
  const exact = exactPath(scene, geometry, projection);
  const loose = new Set(scene.loose);
  const cells = scene.centres.flatMap((_, i) =>
    cellElements(scene, i, geometry, projection, `fill="${colours[i]}"${loose.has(i) ? dashes(2) : ''}`),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${sideText(width, geometry.unit)}" height="${sideText(height, geometry.unit)}" viewBox="${projection.viewBox.join(' ')}" fill="none" stroke="${NEUTRAL_INK}" stroke-width="${line}" stroke-linejoin="round">`,
    titleElement(title),
    geometry.periodic && `<clipPath id="box"><path d="${wall}"/></clipPath>`,
    `<path id="domain" d="${wall}" fill="${NEUTRAL_INK}" fill-opacity="${DOMAIN_OPACITY}" fill-rule="evenodd"${geometry.periodic ? dashes(4) : ''}/>`,
    `<g id="cells" fill-opacity="${FILL_OPACITY}"${geometry.periodic ? ' clip-path="url(#box)"' : ''}>`,
    ...(scene.field ? [densityElement(scene.field, colours, { geometry, projection, wall })] : cells),
    scene.contacts?.length && `<path id="contacts" d="${runSynchronously(contactPath(scene, geometry, projection))}"/>`,
    '</g>',
    exact && `<path id="exact" d="${exact}" stroke="${EXACT_COLOUR}" stroke-width="${2 * line}"${dashes(5)}/>`,
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}

function sideText(length: number, unit: string | null): string {
  const factor = MILLIMETRES.get(unit ?? '');
  if (factor) return `${Number((length * factor).toPrecision(12))}mm`;
  return `${length}${SVG_UNITS.find((known) => known === unit) ?? ''}`;
}

function cellElements(
  scene: Scene,
  index: number,
  geometry: DomainGeometry2D,
  projection: Projection,
  paint: string,
): string[] {
  if (scene.cells?.[index]?.outline) {
    const { fill, edge } = cellPaths(scene, index, geometry, projection);
    if (fill === edge) return [`<path d="${fill}" ${paint}/>`];
    return [`<path d="${fill}" ${paint} stroke="none"/>`, `<path d="${edge}"/>`];
  }
  const [x, y] = scene.centres[index];
  const r = projection.length(scene.radii[index]);
  return shiftsOf(scene, index, geometry).map(
    ([dx, dy]) => `<circle cx="${projection.x(x + dx)}" cy="${projection.y(y + dy)}" r="${r}" ${paint}/>`,
  );
}

function densityElement(field: FieldPicture, colours: string[], sheet: Sheet): string {
  const canvas = document.createElement('canvas');
  paintDensity(canvas, field, colours, sheet);
  const [x, y, width, height] = sheet.projection.viewBox;
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="${canvas.toDataURL()}"/>`;
}
