// Random lattices: square, hexagonal and close-packed; aligned with a corner or rotated; regular, stretched, or fitted
// between opposite walls.
import { completeAxes, linearCombination, randomDirection, STANDARD_BASIS } from '../../geometry/basis.js';
import { dot, minus, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { createRandom, randomItem, type Random } from '../../numerics/random.js';
import {
  LATTICE_PROBABILITY,
  MAX_CORNER_FRAMES,
  MAX_ROW_STRETCH,
  PERIODIC_SLACK,
  WORK_PER_LATTICE,
} from '../parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';
import type { SamplingContext } from '../sampling.js';
import { cornerFrameNear, type CornerFrame } from './corner-frame.js';
import { hasSpacing, makeCommensurate, type PointLattice } from './lattice.js';

const ORIGIN: Vec3 = [0, 0, 0];
const Z_AXIS = STANDARD_BASIS[2];

/** One kind of lattice in one frame, as a function of the radius. In a periodic box some radii have none. */
type LatticeFamily = (radius: number) => PointLattice | undefined;

export class LatticeSampler {
  private readonly frames: CornerFrame[] = [];

  constructor(
    private readonly problem: PackingProblem,
    private readonly context: SamplingContext,
  ) {}

  /** A `regular` family is rotated at random and not stretched. */
  draw(regular = false): LatticeFamily {
    const { problem, frames } = this;
    const { samples, random } = this.context;
    // A frame takes many wall queries, so the chance of a new one falls as 1 / their number.
    if (frames.length < MAX_CORNER_FRAMES && random() * frames.length < 1) {
      frames.push(cornerFrameNear(problem, randomItem(samples, random), random));
    }
    const frame = randomItem(frames, random);
    const seed = random();
    return (radius) => latticeInFrame(problem, frame, radius, regular, createRandom(seed));
  }

  /** A small random translation and, half of the time, a small rotation about the middle of the bounding box. */
  perturb({ origins, basis }: PointLattice): PointLattice {
    const { random } = this.context;
    const { dimension, box } = this.problem;
    const distance = (norm(basis[0]) / 2) * random() ** 2;
    const shift = times(randomDirection(dimension, random), distance);
    const [a, b] = completeAxes([], dimension, random);
    const angle = random() < 0.5 ? 0 : 4 * distance * random();
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const rotate = (vector: Vec3): Vec3 => {
      const [x, y] = [dot(vector, a), dot(vector, b)];
      return linearCombination([vector, a, b], [1, x * cos - y * sin - x, x * sin + y * cos - y]);
    };
    const middle = times(plus(...box), 1 / 2);
    return {
      origins: origins.map((origin) => plus(plus(middle, shift), rotate(minus(origin, middle)))),
      basis: basis.map(rotate),
    };
  }
}

function latticeInFrame(
  problem: PackingProblem,
  frame: CornerFrame,
  radius: number,
  regular: boolean,
  random: Random,
): PointLattice | undefined {
  const { dimension, periodic } = problem.region;
  const spacing = 2 * radius + problem.gap;
  const inset = radius + problem.margin;
  const rotated = regular || random() < LATTICE_PROBABILITY.rotated;
  // A random permutation of the frame's axes.
  const order = [...frame.axes.keys()];
  for (let i = 1; i < dimension; i++) order.splice(Math.floor(random() * (i + 1)), 0, ...order.splice(i, 1));
  const axes = rotated ? completeAxes([], dimension, random) : order.map((i) => frame.axes[i]);
  const widthAlong = (i: number): number => frame.extents[i] - inset * (1 + dot(frame.bisector, frame.axes[i]));
  const widths = order.map((i) => (rotated || periodic ? 0 : widthAlong(i)));
  const local = stackRows(spacing * (periodic ? 1 + PERIODIC_SLACK * random() : 1), widths, regular, random);

  const corner = plus(frame.corner, frame.bisector, inset);
  const spaceAxes = dimension === 2 ? [...axes, Z_AXIS] : axes;
  const lattice = {
    origins: local.origins.map((origin) => plus(corner, linearCombination(spaceAxes, origin))),
    basis: local.basis.map((vector) => linearCombination(spaceAxes, vector)),
  };
  problem.work += WORK_PER_LATTICE;
  if (!periodic) return lattice;
  const commensurate = makeCommensurate(problem, lattice);
  return hasSpacing(problem, commensurate, spacing - FIT_TOLERANCE) ? commensurate : undefined;
}

/**
 * Rows along x, placed side by side along y into layers, which are stacked along z. Each is as near to the last as
 * `spacing` allows, unless it is stretched, or fitted so that a whole number of steps spans the width of that axis.
 */
function stackRows(spacing: number, widths: number[], regular: boolean, random: Random): PointLattice {
  const fitted = random() < LATTICE_PROBABILITY.fitted;
  const fit = (step: number, width: number): number => {
    const steps = Math.floor((width + FIT_TOLERANCE) / step);
    return fitted && steps > 0 ? width / steps : step;
  };
  const stretch = (max: number): number =>
    random() < LATTICE_PROBABILITY.stretched && !regular ? 1 + (max - 1) * random() : 1;
  /** The least distance between two rows or layers that are offset sideways by this much. */
  const pitch = (offset: number): number => Math.sqrt(Math.max(spacing ** 2 - offset ** 2, spacing ** 2 / 4));

  const staggered = random() < LATTICE_PROBABILITY.staggered;
  // In a strip too narrow for a second row, the balls zigzag.
  const zigzag = staggered && widths[1] > FIT_TOLERANCE && widths[1] < spacing / 2;
  const halfStep = zigzag ? pitch(widths[1]) : (spacing / 2) * stretch(Math.sqrt(3));
  const along = staggered ? 2 * fit(halfStep, widths[0]) : fit(spacing, widths[0]);
  const shift = staggered ? along / 2 : 0;
  const u: Vec3 = [along, 0, 0];
  if (widths.length === 2)
    return { origins: [ORIGIN], basis: [u, [shift, zigzag ? widths[1] : pitch(shift), 0], Z_AXIS] };

  const across = staggered
    ? fit(pitch(shift) * stretch(MAX_ROW_STRETCH.staggered), widths[1])
    : 2 * fit((spacing / 2) * stretch(MAX_ROW_STRETCH.square), widths[1]);
  const v: Vec3 = [shift, across, 0];
  // The next layer lies on the hollow sites of this one (twice as likely), on its bridge sites, or on top of it.
  const hollow: Vec3 = [along / 2, staggered ? Math.max(0, across ** 2 - shift ** 2) / (2 * across) : across / 2, 0];
  const offset = randomItem<Vec3>([hollow, hollow, [along / 2, 0, 0], ORIGIN], random);
  const height = pitch(Math.min(norm(offset), norm(minus(offset, v))));
  const above = plus(offset, Z_AXIS, height);
  // ABC or ABAB stacking.
  return random() < 0.5
    ? { origins: [ORIGIN], basis: [u, v, above] }
    : { origins: [ORIGIN, above], basis: [u, v, [0, 0, 2 * height]] };
}
