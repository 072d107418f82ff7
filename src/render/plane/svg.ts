import { runSynchronously } from '../../solver/core/scheduler.js';
import { DOMAIN_OPACITY, EXACT_COLOUR, FILL_OPACITY, NEUTRAL_INK } from '../palette.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { labelElements, titleElement } from '../text/svg-text.js';
import type { DensityImage } from './density.js';
import { cellPaths, contactPath, exactPath } from './paths.js';
import { imageShifts } from './periodic.js';
import { fileTransform, labelsInView, type ViewTransform } from './view-transform.js';
import { wallPath } from './wall.js';

const SVG_UNITS = ['mm', 'cm', 'in', 'pt', 'pc', 'px'];
/** The units that SVG lacks, in millimetres. */
const MILLIMETRES = new Map([
  ['m', 1000],
  ['km', 1e6],
  ['ft', 304.8],
  ['yd', 914.4],
  ['Q', 0.25],
]);
/** As fractions of the view box and of the cell spacing. A wider stroke would hide the gaps between small cells. */
const MAX_STROKE = { ofViewBox: 1 / 500, ofSpacing: 1 / 50 };

/**
 * A 2D scene as an SVG document, with an element for each cell. A domain with a unit is drawn at true size. A field is
 * embedded as a bitmap, which `toDataUrl` encodes; without that, the cells are drawn.
 */
export function planeSvg(
  scene: Scene,
  geometry: DomainGeometry2D,
  palette: string[],
  title: string,
  toDataUrl?: (image: DensityImage) => string,
  transform = fileTransform(geometry, scene.containerScale),
): string {
  const { field, centres, contacts } = scene;
  const { periodic } = geometry;
  const [x, y, width, height] = transform.viewBox;
  const spacing = transform.length(Math.sqrt(geometry.measure / centres.length));
  const maxStroke = Math.min(MAX_STROKE.ofViewBox * Math.max(width, height), MAX_STROKE.ofSpacing * spacing);
  const stroke = Number(maxStroke.toPrecision(2));
  const dashes = (length: number): string => ` stroke-dasharray="${length * stroke} ${length * stroke}"`;
  const wall = runSynchronously(wallPath(geometry.path, transform));
  const exact = exactPath(scene, geometry, transform);
  const colours = scene.colourIndices.map((index) => palette[index]);
  const loose = new Set(scene.loose);
  const bitmap = field && toDataUrl?.({ field, colours, periodic, transform, wall });
  const cells = bitmap
    ? [`<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="${bitmap}"/>`]
    : centres.flatMap((_, i) =>
        cellElements(scene, i, geometry, transform, `fill="${colours[i]}"${loose.has(i) ? dashes(2) : ''}`),
      );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${sizeAttributes(geometry, transform.viewBox)} fill="none" stroke="${NEUTRAL_INK}" stroke-width="${stroke}" stroke-linejoin="round">`,
    titleElement(title),
    periodic && `<clipPath id="box"><path d="${wall}"/></clipPath>`,
    `<path id="domain" d="${wall}" fill="${NEUTRAL_INK}" fill-opacity="${DOMAIN_OPACITY}" fill-rule="evenodd"${periodic ? dashes(4) : ''}/>`,
    `<g id="cells" fill-opacity="${FILL_OPACITY}"${periodic ? ' clip-path="url(#box)"' : ''}>`,
    ...cells,
    contacts?.length && `<path id="contacts" d="${runSynchronously(contactPath(scene, geometry, transform))}"/>`,
    '</g>',
    exact && `<path id="exact" d="${exact}" stroke="${EXACT_COLOUR}" stroke-width="${2 * stroke}"${dashes(5)}/>`,
    labelElements(labelsInView(scene, transform)),
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}

/** The root's `width`, `height` and `viewBox`, for a view box in the domain's units. An unknown unit is left out. */
export function sizeAttributes({ unit, page }: DomainGeometry2D, viewBox: number[]): string {
  const millimetres = MILLIMETRES.get(unit ?? '');
  const factor = (unit ? millimetres : page?.pixelsPerUnit) ?? 1;
  const suffix = millimetres ? 'mm' : (SVG_UNITS.find((known) => known === unit) ?? '');
  const [, , width, height] = viewBox.map((length) => Number((length * factor).toPrecision(12)) + suffix);
  return `width="${width}" height="${height}" viewBox="${viewBox.join(' ')}"`;
}

function cellElements(
  scene: Scene,
  index: number,
  geometry: DomainGeometry2D,
  transform: ViewTransform,
  attributes: string,
): string[] {
  if (scene.cells?.[index]?.outline) {
    const { fill, edge } = cellPaths(scene, index, geometry, transform);
    if (fill === edge) return [`<path d="${fill}" ${attributes}/>`];
    return [`<path d="${fill}" ${attributes} stroke="none"/>`, `<path d="${edge}"/>`];
  }
  const [x, y] = scene.centres[index];
  const r = transform.length(scene.radii[index]);
  return imageShifts(scene, index, geometry).map(
    ([dx, dy]) => `<circle cx="${transform.x(x + dx)}" cy="${transform.y(y + dy)}" r="${r}" ${attributes}/>`,
  );
}
