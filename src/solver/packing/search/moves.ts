import type { Balls } from '../../core/job.js';
import { dot, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import type { Arena } from '../arena.js';
import { logUniform, pick, pickEarly } from '../chance.js';
import type { Terrain } from '../terrain.js';
import { randomDirection } from '../vectors.js';
import { findHoles, type Hole } from './holes.js';

// How often each move is made; the rest are shakes of the whole.
const JUMPS = 0.35;
const SLIDES = 0.15;
const STIRS = 0.2;

// Lengths here are in sizes.
const GENTLE_SHAKE = [0.02, 0.2];
const SHAKE = [0.4, 1.1];
const STIR = [0.7, 1.5];
const STIR_REACH = [2.5, 6];
const TREMOR = 0.02;

/** Ways to leave one layout for another basin. */
export class Moves {
  private readonly arena: Arena;
  private readonly terrain: Terrain;
  private readonly balls: Balls;
  private readonly points: Vec3[];
  private readonly mostSqueezed: number[];
  private holes?: Hole[];

  /** `loads` says how hard each ball is squeezed, if they are soft. */
  constructor(arena: Arena, terrain: Terrain, balls: Balls, loads?: Float64Array) {
    this.arena = arena;
    this.terrain = terrain;
    this.balls = balls;
    this.points = arena.pointsOf(balls.centres);
    const squeezes = loads ?? balls.radii.map(terrain.random);
    this.mostSqueezed = [...squeezes.keys()].sort((a, b) => squeezes[b] - squeezes[a]);
  }

  /** A small shake, after which chains of contacts may buckle another way. */
  gentle(): Balls {
    const centres = this.balls.centres.slice();
    this.shake(centres, logUniform(GENTLE_SHAKE, this.terrain.random));
    return { centres, radii: this.balls.radii };
  }

  async bold(): Promise<Balls> {
    const choice = this.terrain.random();
    const centres = this.balls.centres.slice();
    if (choice < JUMPS) await this.jump(centres);
    else if (choice < JUMPS + SLIDES) this.slide(centres);
    else if (choice < JUMPS + SLIDES + STIRS) this.stir(centres);
    else this.shake(centres, logUniform(SHAKE, this.terrain.random));
    // Symmetric layouts would otherwise stay balanced on their saddles.
    this.shake(centres, TREMOR);
    return { centres, radii: this.balls.radii };
  }

  /** A squeezed ball goes to a large hole. */
  private async jump(centres: Float64Array): Promise<void> {
    const { arena, terrain, points } = this;
    this.holes ??= await findHoles(arena, this.balls, terrain, Math.ceil(2 * Math.sqrt(points.length)));
    const ball = pickEarly(this.mostSqueezed, terrain.random);
    this.place(centres, ball, pickEarly(this.holes, terrain.random).point);
  }

  /** The balls on one side of a line, or those along it, slide in the direction of a row. */
  private slide(centres: Float64Array): void {
    const { points } = this;
    const { size, random } = this.terrain;
    const pivot = pick(points, random);
    const around = points.map((point) => plus(point, pivot, -1));
    const row = pick(
      around.filter((offset) => norm(offset) > 0 && norm(offset) < 2.5 * size),
      random,
    );
    const along = row ? times(row, 1 / norm(row)) : randomDirection(this.arena.dimension, random);
    const reach = size * (0.8 + 4 * random() ** 2);
    const distance = size * (0.5 + 1.5 * random());
    around.forEach((offset, ball) => {
      if (norm(plus(offset, along, -dot(offset, along))) < reach)
        this.place(centres, ball, plus(points[ball], along, distance));
    });
  }

  /** The balls about a squeezed one are shaken hard. */
  private stir(centres: Float64Array): void {
    const { points } = this;
    const { size, random } = this.terrain;
    const middle = points[pickEarly(this.mostSqueezed, random)];
    const reach = size * logUniform(STIR_REACH, random);
    const distance = size * logUniform(STIR, random);
    points.forEach((point, ball) => {
      if (norm(plus(point, middle, -1)) > reach) return;
      this.place(centres, ball, plus(point, randomDirection(this.arena.dimension, random), distance));
    });
  }

  private shake(centres: Float64Array, amplitude: number): void {
    const { size, random } = this.terrain;
    for (let i = 0; i < centres.length; i++) centres[i] += size * amplitude * (2 * random() - 1);
  }

  private place(centres: Float64Array, ball: number, point: Vec3): void {
    const { dimension } = this.arena;
    for (let axis = 0; axis < dimension; axis++) centres[ball * dimension + axis] = point[axis];
  }
}
