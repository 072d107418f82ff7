// The tuning of packings of given sizes. The conventions, and the tuning of their search, are in ../parameters.ts.

export const WORK_PER_SCANNED_BALL = 1 / 12;
export const WORK_PER_CLEARANCE_TERM = 1 / 2;

/** Samples of the domain from which holes are sought, besides the balls' surfaces: finds more, in more time. */
export const HOLE_SEEDS = 24;
/** The ascent to a hole: its first step in radii, that step's factors, and its limits: larger holes, more work. */
export const HOLE_ASCENT = { first: 0.3, growth: 1.2, shrinkage: 0.35, tolerance: 0.02, maxSteps: 20 };

/** A batch's least radius over its largest: more relaxations, in which small balls obstruct large ones less. */
export const BATCH_SIZE_RATIO = 0.4;
/** The first relative pressure after an insertion: balls make room more freely, and keep less of their layout. */
export const INSERTION_PRESSURE = 0.03;
/** The relative pressure between two batches: faster, with smaller holes for the next. */
export const BATCH_PRESSURE = 0.01;
/** Balls below this fraction of the mean size are first left out of the search: faster hops, but more restarts. */
export const SMALL_BALL_SIZE = 0.35;

export const SELECTION = {
  /** After a ball has failed, room is next made for one this much smaller: fuller packings, more relaxations. */
  retryRatio: 0.9,
  /** The fraction of the spare measure that one insertion uses: fewer insertions, more of which fail. */
  spareFraction: 0.7,
  /** The most balls that an exchange removes: further jumps, of which fewer succeed. */
  maxRemoved: 3,
  /** The shortfall of the factor up to which one more ball gets a search: fewer misses, fewer exchanges. */
  maxShortfall: 0.08,
};
