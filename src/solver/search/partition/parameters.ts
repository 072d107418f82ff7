// The tuning of the search for partitions. Lengths are in cell widths. Each comment ends with the effect of a larger value.

/** Switches for the ablation study in bench/ablations/partition.ts. */
export const heuristics = {
  /** Start from the points of a lattice. */
  latticeStarts: true,
  /** In a convex domain, start from sites with a rotational symmetry. */
  symmetricStarts: true,
  /** End the search once enough chains have ended at the best value. */
  repetitionStop: true,
  // The moves of the search, as in moves.ts.
  transition: true,
  perturbation: true,
  globalPerturbation: true,
  relocation: true,
  swap: true,
  slide: true,
};

// Starts

/** The kinds of start, in turn. */
export const START_CYCLE = {
  walls: ['lattice', 'symmetric', 'random'],
  periodic: ['lattice', 'lattice', 'random'],
} as const;
/** The orders of symmetric starts: suits more domains, but fewer starts have each. */
export const SYMMETRY_ORDERS = [2, 3, 4, 5, 6];
/** The field's fraction of a time limit: a better first layout, but less time for the arcs. */
export const FIELD_TIME_FRACTION = 0.2;

// The schedule. A unit of work is about a Newton step of one border.

/** At effort 1: better layouts, in more time. */
export const SEARCH_WORK = { perCell: 4e4, max: 1.5e6 };
/** One chain's in one round: less traffic between workers, but fewer frames and chances to end. */
export const TASK_WORK = 3e4;
/** What drawing a start costs. */
export const START_WORK = { perCell: 10, perPixel: 1 / 25 };
/** More workers can help, but the shortest search is longer. */
export const CHAINS_PER_ROUND = 3;
/** A chain begins at the best of this many starts: better beginnings, but chains are more alike. */
export const STARTS_PER_CHAIN = { min: 4, perCell: 0.15 };
/** Failed moves in a row that end a chain: deeper chains, but fewer. */
export const PATIENCE = { base: 4, perCell: 0.8 };
/** Chains that must end at the best value, at effort 1: fewer missed layouts, but slower easy cases. */
export const REPETITIONS = { base: 2, perSquaredCell: 0.007 };
/** The factor on the work, the patience and the repetitions in a non-convex domain, or with unequal areas. */
export const IRREGULAR_FACTOR = 3;
/** A round's fraction of the time left: longer chains, but less time to polish the best. */
export const ROUND_TIME_FRACTION = 0.8;
/** The relative gain that counts as one: fewer repeats of one layout, but close layouts are confused. */
export const MIN_IMPROVEMENT = 3e-7;
/** Chains within this of each other have found the same value: ends sooner, but close layouts are confused. */
export const TIE_TOLERANCE = 1e-5;

// Moves

/** How often each is tried. */
export const MOVE_WEIGHTS = { transition: 5, perturbation: 2, globalPerturbation: 1, relocation: 2, swap: 3, slide: 2 };
/** The length of a new border, and the largest displacements of a site and of an end: further jumps, but fewer succeed. */
export const MOVE_SIZE = { transition: 0.25, perturbation: 0.6, slide: 1 };
/** The radius of a perturbed neighbourhood: further jumps, but less of the layout is kept. */
export const PERTURBATION_RADIUS = 1.8;
/** The fraction of moves that are made at a defect: faster in large layouts, but less variety. */
export const DEFECT_FRACTION = 0.7;
/** The most steps of Lloyd's iteration after a move: rounder cells, but the move is more often undone. */
export const MOVE_LLOYD_ITERATIONS = 8;
