import { matchCells, NO_MATCH } from '../../../render/matching.js';
import { morphPaths, moveLabels, playMorph } from '../../../render/plane/morph.js';
import { domainPeriod, shrunkToDomain, type Scene } from '../../../render/scene.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import { distance } from '../../../solver/geometry/periodic.js';
import { sceneOf, type DisplayFrame, type PreparedFrame, type Transition } from '../figure/frames.js';
import { prefersReducedMotion } from '../figure/motion.js';

/** Layouts whose centres and radii differ by less than this fraction of a radius look the same. */
const VISIBLE_CHANGE = 0.01;
/** More cells than this would not morph at a smooth frame rate. */
const MAX_MORPHED_CELLS = 2000;

/** Cells keep the colours of those that they replace. With `animate`, they also move there from their places. */
export function transition(animate: boolean): Transition {
  return function* (previous, frame, layers) {
    const { renderer, layout } = frame;
    const before = previous.scene;
    if (before.field || previous.frame.renderer.geometry.dimension !== renderer.geometry.dimension) {
      return { scene: yield* sceneOf(frame, layers) };
    }
    // A cell that has a name stays the same cell, however far it moves.
    const named = before.labels && layers.labels?.namesOf(layout);
    const matches = named
      ? matchByName(before.labels!, named)
      : yield* matchCells(before, shrunkToDomain(layout), domainPeriod(renderer.geometry));
    const colours = previous.layers.contacts ? previous.frame.colours : before.colourIndices;
    frame.colours = colours && matches.map((match) => colours[match]);
    const scene = yield* sceneOf(frame, layers);
    const moves = animate && renderer === previous.frame.renderer && !scene.field && !prefersReducedMotion();
    return moves && matches.length <= MAX_MORPHED_CELLS && differ(before, scene, matches)
      ? yield* withMorph(before, scene, matches, frame)
      : { scene };
  };
}

/** Equal names are matched in their order. */
function matchByName(earlier: string[], names: string[]): number[] {
  const cells = new Map(earlier.map((name) => [name, [] as number[]]));
  earlier.forEach((name, cell) => cells.get(name)!.push(cell));
  return names.map((name) => cells.get(name)?.shift() ?? NO_MATCH);
}

function differ(from: Scene, to: Scene, matches: number[]): boolean {
  return matches.some((match, cell) => {
    if (match === NO_MATCH) return true;
    const change = distance(from.centres[match], to.centres[cell]) + Math.abs(from.radii[match] - to.radii[cell]);
    return change > VISIBLE_CHANGE * to.radii[cell];
  });
}

function* withMorph(
  from: Scene,
  scene: Scene,
  matches: number[],
  { renderer: { geometry } }: DisplayFrame,
): Coroutine<Pick<PreparedFrame, 'scene' | 'onShown'>> {
  if (geometry.dimension === 2) {
    const paths = yield* morphPaths(from, scene, matches, geometry);
    const onShown = (picture: Element): void => {
      playMorph(picture, paths);
      moveLabels(picture, from, scene, geometry);
    };
    return { scene, onShown };
  }
  const centres = matches.map((match, cell) => from.centres[match] ?? scene.centres[cell]);
  return { scene: { ...scene, morphFrom: { centres, radii: matches.map((match) => from.radii[match] ?? 0) } } };
}
