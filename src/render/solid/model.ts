import type { FieldPicture, Mesh } from '../../solver/types.js';
import { rgbOf, WHITE, type Rgb } from './colour.js';
import { fieldMeshes } from './field-meshes.js';
import type { SolidBackdrop, SolidScene } from './scene.js';
import { skinOf, type Skin } from './skin.js';
import { between, distance, meanOf, reachOf, relativeTo, triple, type Triple } from './vector.js';
import type { Work } from '../work.js';

interface Ball {
  centre: Triple;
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
  /** The container's edges: six numbers for each. */
  edges: Float32Array;
  /** Pairs of indices into `bodies`. */
  contacts: [number, number][];
  ink: Rgb;
}

const LOOSE_PALENESS = 0.65;
const HIGHLIGHT_PALENESS = 0.4;
/** How far cells reach past a periodic box, in sides of a cube with one cell's share of the volume. */
const OVERHANG = 0.5;

// A scene is shown again for each change of highlight or colour, with the same meshes and field.
const skins = new WeakMap<Mesh, Skin>();
const meshesOfFields = new WeakMap<FieldPicture, Map<number, Mesh>>();

export function* modelOf(scene: SolidScene): Work<Model> {
  const frame = frameOf(scene.backdrop, scene.colours.length);
  const loose = new Set(scene.loose);
  const bodies: Body[] = [];
  for (const [cell, shape] of yield* shapesOf(scene)) {
    const paleness = cell === scene.highlight ? HIGHLIGHT_PALENESS : loose.has(cell) ? LOOSE_PALENESS : 0;
    bodies.push({
      cell,
      colour: between(rgbOf(scene.colours[cell] ?? scene.ink), WHITE, paleness),
      centre: triple((axis) => (shape.centre[axis] - frame.centre[axis]) / frame.radius),
      radius: shape.radius / frame.radius,
      skin: 'triangles' in shape ? shape : undefined,
    });
  }
  const edges = relativeTo(scene.backdrop.edges, frame.centre, frame.radius);
  return { bodies, edges, contacts: contactsOf(scene), ink: rgbOf(scene.ink) };
}

function* shapesOf({ field, cells, centres, radii }: SolidScene): Work<Map<number, Ball | Skin>> {
  const shapes = new Map<number, Ball | Skin>();
  if (field) {
    const meshes = yield* remembered(meshesOfFields, field, fieldMeshes);
    for (const [cell, mesh] of meshes) shapes.set(cell, yield* remembered(skins, mesh, skinOf));
    return shapes;
  }
  for (const [cell, centre] of centres.entries()) {
    const mesh = cells?.[cell]?.mesh;
    shapes.set(cell, mesh ? yield* remembered(skins, mesh, skinOf) : { centre: centre as Triple, radius: radii[cell] });
  }
  return shapes;
}

/** A ball about the domain. It is the same in every pose, so the picture keeps its scale as it turns. */
function frameOf({ min, max, surface, periodic, measure }: SolidBackdrop, cellCount: number): Ball {
  const middle = between(min, max, 0.5);
  if (periodic) {
    return { centre: middle, radius: distance(middle, max) + OVERHANG * Math.cbrt(measure / Math.max(1, cellCount)) };
  }
  const [boxed, balanced] = [middle, meanOf(surface.positions)].map((centre) => ({
    centre,
    radius: reachOf(surface.positions, centre),
  }));
  return balanced.radius < boxed.radius ? balanced : boxed;
}

/** Balls that touch across the seam of a periodic box get no stick: it would run right through the box. */
function contactsOf({ contacts, field, centres, backdrop }: SolidScene): [number, number][] {
  if (field || !contacts) return [];
  const { periodic, min, max } = backdrop;
  const crossesSeam = ([a, b]: [number, number]): boolean =>
    min.some((_, axis) => Math.abs(centres[a][axis] - centres[b][axis]) > (max[axis] - min[axis]) / 2);
  return periodic ? contacts.filter((pair) => !crossesSeam(pair)) : contacts;
}

function* remembered<Key extends object, Value>(
  memory: WeakMap<Key, Value>,
  key: Key,
  compute: (key: Key) => Work<Value>,
): Work<Value> {
  const value = memory.get(key) ?? (yield* compute(key));
  memory.set(key, value);
  return value;
}
