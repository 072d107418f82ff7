// Basin hopping among soft balls, with threshold accepting (Dueck and Scheuer) and restarts. A chain begins at the best
// of several starts, hops until it stalls, and is then replaced. Minima that may beat the best packing become
// candidates for the polish, as does the last minimum of a chain that came near.
import type { Balls } from '../../core/job.js';
import { logUniform, takeRandomItem } from '../../numerics/random.js';
import { valueToBeat, type Packing } from '../feasibility.js';
import { LatticeSampler } from '../lattice/sampler.js';
import { randomLatticeStart } from '../lattice/starts.js';
import {
  ACCEPTANCE_THRESHOLD,
  BASIN_TOLERANCE,
  CHAIN_PRESSURE,
  CROSSOVER,
  EVEN_ODDS_BALLS,
  FIRST_PRESSURE,
  heuristics,
  MAX_STALLED_HOPS,
  MIN_IMPROVEMENT,
  NEAR_BEST,
  POLISH_PRESSURE,
  SIZES_CHAIN,
  STARTS_PER_CHAIN,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { SoftBallRelaxation } from '../relax/relaxation.js';
import { adjustCount, type SamplingContext } from '../sampling.js';
import { crossover } from './crossover.js';
import { PackingMoves } from './moves.js';

/** The state of a chain. It is plain data, so that another worker can continue it. */
export interface HoppingChain {
  balls: Balls;
  overlaps: Float64Array;
  lengthScale: number;
  /** The relative pressure at which the chain compares minima. */
  pressure: number;
  /** The effective radius of the current minimum, and that at the last improvement. */
  radius: number;
  recordRadius: number;
  /** The largest radius that any of its minima extrapolates to for hard balls. */
  bestEstimate: number;
  /** The largest estimate of any of its candidates. */
  outcome: number;
  /** Whether its start owes nothing to other chains. */
  isIndependent: boolean;
  stalledHops: number;
}

export interface ChainInput {
  best: Packing;
  /** The chain to continue, if any. */
  chain?: HoppingChain;
  /** Whether new chains start from `best`. */
  startFromBest: boolean;
  /** Where earlier chains ended. New chains may start from a crossover of two, unless it is empty. */
  population: Balls[];
  maxWork: number;
}

/** Balls that are worth polishing, and an upper estimate of the value that the polish will give. */
export interface PackingCandidate {
  balls: Balls;
  estimate: number;
}

export interface ChainOutput {
  /** The chain that was running when the work ran out. */
  chain?: HoppingChain;
  candidates: PackingCandidate[];
  /** The outcome of each independent chain that ended. */
  outcomes: number[];
  /** The last minimum of each chain that ended. */
  ends: PackingCandidate[];
}

export class ThresholdHopping {
  private readonly candidates: PackingCandidate[] = [];
  private readonly lattices: LatticeSampler;
  private readonly toBeat: number;
  /** Both belong to the current chain, and `moves` to its current minimum. */
  private relaxation?: SoftBallRelaxation;
  private moves?: PackingMoves;

  constructor(
    private readonly problem: PackingProblem,
    private readonly input: ChainInput,
    private readonly context: SamplingContext,
  ) {
    this.lattices = new LatticeSampler(problem, context);
    this.toBeat = valueToBeat(problem, input.best);
  }

  async run(): Promise<ChainOutput> {
    const { problem, input, toBeat } = this;
    const outcomes: number[] = [];
    const ends: PackingCandidate[] = [];
    let { chain } = input;
    while (problem.work < input.maxWork && !problem.shouldStop()) {
      if (!chain) {
        chain = await this.startChain();
        continue;
      }
      const nearValue = toBeat - NEAR_BEST * chain.lengthScale;
      const isNear = chain.bestEstimate > nearValue;
      const maxStalledHops =
        problem.kind === 'givenSizes'
          ? SIZES_CHAIN.stalledHops * chain.overlaps.length ** 2
          : MAX_STALLED_HOPS[problem.kind][isNear ? 'near' : 'far'];
      if (chain.stalledHops < maxStalledHops) {
        await this.hop(chain);
        continue;
      }
      if (isNear && chain.bestEstimate <= toBeat) {
        this.relaxationOf(chain).balls = chain.balls;
        await this.addCandidate(chain, nearValue);
      }
      ends.push({ balls: chain.balls, estimate: chain.bestEstimate });
      if (chain.isIndependent) outcomes.push(chain.outcome);
      chain = this.relaxation = this.moves = undefined;
    }
    return { chain, candidates: this.candidates, outcomes, ends };
  }

  private async startChain(): Promise<HoppingChain> {
    const { problem, context } = this;
    const { best, startFromBest, population } = this.input;
    const { lengthScale, random } = context;
    const k = best.radii.length;
    const chain: HoppingChain = {
      balls: best,
      overlaps: new Float64Array(k),
      lengthScale,
      pressure: logUniform(CHAIN_PRESSURE[problem.kind], random),
      radius: -Infinity,
      recordRadius: -Infinity,
      bestEstimate: -Infinity,
      outcome: -Infinity,
      isIndependent: false,
      stalledHops: 0,
    };
    if (startFromBest) await this.tryBalls(chain, best, chain.pressure, -Infinity);
    else if (population.length && random() < CROSSOVER.probability[problem.kind]) await this.startFromCrossover(chain);
    else await this.startIndependently(chain);
    return chain;
  }

  private async startIndependently(chain: HoppingChain): Promise<void> {
    const { problem, context } = this;
    const { lengthScale, random } = context;
    const { radii, value } = this.input.best;
    const k = radii.length;
    const radius = problem.equalRadii ? lengthScale - problem.gap / 2 : Math.max(value, lengthScale / 100);
    const latticeProbability = problem.sizes ? 0 : k / (k + EVEN_ODDS_BALLS);
    const isLattice = random() < latticeProbability ? heuristics.latticeStarts : !heuristics.randomStarts;
    const kind = isLattice ? 'lattice' : 'random';
    chain.isIndependent = true;
    for (let n = 0; n < STARTS_PER_CHAIN[kind] && this.canTryStart(); n++) {
      const points = isLattice ? await randomLatticeStart(problem, k, radius, context, this.lattices) : [];
      const balls = await adjustCount(problem, points, k, radius, context);
      await this.tryBalls(chain, balls, logUniform(FIRST_PRESSURE[kind], random), chain.radius);
    }
  }

  /** Each cut takes a part of one parent, and is kept if that improves the child. */
  private async startFromCrossover(chain: HoppingChain): Promise<void> {
    const { random } = this.context;
    const unused = [...this.input.population];
    chain.balls = takeRandomItem(unused, random);
    const donor = takeRandomItem(unused, random);
    for (let n = 0; n < CROSSOVER.cuts && this.canTryStart(); n++) {
      const child = crossover(this.problem, chain.balls, donor, random);
      await this.tryBalls(chain, child, logUniform(FIRST_PRESSURE.move, random), chain.radius);
    }
  }

  /** A chain's starts may overrun the task's work, so that they are compared with each other. */
  private canTryStart(): boolean {
    return this.problem.work < 2 * this.input.maxWork && !this.problem.shouldStop();
  }

  private async hop(chain: HoppingChain): Promise<void> {
    const { random } = this.context;
    const moves = (this.moves ??= new PackingMoves(this.problem, this.context, chain.balls, chain.overlaps));
    const { sizes } = this.problem;
    // Given sizes use the Metropolis criterion, since their many minima lie close together.
    const loss = sizes
      ? (-Math.log(random()) * SIZES_CHAIN.meanLoss) / sizes.length
      : ACCEPTANCE_THRESHOLD * chain.pressure * random();
    const cutoff = chain.radius - loss * chain.lengthScale;
    chain.stalledHops++;
    await this.tryBalls(chain, await moves.randomMove(), logUniform(FIRST_PRESSURE.move, random), cutoff);
  }

  /** Relaxes these balls, and moves the chain there if that is another minimum with a radius above the cutoff. */
  private async tryBalls(chain: HoppingChain, balls: Balls, firstPressure: number, cutoff: number): Promise<void> {
    const { toBeat } = this;
    const relaxation = this.relaxationOf(chain);
    const tolerance = BASIN_TOLERANCE * chain.pressure * chain.lengthScale;
    relaxation.balls = balls;
    const radius = await relaxation.relax(firstPressure, chain.pressure, cutoff);
    if (!(radius > cutoff && Math.abs(radius - chain.radius) > tolerance && this.problem.admitsAll(relaxation.balls)))
      return;
    const estimate = relaxation.extrapolatedRadius();
    if (radius > chain.recordRadius + Math.max(tolerance, MIN_IMPROVEMENT * (toBeat - estimate))) {
      chain.recordRadius = radius;
      chain.stalledHops = 0;
    }
    chain.radius = radius;
    chain.balls = relaxation.balls;
    chain.overlaps = relaxation.overlaps;
    chain.bestEstimate = Math.max(chain.bestEstimate, estimate);
    this.moves = undefined;
    if (estimate > toBeat) await this.addCandidate(chain, toBeat - chain.lengthScale * POLISH_PRESSURE);
  }

  /** Lowers the relaxation's pressure for the polish, and keeps its balls if their estimate stays above the cutoff. */
  private async addCandidate(chain: HoppingChain, cutoff: number): Promise<void> {
    const relaxation = this.relaxationOf(chain);
    const radius = await relaxation.relax(chain.pressure / 4, POLISH_PRESSURE, cutoff);
    const estimate = relaxation.extrapolatedRadius();
    if (!(radius > cutoff && estimate > cutoff)) return;
    this.candidates.push({ balls: relaxation.balls, estimate });
    chain.outcome = Math.max(chain.outcome, estimate);
  }

  private relaxationOf({ overlaps, lengthScale }: HoppingChain): SoftBallRelaxation {
    return (this.relaxation ??= new SoftBallRelaxation(this.problem, overlaps.length, lengthScale));
  }
}
