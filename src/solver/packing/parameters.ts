// The tuning of the packing stage. Each comment says what improves as the value grows, and what gets worse.
//
// Lengths are in length scales (a typical radius plus half the gap). A relative pressure is about the fraction of its
// radius by which a soft ball overlaps its neighbours. A range is sampled log-uniformly. One unit of work is the cost
// of one ball in one evaluation of the enthalpy.

/** Switches for the ablation study, bench/ablations/packing.ts. */
export const heuristics = {
  /** The first centres of a few balls come from a phase field, and not from a lattice. */
  fieldStart: true,
  /** Chains start from lattices. */
  latticeStarts: true,
  /** Chains start from random centres. */
  randomStarts: true,
  /** Some chains start from the best packing. */
  restartsFromBest: true,
  /** Some chains start from a crossover of two earlier ones. */
  crossover: true,
  /** The search ends once independent chains keep ending at the best value. */
  repetitionStop: true,
  /** One task of each round hops among hard packings. */
  monotonicHopping: true,
  /** Monotonic hopping also polishes small perturbations, without relaxing them. */
  smallPerturbation: true,
  /** A move takes a compressed ball to a large hole. */
  relocation: true,
  /** A move exchanges two balls of neighbouring sizes. */
  swap: true,
  /** A move gives smaller balls to the compressed places. */
  reassignment: true,
  /** A move slides rows of balls along themselves. */
  rowShift: true,
  /** A move displaces the balls around a compressed one. */
  localPerturbation: true,
  /** A move displaces every ball. */
  globalPerturbation: true,
  /** The polish keeps the wall tangents of earlier iterates as cutting planes. */
  cuttingPlanes: true,
  /** A polish that runs out of steps or work ends with heavily damped steps, so that fewer balls stay loose. */
  finalDamping: true,
  /** Balls that are too many to polish are relaxed to a very low pressure. */
  lowPressureFallback: true,
  /** With a given radius: the best lattice of each restart is shifted and rotated by small amounts. */
  latticeHillClimbing: true,
  /** With a given radius: every other restart uses unstretched lattices at random angles. */
  regularLattices: true,
  /** With a given radius: each component of the set of allowed centres has its own lattice and search. */
  separateComponents: true,
  /** With a given radius: discs are placed greedily at touching positions. */
  greedyPlacement: true,
  /** With a given radius: greedy placement also advances a front along the domain. */
  advancingFront: true,
  /** With a given radius: a search whose balls are much too small ends sooner. */
  shortfallStop: true,
  /** With a given radius: the holes that a lattice leaves are filled greedily. */
  holeFilling: true,
  /** With a given radius: the search may add several balls at once. */
  multipleInsertion: true,
};

// The cost model. A larger cost makes the search do less of that operation for the same effort.

export const WORK_PER_WALL_HIT = 4;
export const WORK_PER_LISTED_BALL = 3;
export const WORK_PER_LISTED_ARC = 1 / 5;
export const WORK_PER_SAMPLE = 2;
export const WORK_PER_HOLE_PAIR = 1 / 4;
export const WORK_PER_POSITION = 4;
export const WORK_PER_LATTICE = 50;
export const WORK_PER_LATTICE_ROW = 2;
export const WORK_PER_MULTIPLICATION = 1 / 40;
/** Work between two yields of a short loop: less overhead, longer time slices. */
export const WORK_PER_YIELD = 1e4;
/** Work done however short the time limit: separates the balls more surely, overruns the limit further. */
export const MIN_WORK_BEFORE_DEADLINE = 1e5;

// Samples and holes

/** Samples of the domain, in all and per ball: smaller holes are found, set-up is slower. */
export const SAMPLES = { min: 1024, perBall: 12 };
/** Samples tested in one search for holes: better holes, slower moves. */
export const HOLE_SAMPLES = { base: 48, perBall: 8 };
/** Holes are measured up to this radius: large ones are ranked better, queries are slower. */
export const MAX_HOLE_RADIUS = 1.1;
/** The first length scale over its upper bound: suits dense packings better, sparse ones worse. */
export const INITIAL_SCALE_FRACTION = 0.85;
/** A task's least length scale over the first one: escapes a very poor best packing, misjudges a truly small one. */
export const MIN_SCALE_FRACTION = 1 / 4;

