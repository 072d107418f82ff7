import { DOMAIN_OPACITY, EXACT_COLOUR, FILL_OPACITY, LABEL_COLOUR, NEUTRAL_INK, PALETTE } from '../render/palette.js';
import { contactSegments } from '../render/plane/paths.js';
import { imageShifts, removeSeams, spansPeriod } from '../render/plane/periodic.js';
import { domainPeriod, domainSize, type DomainGeometry2D, type Scene } from '../render/scene.js';
import { parsePath, ringOf } from '../solver/domain/curves/parse-path.js';
import { planeGeometryOf } from './domain.js';
import type { Figure } from './figure.js';
import { controlPoints, fitArcs, flatten } from './fit-arcs.js';
import { textLines, type TextLine } from './labels.js';
import { figureScene, figureTitle } from './scene.js';
import { escapeTex } from './tex-text.js';
import { singleLine } from './text.js';

/** The picture's longest side, and how far a curve may be from the true outline, in centimetres. */
const SIDE = 8;
const TOLERANCE = 0.002;
/** In points, and as a fraction of the cells' spacing. A wider line would hide the gaps between small cells. */
const MAX_LINE_WIDTH = { points: 0.4, ofSpacing: 1 / 50 };
const POINTS_PER_CM = 28.45;
const FONT_POINTS = 10;
const MIN_TEXT_SCALE = 0.001;
/** TeX reads a line into a buffer of fixed size. */
const SEGMENTS_PER_LINE = 2;

/** A `tikzpicture` that needs no library, with the outlines as cubic Bézier curves. */
export async function writeTikz(figure: Figure): Promise<string> {
  const geometry = await planeGeometryOf(figure.result);
  const scene = await figureScene(figure, geometry);
  const paths = new TikzPaths(geometry);
  const wall = paths.wall();
  const spacing = paths.scale * Math.sqrt(geometry.measure / scene.centres.length) * POINTS_PER_CM;
  const lineWidth = decimal(Math.min(MAX_LINE_WIDTH.points, MAX_LINE_WIDTH.ofSpacing * spacing));
  const contacts = [...contactSegments(scene, geometry)].map((segment) => `\\draw ${paths.polyline(segment)};`);
  const body = [
    defineColour('ink', NEUTRAL_INK),
    ...[...new Set(scene.colourIndices)]
      .sort((a, b) => a - b)
      .map((index) => defineColour(`cell${index + 1}`, PALETTE[index])),
    `\\filldraw[ink, fill=ink!${100 * DOMAIN_OPACITY}, even odd rule${geometry.periodic ? ', dashed' : ''}] ${wall};`,
    '\\begin{scope}[ink]',
    geometry.periodic && `\\clip ${wall};`,
    ...scene.centres.flatMap((_, index) => cellCommands(scene, index, geometry, paths)),
    ...contacts,
    '\\end{scope}',
    scene.exact && defineColour('exact', EXACT_COLOUR),
    scene.exact && `\\draw[exact, thick, dashed] ${paths.rings(scene.exact.outline!.flat())};`,
    ...labelCommands(textLines(scene.placedLabels ?? [], geometry), paths),
  ];
  return [
    `% ${singleLine(figureTitle(figure))}`,
    `\\begin{tikzpicture}[line width=${lineWidth}pt, line join=round]`,
    ...body.flatMap((command) => (command ? `  ${command}` : [])),
    '\\end{tikzpicture}\n',
  ].join('\n');
}

function cellCommands(scene: Scene, index: number, geometry: DomainGeometry2D, paths: TikzPaths): string[] {
  const dashes = scene.loose?.includes(index) ? ', densely dashed' : '';
  const style = `fill=cell${scene.colourIndices[index] + 1}!${100 * FILL_OPACITY}${dashes}`;
  const rings = scene.cells?.[index]?.outline?.flat();
  const period = domainPeriod(geometry);
  return imageShifts(scene, index, geometry).flatMap(([dx, dy]) => {
    const shift = (points: number[][]): number[][] => points.map(([x, y]) => [x + dx, y + dy]);
    if (!rings) return `\\draw[${style}] ${paths.circle(shift([scene.centres[index]])[0], scene.radii[index])};`;
    const outline = paths.rings(rings.map(shift));
    if (!period || !spansPeriod(scene, index, period)) return `\\draw[${style}] ${outline};`;
    const edges = removeSeams(rings, period).map((points) => `\\draw ${paths.polyline(shift(points))};`);
    return [`\\path[${style}] ${outline};`, ...edges];
  });
}

/** The text is set at one size and scaled, since TeX's own fonts come in only a few sizes. */
function labelCommands(lines: TextLine[], paths: TikzPaths): string[] {
  if (!lines.length) return [];
  const nodes = lines.map(({ text, anchor, fontSize }) => {
    const scale = decimal((fontSize * paths.scale * POINTS_PER_CM) / FONT_POINTS) || MIN_TEXT_SCALE;
    return `\\node[scale=${scale}] at ${paths.point(anchor)} {${escapeTex(text)}};`;
  });
  const font = `\\fontsize{${FONT_POINTS}}{${FONT_POINTS}}\\sffamily`;
  return [
    defineColour('labelink', LABEL_COLOUR),
    `\\begin{scope}[text=labelink, anchor=base, inner sep=0, font=${font}]`,
    ...nodes,
    '\\end{scope}',
  ];
}

/** Writes shapes in the domain's coordinates as TikZ paths, in centimetres with y up. */
class TikzPaths {
  readonly scale: number;

  constructor(private readonly geometry: DomainGeometry2D) {
    this.scale = SIDE / Math.max(...domainSize(geometry));
  }

  wall(): string {
    const tolerance = TOLERANCE / this.scale / 4;
    const rings = parsePath(this.geometry.path).map(ringOf);
    return this.rings(rings.map((ring) => ring.flatMap((curve, i) => flatten(curve, tolerance).slice(i ? 1 : 0))));
  }

  rings(rings: number[][][]): string {
    return rings.map((ring) => `${this.polyline(ring)} -- cycle`).join('\n    ');
  }

  polyline(points: number[][]): string {
    const vertices = fitArcs(points, TOLERANCE / this.scale);
    const segments = vertices.slice(1).map((end, i) => {
      const space = i && i % SEGMENTS_PER_LINE === 0 ? '\n    ' : ' ';
      if (!vertices[i][2]) return `${space}-- ${this.point(end)}`;
      const [first, second] = controlPoints(vertices[i], end).map((point) => this.point(point));
      return `${space}.. controls ${first} and ${second} .. ${this.point(end)}`;
    });
    return this.point(vertices[0]) + segments.join('');
  }

  circle(centre: number[], radius: number): string {
    return `${this.point(centre)} circle[radius=${radius ? decimal(radius * this.scale) : '1pt'}]`;
  }

  point([x, y]: readonly number[]): string {
    const { min, max, yDown } = this.geometry;
    return `(${decimal((x - min[0]) * this.scale)},${decimal((yDown ? max[1] - y : y - min[1]) * this.scale)})`;
  }
}

function defineColour(name: string, hex: string): string {
  return `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`;
}

function decimal(value: number): number {
  return Number(value.toFixed(3));
}
