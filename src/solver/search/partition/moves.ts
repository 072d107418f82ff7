// The moves of the search. Each gives a network near a local minimum, which is then minimised in turn.
import { minimumImage } from '../../geometry/periodic.js';
import type { Vec2 } from '../../geometry/vector.js';
import { randomItem, randomKey, type Random } from '../../numerics/random.js';
import { chordOf } from '../../refine/partition/network/arcs.js';
import type { Layout } from '../../refine/partition/local/minimise.js';
import { endOf, leaving, type BorderNetwork } from '../../refine/partition/network/network.js';
import {
  DEFECT_FRACTION,
  heuristics,
  MOVE_LLOYD_ITERATIONS,
  MOVE_SIZE,
  MOVE_WEIGHTS,
  PERTURBATION_RADIUS,
} from './parameters.js';
import { widthAt, type PartitionProblem } from '../../refine/partition/problem.js';
import type { Raster } from '../../refine/partition/starts/raster.js';
import { cellSites, powerNetwork } from '../../refine/partition/starts/starts.js';
import { NetworkEditor } from '../../refine/partition/local/transitions.js';

/** The moves from one layout. */
export class Neighbourhood {
  private readonly sites: Vec2[];
  /** Each cell, once for each side by which it differs from a hexagon, or from a pentagon at a wall. */
  private readonly defects: number[];
  /** The borders whose T1 transition has not been tried, the shortest last. */
  private readonly untried: Layout['borders'];

  constructor(
    private readonly layout: Layout,
    private readonly problem: PartitionProblem,
    private readonly raster: Raster,
    private readonly random: Random,
  ) {
    this.sites = cellSites(layout.cycles, problem);
    const sides = problem.areas.map(() => 0);
    for (const { from, to, left, right } of layout.borders)
      for (const cell of [left, right]) sides[cell] += from.wall || to.wall ? 2 : 1;
    this.defects = sides.flatMap((count, cell) => Array<number>(Math.abs(count - 6)).fill(cell));
    this.untried = layout.borders
      .map((border) => ({ border, key: (chordOf(border) / widthAt(problem, border)) * (1 + random() / 2) }))
      .sort((a, b) => b.key - a.key)
      .map(({ border }) => border);
  }

  randomMove(): BorderNetwork {
    for (;;) {
      const network = this[randomKey(MOVE_WEIGHTS, this.random, heuristics)]();
      if (network) return network;
    }
  }

  /** A T1 transition of a short border. */
  transition(): BorderNetwork | undefined {
    const border = this.untried.pop();
    if (!border) return undefined;
    const editor = new NetworkEditor(this.layout.borders, this.problem, MOVE_SIZE.transition);
    editor.applyT1(border);
    const borders = editor.result();
    return borders && { borders, wallCells: this.layout.wallCells };
  }

  /** Displaces the cells around a defect. */
  perturbation(): BorderNetwork {
    const { sites, problem } = this;
    const cell = this.randomDefect();
    const radius = PERTURBATION_RADIUS * Math.sqrt(problem.areas[cell]);
    return this.diagram(
      sites.map((site, i) => (this.distance(site, sites[cell]) < radius ? this.near(i, MOVE_SIZE.perturbation) : site)),
    );
  }

  /** Displaces every cell. */
  globalPerturbation(): BorderNetwork {
    return this.diagram(this.sites.map((_, i) => this.near(i, MOVE_SIZE.perturbation)));
  }

  /** Moves a cell from one defect to another. */
  relocation(): BorderNetwork {
    return this.diagram(this.sites.with(this.randomDefect(), this.near(this.randomDefect(), MOVE_SIZE.perturbation)));
  }

  /** Exchanges two cells of different areas. */
  swap(): BorderNetwork | undefined {
    const { sites, problem, random } = this;
    const first = Math.floor(random() * sites.length);
    const others = [...sites.keys()].filter((cell) => problem.areas[cell] !== problem.areas[first]);
    if (!others.length) return undefined;
    const second = randomItem(others, random);
    return this.diagram(sites.with(first, sites[second]).with(second, sites[first]));
  }

  /** Moves an end along its wall, which takes it out of a corner. */
  slide(): BorderNetwork | undefined {
    const { layout, problem, random } = this;
    const ends = layout.borders.flatMap((border) =>
      [border.from, border.to]
        .filter(({ wall }) => wall && problem.walls.rings[wall.ring].corners.length)
        .map((node) => ({ border, node })),
    );
    if (!ends.length) return undefined;
    const { border, node } = randomItem(ends, random);
    const { ring, at } = node.wall!;
    const wall = { ring, at: at + MOVE_SIZE.slide * widthAt(problem, border) * (2 * random() - 1) };
    const branch = leaving(border, node);
    const moved = {
      ...branch,
      from: { wall },
      points: [...problem.walls.rings[ring].pointAt(wall.at).point, ...endOf(branch)],
    };
    return { borders: layout.borders.map((each) => (each === border ? moved : each)), wallCells: layout.wallCells };
  }

  private diagram(sites: Vec2[]): BorderNetwork {
    return powerNetwork(this.problem, this.raster, sites, MOVE_LLOYD_ITERATIONS * this.random());
  }

  private randomDefect(): number {
    const { defects, sites, random } = this;
    return defects.length && random() < DEFECT_FRACTION
      ? randomItem(defects, random)
      : Math.floor(random() * sites.length);
  }

  /** A random point within this many widths of a cell's site, along each axis. */
  private near(cell: number, widths: number): Vec2 {
    const reach = widths * Math.sqrt(this.problem.areas[cell]);
    return this.sites[cell].map((at) => at + reach * (2 * this.random() - 1)) as Vec2;
  }

  private distance(a: Vec2, b: Vec2): number {
    const { period } = this.problem.walls;
    return Math.hypot(...a.map((at, axis) => minimumImage(at - b[axis], period?.[axis] ?? 0)));
  }
}
