import type { Coroutine } from '../../solver/core/scheduler.js';
import type { FieldPicture, Mesh } from '../../solver/core/types.js';
import { displacement, distance } from '../../solver/geometry/periodic.js';
import { lerp, perAxis, plus, type Vec3 } from '../../solver/geometry/vector.js';
import type { ThemeColours } from '../palette.js';
import { domainPeriod, type CellShapes, type DomainGeometry3D, type Scene } from '../scene.js';
import { hexToRgb, WHITE, type Rgb } from './colour.js';
import { downsampleIfNoisy } from './downsample.js';
import { isosurfaces } from './isosurfaces.js';
import { withNormals, type ShadedMesh } from './shaded-mesh.js';
import { boundingSphere, meanVertex, toUnitBall, type BoundingSphere } from './vertices.js';

/** A scene with everything else that is needed to draw it, apart from the camera. */
export interface SolidScene extends Scene, ThemeColours {
  geometry: DomainGeometry3D;
  highlight?: number;
}

/** One cell: a mesh with its bounding sphere or, if it has no mesh, that sphere itself. */
export interface Drawable extends BoundingSphere {
  cell: number;
  colour: Rgb;
  mesh?: ShadedMesh;
  /** Where it starts, if it is to move into place. */
  start?: BoundingSphere;
}

/** A scene in model space: translated and scaled to fit in the unit ball. */
export interface SolidModel {
  drawables: Drawable[];
  wall: ShadedMesh;
  /** The wall's feature edges: six numbers for each segment. */
  edges: Float32Array;
  /** Pairs of indices into `drawables`. */
  contacts: [number, number][];
  ink: Rgb;
}

/** The fraction of white that is mixed into the colour of a loose ball, and of the highlighted cell. */
const LOOSE_TINT = 0.65;
const HIGHLIGHT_TINT = 0.4;
/** Space for the balls that extend beyond a periodic box, in units of ∛(volume / number of cells). */
const PERIODIC_MARGIN = 0.57;
/** A new cell grows from this fraction of its size. */
const MIN_MORPH_SCALE = 0.01;

// A change of highlight or colour makes a new model from the same meshes and field.
const meshCache = new WeakMap<Mesh, ShadedMesh>();
const fieldCache = new WeakMap<FieldPicture, Map<number, ShadedMesh>>();

export function* buildModel(scene: SolidScene): Coroutine<SolidModel> {
  const { geometry, palette, ink, colourIndices, highlight } = scene;
  const bounds = sceneBounds(scene);
  const toModelSpace = ({ centre, radius }: BoundingSphere): BoundingSphere => ({
    centre: perAxis((axis) => (centre[axis] - bounds.centre[axis]) / bounds.radius),
    radius: radius / bounds.radius,
  });
  const wall = yield* cached(meshCache, geometry.surface, withNormals);
  const loose = new Set(scene.loose);
  const drawables = [...(yield* shapesByCell(scene))].map(([cell, shape]) => {
    const tint = cell === highlight ? HIGHLIGHT_TINT : loose.has(cell) ? LOOSE_TINT : 0;
    const colour = lerp(hexToRgb(palette[colourIndices[cell]] ?? ink), WHITE, tint);
    const start = scene.morphFrom && toModelSpace(startOfMorph(shape, scene, scene.morphFrom, cell));
    return { cell, colour, start, ...toModelSpace(shape), mesh: 'triangles' in shape ? shape : undefined };
  });
  return {
    drawables,
    wall: { ...wall, ...toModelSpace(wall) },
    edges: toUnitBall(geometry.edges, bounds),
    contacts: contactsToDraw(scene),
    ink: hexToRgb(ink),
  };
}

/** The model at the fraction `t` of its morph. A mesh has its final shape throughout, and is only moved and scaled. */
export function morphedModel(model: SolidModel, t: number): SolidModel {
  const drawables = model.drawables.map(({ start, ...end }) => {
    const { centre, radius } = start ?? end;
    return { ...end, centre: lerp(centre, end.centre, t), radius: radius + t * (end.radius - radius) };
  });
  return { ...model, drawables };
}

function startOfMorph(
  { centre, radius }: BoundingSphere,
  to: SolidScene,
  from: CellShapes,
  cell: number,
): BoundingSphere {
  const period = domainPeriod(to.geometry);
  const shift = displacement(to.centres[cell] as Vec3, from.centres[cell] as Vec3, period);
  return { centre: plus(centre, shift), radius: radius * Math.max(MIN_MORPH_SCALE, from.radii[cell] / to.radii[cell]) };
}

function* shapesByCell({ field, cells, centres, radii }: Scene): Coroutine<Map<number, BoundingSphere | ShadedMesh>> {
  if (field) return yield* cached(fieldCache, field, fieldMeshes);
  const shapes = new Map<number, BoundingSphere | ShadedMesh>();
  for (const [cell, centre] of centres.entries()) {
    const mesh = cells?.[cell]?.mesh;
    const sphere = { centre: centre as Vec3, radius: radii[cell] };
    shapes.set(cell, mesh ? yield* cached(meshCache, mesh, withNormals) : sphere);
  }
  return shapes;
}

function* fieldMeshes(field: FieldPicture): Coroutine<Map<number, ShadedMesh>> {
  const meshes = new Map<number, ShadedMesh>();
  for (const [cell, mesh] of yield* isosurfaces(downsampleIfNoisy(field))) {
    // A field is smooth, so no angle counts as a crease, however coarse the grid.
    meshes.set(cell, yield* withNormals(mesh, Math.PI));
  }
  return meshes;
}

/** A sphere rather than a box, so that the scale stays the same as the camera orbits. */
function sceneBounds({ geometry, cells = [], colourIndices }: SolidScene): BoundingSphere {
  const { min, max, surface, periodic, measure } = geometry;
  const centre = lerp(min as Vec3, max as Vec3, 0.5);
  if (periodic) {
    const radius = distance(centre, max) + PERIODIC_MARGIN * Math.cbrt(measure / Math.max(1, colourIndices.length));
    const meshRadii = cells.flatMap(({ mesh }) => (mesh ? boundingSphere(mesh.positions, centre).radius : []));
    return { centre, radius: Math.max(radius, ...meshRadii) };
  }
  const aboutCentre = boundingSphere(surface.positions, centre);
  const aboutMean = boundingSphere(surface.positions, meanVertex(surface.positions));
  return aboutMean.radius < aboutCentre.radius ? aboutMean : aboutCentre;
}

/** A contact across a periodic boundary is left out, since its segment would cross the whole box. */
function contactsToDraw({ contacts, field, centres, geometry }: SolidScene): [number, number][] {
  if (field || !contacts) return [];
  const period = domainPeriod(geometry) ?? [];
  return contacts.filter(([a, b]) =>
    period.every((side, axis) => Math.abs(centres[a][axis] - centres[b][axis]) <= side / 2),
  );
}

function* cached<Key extends object, Value>(
  cache: WeakMap<Key, Value>,
  key: Key,
  compute: (key: Key) => Coroutine<Value>,
): Coroutine<Value> {
  const value = cache.get(key) ?? (yield* compute(key));
  cache.set(key, value);
  return value;
}