// The initial packing

/** Most balls that start from a phase field: more runs show one, but lattices are better and faster for many. */
export const MAX_FIELD_BALLS = 64;
/** The field's fraction of the progress and of a time limit: a better converged field, less search. */
export const FIELD_FRACTION = 0.1;
/** The p of the p-mean that stands in for the maximum: more equal cells, slower convergence. */
export const FIELD_EXPONENT = 100;
/** The last grid by dimension: a sharper picture, more time, nearly the same centres. */
export const FIELD_RESOLUTION = { 2: 96, 3: 30 };
/** Limits of the search for the initial lattice: a larger radius, a later first picture. */
export const INITIAL_LATTICE = { maxDraws: 1500, maxWork: 2e6 };
/** Relative steps by which a lattice that holds k balls is enlarged: fewer trials, a coarser radius. */
export const LATTICE_GROWTH = { min: 1e-3, max: 0.03 };
/** Relative step by which the radius falls until a lattice holds k balls: sooner success, more to regain. */
export const LATTICE_SHRINKAGE = 0.02;
/** Jitter of initial centres: leaves saddles and coincident centres sooner, may leave the basin. */
export const INITIAL_JITTER = 1e-3;

// Continuation

export const CONTINUATION = {
  /** First relative pressure: balls make room more freely, and keep less of their layout. */
  pressure: 0.03,
  /** The first factor on a list of radii, over its upper bound: suits dense packings better, sparse ones worse. */
  factorFraction: 0.85,
  /** Ways tried to add or remove a ball, and the most balls in all of them: larger radii, slower steps. */
  trials: 6,
  trialBalls: 600,
  /** By how much a hole must exceed the radius for a ball to move there: fewer jumps, smaller radii. */
  relocationGain: 0.05,
  /** Relocations without a gain after which none is tried: frees more trapped balls, slower steps. */
  failedRelocations: 2,
  /** Growth of the number of balls that are removed at once: fewer relaxations, more balls to add again. */
  removalGrowth: 1.3,
};

// The globe

/** The scale error that is ignored: more runs skip the correction. Its iterations: larger radii, more time. */
export const GROUND = { tolerance: 1e-6, iterations: 2 };
/** The correction's fraction of a time limit: it converges more surely, and the search is shorter. */
export const GROUND_TIME_FRACTION = 0.15;

// Relaxation of soft balls

/** First relative pressure of a local optimisation: balls rearrange more freely, and keep less of the start. */
export const INITIAL_PRESSURE = 0.03;
/** Relative pressure at which the polish takes over: a shorter relaxation, a longer polish. */
export const POLISH_PRESSURE = 3e-4;
/** Last relative pressure where no polish is possible: faster, with more overlap to remove by shrinking. */
export const MIN_PRESSURE = 1e-7;
/** Ratio of successive pressures: fewer stages, each further from its minimum. */
export const PRESSURE_RATIO = 10;
/** Steps between convergence tests: steadier tests, more wasted steps. */
export const STEPS_PER_TEST = 8;
/** Tests at one pressure: slow relaxations converge, and cost more. */
export const MAX_TESTS = 250;
/** Decrease between tests, over the pressure, that ends a stage: faster, less accurate. */
export const RELAXATION_TOLERANCE = { intermediate: 2e-4, final: 1e-5 };
/** Repeats of its last decrease that a relaxation is granted to reach its cutoff: fewer misses, more work. */
export const RELAXATION_PATIENCE = 12;
/** First step length per unit gradient: a faster start, more backtracking. */
export const INITIAL_STEP = 1 / 4;
/** Skin of the Verlet list: fewer rebuilds, more pairs in each evaluation. */
export const VERLET_SKIN = 0.35;
/** Skin of each ball's list of walls: fewer queries of the region, more walls in each evaluation. */
export const WALL_SKIN = 0.6;
/** Assumed curvature in a radius over that in a coordinate, per ball: steadier radii, which adapt more slowly. */
export const RADIUS_CURVATURE = 3;
/** Most faces of a convex domain that are tested one by one: fewer region queries, slower list rebuilds. */
export const MAX_FLAT_FACES = 64;

// The polish (SQP)

