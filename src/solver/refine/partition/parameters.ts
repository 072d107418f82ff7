// The tuning of the partition refinement. Areas are relative to a cell's, and lengths to its square root, the cell's
// width. Each comment ends with the effect of a larger value.

/** Switches for the ablation study in bench/ablations/partition.ts. */
export const heuristics = {
  /** Replace a collapsed border by one across it, or by two ends on a wall. */
  t1Transitions: true,
  /** Merge two ends that meet on a wall into a junction. */
  mergeEnds: true,
  /** Let an end that has stopped at a corner pass it. */
  passCorners: true,
  /** Give small extra pieces of a cell to its neighbours. */
  absorbFragments: true,
};

// Passes

/** Minimisations, with changes of topology in between: allows more changes, but spends longer on cycling ones. */
export const MAX_PASSES = 12;
/** Ends stop passing corners below this relative gain: fewer passes, but may stop short. */
export const MIN_PASS_GAIN = 1e-8;
/** The fraction of the time left that a minimisation may use: nearer its minimum, but less time to verify it. */
export const PASS_TIME_FRACTION = 0.5;
/** The time that a pass is taken to need: keeps deadlines more surely, but settles for strips more often. */
export const PASS_MS_PER_CELL = 6;
/** How far a pass may overrun the deadline: settles for strips less often, but ends later. */
export const DEADLINE_GRACE_MS = 60;

// Augmented Lagrangian

/** The penalty on the area errors, and its growth at each update: fewer updates, but worse conditioned subproblems. */
export const FIRST_PENALTY = 10;
export const PENALTY_GROWTH = 2;
export const MAX_PENALTY = 1000;
/** The limits on work: converges more often, but spends longer on a topology that will change. */
export const MAX_MULTIPLIER_UPDATES = 12;
export const MAX_SUBPROBLEM_STEPS = 150;
export const MAX_RESTORATION_STEPS = 400;
/** A subproblem ends at this decrease in a step: fewer steps, but less accurate. */
export const MIN_STEP_GAIN = 1e-11;
/** The area error that ends the updates, and the least-squares phase: fewer steps, but less accurate. */
export const CONVERGED_AREA_ERROR = 1e-6;
export const RESTORED_AREA_ERROR = 1e-9;
/** Correction pairs of L-BFGS: fewer steps, but each costs more. */
export const LBFGS_MEMORY = 10;
/** The length of its first step: a quicker start, but more backtracking. */
export const FIRST_STEP = 0.01;

// Arcs

/** A border whose arc would have a larger angle to its chord is split: fewer unknowns, but a worse fit. */
export const MAX_FITTED_ANGLE = 1.3;
/** The bound on that angle. Length and area diverge at π. Allows rounder arcs, but worse conditioned. */
export const MAX_ARC_ANGLE = 2.5;
/** A polyline's turn at each vertex, which lengthens it by turn² / 24: fewer vertices, but less accurate. */
export const TURN_PER_VERTEX = 0.004;

// Topology

/** A border or an interval of wall this short has collapsed: changes sooner, but destroys short stable borders. */
export const COLLAPSED_LENGTH = 3e-3;
/** The length of a new border: less likely to collapse again at once, but distorts its neighbours. */
export const NEW_BORDER_LENGTH = 2e-2;
/**
 * An extra piece of a cell below this area goes to a neighbour: shorter borders, but may take a piece that is needed.
 */
export const MAX_FRAGMENT_AREA = 0.05;
/** Relabellings of one network: repairs noisier fields, but fails more slowly. */
export const MAX_REPAIR_PASSES = 50;

// Walls

/** The fraction of the domain between curved walls and their polygons: fewer vertices, but more left uncovered. */
export const WALL_AREA_LOSS = 2e-6;
/** A turn of more radians than this is a corner, which bounds an end: fewer passes, but a less smooth objective. */
export const MIN_CORNER_TURN = 0.05;

// Starts

/** The pixels of the smallest cell, and across the domain's mean thickness: smaller details, in more time. */
export const MIN_PIXELS_PER_CELL = 16;
export const PIXELS_ACROSS_DOMAIN = 3;
export const MAX_PIXELS = 2 ** 16;
/** Steps of Lloyd's iteration: rounder cells, but fewer different layouts. */
export const LLOYD_ITERATIONS = 30;
/** The over-relaxation of those steps: faster, but unstable from 2. */
export const LLOYD_RELAXATION = 1.6;
/** The change of a site's weight for each unit of area that its cell lacks: faster, but may oscillate. */
export const POWER_WEIGHT_STEP = 0.3;

// Continuation

/** Shorter borders keep their cells, but a frame takes longer. */
export const CONTINUATION_PIXELS_PER_CELL = 300;
/** Power diagrams that are compared, and that are tried if none is feasible: better layouts, in more time. */
export const CONTINUATION_STARTS = { wanted: 2, max: 8 };
