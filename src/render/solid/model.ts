import type { Coroutine } from '../../solver/core/scheduler.js';
import type { FieldPicture, Mesh } from '../../solver/core/types.js';
import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';
import { distance } from '../scene.js';
import { rgbOf, WHITE, type Rgb } from './colour.js';
import { fieldMeshes } from './field-meshes.js';
import { thinnedIfNoisy } from './noise.js';
import type { SolidScene } from './scene.js';
import { skinOf, type Skin } from './skin.js';
import { between, meanOf, reachOf, relativeTo } from './vector.js';

interface Ball {
  centre: Vec3;
  radius: number;
}

/** A ball, or the skin that it holds. */
export interface Body extends Ball {
  cell: number;
  colour: Rgb;
  skin?: Skin;
}

/** A scene, moved and scaled to fit the unit ball. */
export interface Model {
  bodies: Body[];
  container: Ball & { skin: Skin };
  /** The container's edges: six numbers for each. */
  edges: Float32Array;
  /** Pairs of indices into `bodies`. */
  contacts: [number, number][];
  ink: Rgb;
}

const LOOSE_PALENESS = 0.65;
const HIGHLIGHT_PALENESS = 0.4;
/** How far balls may reach past a periodic box, in sides of a cube with one cell's share of the volume. */
const OVERHANG = 0.57;

// A scene is shown again for each change of highlight or colour, with the same meshes and field.
const skins = new WeakMap<Mesh, Skin>();
const skinsOfFields = new WeakMap<FieldPicture, Map<number, Skin>>();

export function* modelOf(scene: SolidScene): Coroutine<Model> {
  const frame = frameOf(scene);
  const fitted = ({ centre, radius }: Ball): Ball => ({
    centre: perAxis((axis) => (centre[axis] - frame.centre[axis]) / frame.radius),
    radius: radius / frame.radius,
  });
  const walls = yield* remembered(skins, scene.geometry.surface, skinOf);
  const loose = new Set(scene.loose);
  const bodies: Body[] = [];
  for (const [cell, shape] of yield* shapesOf(scene)) {
    const paleness = cell === scene.highlight ? HIGHLIGHT_PALENESS : loose.has(cell) ? LOOSE_PALENESS : 0;
    bodies.push({
      cell,
      colour: between(rgbOf(scene.colours[cell] ?? scene.ink), WHITE, paleness),
      ...fitted(shape),
      skin: 'triangles' in shape ? shape : undefined,
    });
  }
  const edges = relativeTo(scene.geometry.edges, frame.centre, frame.radius);
  return {
    bodies,
    container: { ...fitted(walls), skin: walls },
    edges,
    contacts: contactsOf(scene),
    ink: rgbOf(scene.ink),
  };
}

function* shapesOf({ field, cells, centres, radii }: SolidScene): Coroutine<Map<number, Ball | Skin>> {
  if (field) return yield* remembered(skinsOfFields, field, fieldSkins);
  const shapes = new Map<number, Ball | Skin>();
  for (const [cell, centre] of centres.entries()) {
    const mesh = cells?.[cell]?.mesh;
    shapes.set(cell, mesh ? yield* remembered(skins, mesh, skinOf) : { centre: centre as Vec3, radius: radii[cell] });
  }
  return shapes;
}

/** A field has no creases, however coarse its lattice. */
function* fieldSkins(field: FieldPicture): Coroutine<Map<number, Skin>> {
  const cells = new Map<number, Skin>();
  for (const [cell, mesh] of yield* fieldMeshes(thinnedIfNoisy(field))) cells.set(cell, yield* skinOf(mesh, Math.PI));
  return cells;
}

/** A ball about the domain. It is the same in every pose, so the picture keeps its scale as it turns. */
function frameOf({ geometry, cells = [], colours }: SolidScene): Ball {
  const { min, max, surface, periodic, measure } = geometry;
  const middle = between(min, max, 0.5);
  if (periodic) {
    const usual = distance(middle, max) + OVERHANG * Math.cbrt(measure / Math.max(1, colours.length));
    const reaches = cells.flatMap(({ mesh }) => (mesh ? reachOf(mesh.positions, middle) : []));
    return { centre: middle, radius: Math.max(usual, ...reaches) };
  }
  const [boxed, balanced] = [middle, meanOf(surface.positions)].map((centre) => ({
    centre,
    radius: reachOf(surface.positions, centre),
  }));
  return balanced.radius < boxed.radius ? balanced : boxed;
}

/** Balls that touch across the seam of a periodic box get no stick: it would run right through the box. */
function contactsOf({ contacts, field, centres, geometry }: SolidScene): [number, number][] {
  if (field || !contacts) return [];
  const { periodic, min, max } = geometry;
  const crossesSeam = ([a, b]: [number, number]): boolean =>
    min.some((_, axis) => Math.abs(centres[a][axis] - centres[b][axis]) > (max[axis] - min[axis]) / 2);
  return periodic ? contacts.filter((pair) => !crossesSeam(pair)) : contacts;
}

function* remembered<Key extends object, Value>(
  memory: WeakMap<Key, Value>,
  key: Key,
  compute: (key: Key) => Coroutine<Value>,
): Coroutine<Value> {
  const value = memory.get(key) ?? (yield* compute(key));
  memory.set(key, value);
  return value;
}
