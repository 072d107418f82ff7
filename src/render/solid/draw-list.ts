import { distance } from '../../solver/geometry/periodic.js';
import { lerp, perAxis, type Vec3 } from '../../solver/geometry/vector.js';
import { viewMatrix, type Camera } from './camera.js';
import { BLACK, type Rgb } from './colour.js';
import type { Drawable, SolidModel } from './model.js';
import { silhouetteOf } from './silhouette.js';
import { rotateVertices } from './vertices.js';

/** Line segments of one style. */
interface LineBatch {
  /** Six numbers for each. */
  segments: Float32Array;
  /** In CSS pixels. */
  width: number;
  opacity: number;
}

/** What one frame draws, in view space: x points right, y up and z toward the viewer, all within ±1. */
export interface DrawList {
  /** Sorted from back to front. */
  drawables: Drawable[];
  /** The view matrix, which is yet to be applied to the vertices of the meshes. */
  rotation: number[];
  lines: LineBatch[];
  ink: Rgb;
  /** The clipping plane: the part of a mesh with a greater z is not drawn. */
  clipZ: number;
}

/** The fraction of the canvas's shorter side that the unit ball spans. */
const CANVAS_FRACTION = 0.98;
/** Lines and caps are moved this far toward the viewer, to prevent z-fighting with a face in the same place. */
export const DEPTH_BIAS = 0.006;
/** A clipping plane in front of everything. */
const NO_CLIPPING = 2;

const WALL_STYLE = { width: 1.25, opacity: 0.55 };
const CONTACT_STYLE = { width: 2, opacity: 0.8 };

/** The scale of a cell in a fully exploded view, and in the ball-and-stick view of contacts. */
const EXPLODED_SCALE = 0.45;
const BALL_AND_STICK_SCALE = 0.55;
/** Depth cueing: the fraction of black that is mixed into a cell one diameter of the model behind the nearest. */
const DEPTH_CUE = 0.22;

export function buildDrawList(model: SolidModel, camera: Camera): DrawList {
  const rotation = viewMatrix(camera);
  const scale = cellScale(model, camera);
  const centres = rotateVertices(
    model.drawables.flatMap(({ centre }) => centre),
    rotation,
  );
  const drawables = model.drawables.map((drawable, i) => ({
    ...drawable,
    centre: perAxis((axis) => centres[3 * i + axis]),
    radius: scale * drawable.radius,
  }));
  // A packing of clipped spheres is hard to read, so a sphere is kept or culled whole, according to its centre.
  const halfDepth = ({ radius, mesh }: Drawable): number => (mesh ? radius : DEPTH_BIAS);
  const front = drawables.reduce((z, each) => Math.max(z, Math.min(1, each.centre[2] + halfDepth(each))), 0);
  const clipZ = camera.cut > 0 ? (1 - camera.cut) * front : NO_CLIPPING;
  const isKept = (drawable: Drawable): boolean => drawable.centre[2] - halfDepth(drawable) < clipZ;
  const contacts = model.contacts.map(([a, b]) => [drawables[a], drawables[b]]).filter((pair) => pair.every(isKept));
  return {
    drawables: withDepthCueing(drawables.filter(isKept).sort((a, b) => a.centre[2] - b.centre[2])),
    rotation,
    lines: [
      { segments: rotateVertices(model.edges, rotation), ...WALL_STYLE },
      { segments: rotateVertices(wallSilhouette(model, rotation), rotation), ...WALL_STYLE },
      { segments: contactSegments(contacts), ...CONTACT_STYLE },
    ],
    ink: model.ink,
    clipZ: drawables.some(({ mesh }) => mesh) ? clipZ : NO_CLIPPING,
  };
}

/** Pixels for each unit of view space, on a canvas of this size. */
export function pixelsPerUnit(width: number, height: number): number {
  return (CANVAS_FRACTION * Math.min(width, height)) / 2;
}

/** In model space. */
function wallSilhouette({ wall }: SolidModel, rotation: number[]): number[] {
  return silhouetteOf(wall, rotation.slice(6)).map((value, i) => wall.centre[i % 3] + wall.radius * value);
}

/** Shrinking each cell about its centre is equivalent to moving the cells apart and zooming out. */
function cellScale({ drawables, contacts }: SolidModel, { explode }: Camera): number {
  if (drawables.length < 2) return 1;
  return (1 - explode * (1 - EXPLODED_SCALE)) * (contacts.length > 0 ? BALL_AND_STICK_SCALE : 1);
}

function withDepthCueing(backToFront: Drawable[]): Drawable[] {
  const nearest = backToFront.at(-1)?.centre[2] ?? 0;
  return backToFront.map((drawable) => ({
    ...drawable,
    colour: lerp(drawable.colour, BLACK, (DEPTH_CUE * (nearest - drawable.centre[2])) / 2),
  }));
}

/** From surface to surface, along the line of centres. */
function contactSegments(contacts: Drawable[][]): Float32Array {
  const surfacePoint = (from: Drawable, to: Drawable): Vec3 =>
    lerp(from.centre, to.centre, from.radius / distance(from.centre, to.centre));
  return new Float32Array(contacts.flatMap(([a, b]) => [...surfacePoint(a, b), ...surfacePoint(b, a)]));
}