/** Most balls that are polished freely and to round-off: exact optima for more balls, less search among them. */
export const MAX_EXACT_BALLS = 200;
/** Clearance up to which a contact is a constraint: longer steps, larger programs. */
export const CONSTRAINT_REACH = 0.4;
/** Bounds on the expected step that starts the interior-point method: suit long steps better, short ones worse. */
export const EXPECTED_STEP = { first: 1e-5, min: 1e-10 };
/** Damping of the centres, first (by number of balls) and least: safer steps, slower convergence. */
export const DAMPING = { few: 1e-2, many: 0.5, min: 1e-6 };
/** Dampings of the last steps of an unfinished polish: contacts close more exactly, over shorter distances. */
export const FINAL_DAMPINGS = [10, 1e3];
/** Limits of one polish, and the multiplications of one factorisation: more polishes converge, and take longer. */
export const POLISH_LIMITS = { steps: 40, work: 8e6, factorCost: 6e7 };
/** Repeats of its last step that a polish is granted to reach its cutoff: fewer misses, more work. */
export const POLISH_PATIENCE = 4;
/** Steps for which a wall tangent stays a cutting plane: a better model of curved walls, larger programs. */
export const CUTTING_PLANE_STEPS = 12;
/** A ball's nearest wall contacts that are always kept: a better model of jagged walls, larger programs. */
export const MIN_WALL_CONTACTS = 4;
/** Angle within which further wall contacts count as one: smaller programs, a coarser model. */
export const WALL_CONTACT_ANGLE = 0.2;

// Rounds of the search

/** Tasks in a round, whatever the number of workers: more parallelism, fewer rounds. */
export const TASKS_PER_ROUND = 4;
/** Work at effort 1 for 30 balls, by dimension: better packings, more time. */
export const SEARCH_WORK_AT_30 = { 2: 1.2e7, 3: 3e7 };
/** More balls get no more work, since the first lattices decide: slightly better large packings, more time. */
export const MAX_BUDGET_BALLS = 300;
/** Least work at effort 1: a few balls try more parts of an intricate domain, simple cases take longer. */
export const MIN_SEARCH_WORK = 2e6;
/** Least rounds at effort 1: tasks share results more often, with more overhead. */
export const MIN_ROUNDS = 16;
/** Chains within `tolerance` of the best value that end the search at effort 1: fewer misses, slower easy cases. */
export const REPETITIONS = { base: 2, perBall: 1 / 7, tolerance: 1e-4 };
/** Work of one task, or per ball if that is more: less overhead, rarer sharing of results. */
export const TASK_WORK = { base: 3e5, perBall: 2e3 };
/** Work for polishing a round's candidates, over the round's own: more are polished, more serial work. */
export const POLISH_FRACTION = 0.1;
/** Rounds between those in which a new chain starts from the best packing: more exploration, less intensification. */
export const RESTART_PERIOD = 8;
/** Packings in the elite pool: more diversity, fewer hops from each. */
export const ELITE_SIZE = 6;
/** Difference in value below which two elite packings count as one: more diversity, loses close variants. */
export const ELITE_TOLERANCE = 1e-9;

export const CROSSOVER = {
  /** The minima that parents are drawn from: more diversity, a later first crossover. */
  population: 8,
  /** The fraction of chains that start from one: faster convergence, fewer new layouts. */
  probability: { convex: 0.2, withPockets: 0.75, givenSizes: 0 },
  /** Cuts that a start tries: better children, fewer chains. */
  cuts: 12,
  /** The fraction of cuts that are planes, and the least fraction of the balls on either side. */
  planeProbability: 0.5,
  minFraction: 0.08,
};

// Basin hopping

