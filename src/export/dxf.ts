import { Colors, DxfWriter, LWPolylineFlags, point3d, TextHorizontalAlignment, Units } from '@tarikjabiri/dxf';
import { fileRounding } from '../render/plane/view-transform.js';
import { domainSize, type DomainGeometry2D } from '../render/scene.js';
import { unitSymbol } from '../solver/core/units.js';
import type { Curve } from '../solver/domain/curves/curve.js';
import { parsePath, ringOf } from '../solver/domain/curves/parse-path.js';
import { millimetresPerUnit, planeGeometryOf } from './domain.js';
import type { Figure } from './figure.js';
import { fitArcs, flatten, type ArcVertex } from './fit-arcs.js';
import { placedLabels, textLines } from './labels.js';
import { escapeDxf } from './text.js';

const INSERTION_UNITS: Record<string, Units> = {
  mm: Units.Millimeters,
  cm: Units.Centimeters,
  m: Units.Meters,
  km: Units.Kilometers,
  in: Units.Inches,
  ft: Units.Feet,
  yd: Units.Yards,
};
/** Arcs follow the domain's ellipses and Bézier curves to this fraction of its longest side. */
const TOLERANCE = 1e-6;
/** DXF sizes text by the height of its capitals, which is about this many ems. */
const CAP_HEIGHT = 0.7;

/** ASCII DXF at true size, with y up: the cells on the layer CUT, the domain on SHEET, and any text on LABELS. */
export async function writeDxf(figure: Figure): Promise<string> {
  const { result } = figure;
  // A cell of a periodic box is written once, and whole.
  const geometry = { ...(await planeGeometryOf(result)), periodic: false };
  const { units, length, point } = drawingCoordinates(geometry);
  const dxf = new DxfWriter();
  dxf.setUnits(units);
  const addRing = (vertices: ArcVertex[], layerName: string): void => {
    const mapped = vertices.map(([x, y, bulge]) => ({
      point: point([x, y]),
      bulge: bulge ? (geometry.yDown ? -bulge : bulge) : undefined,
    }));
    dxf.addLWPolyline(mapped, { flags: LWPolylineFlags.Closed, layerName });
  };

  dxf.addLayer('SHEET', Colors.Blue);
  const tolerance = TOLERANCE * Math.max(...domainSize(geometry));
  for (const ring of parsePath(geometry.path).map(ringOf)) {
    addRing(
      ring.flatMap((curve) => arcsOf(curve, tolerance)),
      'SHEET',
    );
  }

  const layerName = dxf.addLayer('CUT', Colors.Red).name;
  result.cells.forEach(({ outline }, index) => {
    const centre = point(result.centres[index]);
    const radius = length(result.radii[index]);
    if (outline)
      for (const ring of outline.flat())
        addRing(
          ring.slice(0, -1).map(([x, y]) => [x, y, 0]),
          layerName,
        );
    else if (radius > 0) dxf.addCircle(centre, radius, { layerName });
    else dxf.addPoint(centre.x, centre.y, 0, { layerName });
  });

  if (figure.labels) dxf.addLayer('LABELS', Colors.White);
  for (const { text, anchor, fontSize } of textLines(placedLabels(figure, geometry), geometry)) {
    dxf.addText(point(anchor), length(CAP_HEIGHT * fontSize), escapeDxf(text), {
      layerName: 'LABELS',
      horizontalAlignment: TextHorizontalAlignment.Center,
      secondAlignmentPoint: point(anchor),
    });
  }
  return `${dxf.stringify()}\n`;
}

/** Units that DXF lacks become millimetres. A drawing with y down is mirrored within its page, or else its bounds. */
function drawingCoordinates(geometry: DomainGeometry2D) {
  const { unit, page, min, max, yDown } = geometry;
  const ownUnits = INSERTION_UNITS[unitSymbol(unit ?? '') ?? ''];
  const millimetres = millimetresPerUnit(geometry);
  const scale = ownUnits ? 1 : millimetres || 1;
  const round = fileRounding(scale * Math.max(...domainSize(geometry)));
  const length = (value: number): number => round(scale * value);
  const mirror = page ? 2 * page.viewBox[1] + page.viewBox[3] : min[1] + max[1];
  return {
    units: ownUnits ?? (millimetres ? Units.Millimeters : Units.Unitless),
    length,
    point: ([x, y]: readonly number[]) => point3d(length(x), length(yDown ? mirror - y : y)),
  };
}

/** Without the curve's end, at which the next curve starts. Lines and circular arcs are exact. */
function arcsOf(curve: Curve, tolerance: number): ArcVertex[] {
  if (curve.kind === 'ellipse' || curve.kind === 'bezier') {
    return fitArcs(flatten(curve, tolerance / 4), tolerance).slice(0, -1);
  }
  return [[curve.x0, curve.y0, Math.tan((curve.curvatureAt(0) * curve.length) / 4)]];
}
