import { perAxis } from '../../solver/geometry/vector.js';
import { distance } from '../scene.js';
import { BLACK, type Rgb } from './colour.js';
import type { Body, Model } from './model.js';
import { rotationOf, type Pose } from './pose.js';
import { silhouetteOf } from './silhouette.js';
import { between, turned } from './vector.js';

export interface Lines {
  /** Six numbers for each line. */
  ends: Float32Array;
  /** In CSS pixels. */
  width: number;
  opacity: number;
}

/** A model in a pose, for a parallel projection: x points right, y up and z at the viewer, all within ±1. */
export interface Picture {
  /** From back to front. */
  bodies: Body[];
  /** Turns the bodies' skins. Row by row. */
  rotation: number[];
  lines: Lines[];
  ink: Rgb;
  /** What lies nearer than this z is cut from the skins. */
  cutAt: number;
}

/** The share of a canvas's shorter side that the unit ball takes. */
const FILL = 0.98;
/** Lines and sections are brought this much nearer, to win against a face in the same place. */
export const LIFT = 0.006;

const WALL_PEN = { width: 1.25, opacity: 0.55 };
const STICK_PEN = { width: 2, opacity: 0.8 };

const UNCUT = 2;
/** The size of a body that is fully pulled apart, and the most that leaves room for sticks. */
const EXPLODED_SIZE = 0.45;
const STICK_SIZE = 0.55;
/** How much darker the furthest body is than the nearest. */
const DEPTH_SHADE = 0.22;

export function pictureOf(model: Model, pose: Pose): Picture {
  const rotation = rotationOf(pose);
  const size = bodySize(model, pose);
  const centres = turned(
    model.bodies.flatMap((body) => body.centre),
    rotation,
  );
  const bodies = model.bodies.map((body, i) => ({
    ...body,
    centre: perAxis((axis) => centres[3 * i + axis]),
    radius: size * body.radius,
  }));
  // Sliced balls look like confetti, so a ball is there whole or not at all.
  const frontOf = ({ centre, radius, skin }: Body): number => Math.min(1, centre[2] + (skin ? radius : LIFT));
  const backOf = ({ centre, radius, skin }: Body): number => centre[2] - (skin ? radius : LIFT);
  const cutAt = pose.cut > 0 ? (1 - pose.cut) * bodies.reduce((z, body) => Math.max(z, frontOf(body)), 0) : UNCUT;
  const isKept = (body: Body): boolean => backOf(body) < cutAt;
  const contacts = model.contacts.map(([a, b]) => [bodies[a], bodies[b]]).filter((pair) => pair.every(isKept));
  return {
    bodies: shadedByDepth(bodies.filter(isKept).sort((a, b) => a.centre[2] - b.centre[2])),
    rotation,
    lines: [
      { ends: turned(model.edges, rotation), ...WALL_PEN },
      { ends: turned(outlineOf(model, rotation), rotation), ...WALL_PEN },
      { ends: sticksOf(contacts), ...STICK_PEN },
    ],
    ink: model.ink,
    cutAt: bodies.some((body) => body.skin) ? cutAt : UNCUT,
  };
}

/** Pixels for each unit of a picture, on a canvas of this size. */
export function scaleOn(width: number, height: number): number {
  return (FILL * Math.min(width, height)) / 2;
}

function outlineOf({ container: { skin, centre, radius } }: Model, rotation: number[]): number[] {
  return silhouetteOf(skin, rotation.slice(6)).map((at, i) => centre[i % 3] + radius * at);
}

/** Shrinking each body about its centre is the same as moving them apart and stepping back. */
function bodySize({ bodies, contacts }: Model, { explode }: Pose): number {
  if (bodies.length < 2) return 1;
  return (1 - explode * (1 - EXPLODED_SIZE)) * (contacts.length > 0 ? STICK_SIZE : 1);
}

function shadedByDepth(backToFront: Body[]): Body[] {
  const nearest = backToFront.at(-1)?.centre[2] ?? 0;
  return backToFront.map((body) => ({
    ...body,
    colour: between(body.colour, BLACK, (DEPTH_SHADE * (nearest - body.centre[2])) / 2),
  }));
}

function sticksOf(contacts: Body[][]): Float32Array {
  const surfacePoint = (from: Body, to: Body): number[] =>
    between(from.centre, to.centre, from.radius / distance(from.centre, to.centre));
  return new Float32Array(contacts.flatMap(([a, b]) => [...surfacePoint(a, b), ...surfacePoint(b, a)]));
}