/** Relative pressure of a chain: a smoother landscape, but balls squeeze into pockets that cannot hold them. */
export const CHAIN_PRESSURE = { convex: [1e-3, 8e-3], withPockets: [2e-3, 8e-3], givenSizes: [0.06, 0.15] };
/** First relative pressure after a start or a move: more rearrangement, less of the start is kept. */
export const FIRST_PRESSURE = {
  lattice: [1e-2, 1e-1],
  random: [3e-2, 0.3],
  move: [6e-3, 6e-2],
  monotonic: [3e-3, 1e-2],
};
/** Balls at which lattice and random starts are equally likely: more random starts, fewer lattices. */
export const EVEN_ODDS_BALLS = 15;
/** Starts of which a chain takes the best: better chains, fewer of them. */
export const STARTS_PER_CHAIN = { lattice: 8, random: 14 };
/** Most that a lattice start's radius is below the best, times √k: fewer balls to insert, more to remove. */
export const LATTICE_START_SHRINKAGE = 0.5;
/** Most lattices drawn for a start, or k / 2 if that is more: fuller lattices, less variety. */
export const LATTICE_START_DRAWS = 40;
/** Most sites per ball in a lattice start: more lattices qualify, but are no better than random centres. */
export const MAX_SITES_PER_BALL = 3;
/** Largest accepted loss, over the pressure: leaves a funnel sooner, descends it more slowly. */
export const ACCEPTANCE_THRESHOLD = 0.05;
/** Difference in radius, over the pressure, below which two minima count as one: fewer repeats, more misses. */
export const BASIN_TOLERANCE = 5e-4;
/** Hops without improvement that end a chain near the best value or far from it: deeper chains, fewer of them. */
export const MAX_STALLED_HOPS = { convex: { near: 14, far: 5 }, withPockets: { near: 22, far: 7 } };
/** The same for given sizes, over k², and their mean accepted loss, times k: deeper chains, which descend more slowly. */
export const SIZES_CHAIN = { stalledHops: 1, meanLoss: 0.03 };
/** Distance from the best value that counts as near: more candidates, more work on poor chains. */
export const NEAR_BEST = 3e-3;
/** Fraction of the distance to the best value that an improvement must close: slow chains end sooner, some too soon. */
export const MIN_IMPROVEMENT = 0.05;
/** Probability of a small perturbation in monotonic hopping: more variants of one packing, fewer new ones. */
export const SMALL_PERTURBATION_PROBABILITY = 0.35;
/** Allowance below the cutoff for a polish that slows at a saddle: fewer misses, more work. */
export const SADDLE_ALLOWANCE = 3e-6;

// Moves. A larger distance leaves the basin more surely, and keeps less of the packing.

/** Relative frequencies: more of one move, fewer of the others. */
export const MOVE_WEIGHTS = {
  convex: { relocation: 0.7, rowShift: 0.15, localPerturbation: 0.2, globalPerturbation: 0.3 },
  // Only a relocation takes a ball from one pocket to another.
  withPockets: { relocation: 2, rowShift: 0.15, localPerturbation: 0.2, globalPerturbation: 0.3 },
  givenSizes: { swap: 0.5, reassignment: 0.5, relocation: 0.15, localPerturbation: 0.02 },
};
/** How much a relocation prefers the small ones of unequal balls: more of them fit their holes, fewer large ones move. */
export const SMALL_BALL_BIAS = 3;
/** That a swap skips one more size: more variety, fewer successes. */
export const SWAP_FURTHER_PROBABILITY = 0.4;
/** Ranks by which a typical load moves a place, and their growth with k: more swaps at once. */
export const REASSIGNMENT = { ranks: [0.5, 2], perBall: 0.005 };
export const SMALL_PERTURBATION = [0.02, 0.2];
export const GLOBAL_PERTURBATION = [0.4, 1.1];
export const LOCAL_PERTURBATION = { distance: [0.7, 1.5], reach: [2.5, 6] };
export const ROW_SHIFT = { neighbourReach: 2.5, minWidth: 0.8, extraWidth: 4, minDistance: 0.5, extraDistance: 1.5 };
export const MOVE_JITTER = 0.02;

// Random lattices

/** Probability of each feature: more lattices with it, fewer without. */
export const LATTICE_PROBABILITY = { rotated: 0.25, staggered: 0.85, stretched: 0.6, fitted: 0.8 };
/** Largest stretch between the rows of a layer in 3D: more variety, more sparse lattices. */
export const MAX_ROW_STRETCH = { staggered: 1.2, square: 1.4 };
/** Extra spacing of a lattice before it is made periodic: more survive the strain, and are sparser. */
export const PERIODIC_SLACK = 0.08;
/** Corner frames kept by a sampler: more corners are tried, with more wall queries. */
export const MAX_CORNER_FRAMES = 48;
/** Most rows of a lattice across the bounding box: thinner domains get lattices, and take longer. */
export const MAX_LATTICE_ROWS = 50_000;
