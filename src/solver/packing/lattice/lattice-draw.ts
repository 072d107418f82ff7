import { dot, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { createRandom, type Random } from '../../numerics/random.js';
import type { Arena } from '../arena.js';
import { pick } from '../chance.js';
import type { Probe } from '../probes.js';
import type { Terrain } from '../terrain.js';
import { AXES, blend, randomDirection } from '../vectors.js';
import { closeUp, EXACT_FIT, keepsApart, type Lattice } from './lattice.js';
import { completeAxes, findNook, type Nook } from './nooks.js';

const MAX_NOOKS = 48;
// How often a draw has each of these.
const TURNED = 0.25;
const STAGGERED = 0.85;
const STRETCHED = 0.6;
const FITTED = 0.8;
/** How much wider a periodic lattice may be drawn, since closing it up will squeeze it. */
const PERIODIC_SLACK = 0.08;
const WORK_PER_LATTICE = 50;

/** One kind of lattice in one place, for balls of any radius. In a periodic box it may fail to close up. */
export type Pattern = (radius: number) => Lattice | undefined;

/** Draws lattices at random: square, hexagonal and close-packed ones, plain, turned, or stretched to fit the walls. */
export class LatticeDraw {
  private readonly arena: Arena;
  private readonly probes: Probe[];
  private readonly random: Random;
  private readonly nooks: Nook[] = [];

  constructor(arena: Arena, { probes, random }: Terrain) {
    this.arena = arena;
    this.probes = probes;
    this.random = random;
  }

  /** With `plain`, it is turned at random and not stretched. */
  next(plain = false): Pattern {
    const nook = this.nook();
    const seed = this.random();
    return (radius) => lay(this.arena, nook, radius, plain, createRandom(seed));
  }

  /** The lattice moved a little, and sometimes turned a little about the middle of the domain. */
  nudge({ origins, basis }: Lattice): Lattice {
    const { random } = this;
    const { dimension, box } = this.arena;
    const distance = (norm(basis[0]) / 2) * random() ** 2;
    const shift = times(randomDirection(dimension, random), distance);
    const [a, b] = completeAxes([], dimension, random);
    const angle = random() < 0.5 ? 0 : 4 * distance * random();
    const turn = (vector: Vec3): Vec3 => {
      const [x, y] = [dot(vector, a), dot(vector, b)];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return blend([vector, a, b], [1, x * cos - y * sin - x, x * sin + y * cos - y]);
    };
    const middle = times(plus(...box), 1 / 2);
    return {
      origins: origins.map((origin) => plus(plus(middle, shift), turn(plus(origin, middle, -1)))),
      basis: basis.map(turn),
    };
  }

  /** Nooks are dear, so new ones are found ever more rarely. */
  private nook(): Nook {
    const { nooks, random } = this;
    if (nooks.length < MAX_NOOKS && random() * nooks.length < 1) {
      nooks.push(findNook(this.arena, pick(this.probes, random), random));
    }
    return pick(nooks, random);
  }
}

function lay(arena: Arena, nook: Nook, radius: number, plain: boolean, random: Random): Lattice | undefined {
  const { dimension, periodic } = arena.region;
  const spacing = 2 * radius + arena.gap;
  const inset = radius + arena.margin;
  const turned = plain || random() < TURNED;
  const order = [...nook.axes.keys()];
  for (let i = 1; i < dimension; i++) order.splice(Math.floor(random() * (i + 1)), 0, ...order.splice(i, 1));
  const axes = turned ? completeAxes([], dimension, random) : order.map((i) => nook.axes[i]);
  const widthAlong = (i: number): number => nook.spans[i] - inset * (1 + dot(nook.inward, nook.axes[i]));
  const widths = order.map((i) => (turned || periodic ? 0 : widthAlong(i)));
  const local = stack(spacing * (periodic ? 1 + PERIODIC_SLACK * random() : 1), widths, plain ? 0 : STRETCHED, random);

  const corner = plus(nook.corner, nook.inward, inset);
  const frame = dimension === 2 ? [...axes, AXES[2]] : axes;
  const lattice = {
    origins: local.origins.map((origin) => plus(corner, blend(frame, origin))),
    basis: local.basis.map((vector) => blend(frame, vector)),
  };
  arena.work += WORK_PER_LATTICE;
  if (!periodic) return lattice;
  const closed = closeUp(arena, lattice);
  return keepsApart(arena, closed, spacing - EXACT_FIT) ? closed : undefined;
}

/**
 * Rows along x, laid side by side along y into layers, which are stacked along z. Each lies as close to the last as
 * `spacing` allows, unless it is stretched, or fitted so that a whole number of steps spans the width of that axis.
 */
function stack(spacing: number, widths: number[], stretchOdds: number, random: Random): Lattice {
  const fits = random() < FITTED;
  const fit = (step: number, width: number): number => {
    const steps = Math.floor((width + EXACT_FIT) / step);
    return fits && steps > 0 ? width / steps : step;
  };
  const stretch = (most: number): number => (random() < stretchOdds ? 1 + (most - 1) * random() : 1);
  const rise = (offset: number): number => Math.sqrt(Math.max(spacing ** 2 - offset ** 2, spacing ** 2 / 4));

  const staggered = random() < STAGGERED;
  // Across a strip too narrow for a second row, the balls zigzag.
  const zigzag = staggered && widths[1] > EXACT_FIT && widths[1] < spacing / 2;
  const staggeredStep = zigzag ? rise(widths[1]) : (spacing / 2) * stretch(Math.sqrt(3));
  const along = staggered ? 2 * fit(staggeredStep, widths[0]) : fit(spacing, widths[0]);
  const shift = staggered ? along / 2 : 0;
  const u: Vec3 = [along, 0, 0];
  if (widths.length === 2)
    return { origins: [[0, 0, 0]], basis: [u, [shift, zigzag ? widths[1] : rise(shift), 0], AXES[2]] };

  const across = staggered
    ? fit(rise(shift) * stretch(1.2), widths[1])
    : 2 * fit((spacing / 2) * stretch(1.4), widths[1]);
  const v: Vec3 = [shift, across, 0];
  // The next layer lies in the deepest hollows of this one, or between two balls, or straight on top.
  const hollow = staggered ? Math.max(0, across ** 2 - shift ** 2) / (2 * across) : across / 2;
  const seat = pick<Vec3>(
    [
      [along / 2, hollow, 0],
      [along / 2, hollow, 0],
      [along / 2, 0, 0],
      [0, 0, 0],
    ],
    random,
  );
  const height = rise(Math.min(norm(seat), norm(plus(seat, v, -1))));
  const above = plus(seat, AXES[2], height);
  return random() < 0.5
    ? { origins: [[0, 0, 0]], basis: [u, v, above] }
    : { origins: [[0, 0, 0], above], basis: [u, v, [0, 0, 2 * height]] };
}
