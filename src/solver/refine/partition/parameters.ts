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

/** The relative error of each cell's area that the manual guarantees. */
export const AREA_TOLERANCE = 1e-6;

// Passes

/** Minimisations, with changes of topology in between: allows more changes, but spends longer on cycling ones. */
export const MAX_PASSES = { base: 20, perCell: 0.5 };
/** A change of topology at a minimum must gain this fraction: fewer passes, but may stop short. */
export const MIN_PASS_GAIN = 1e-8;
/**
 * The error of the areas: fewer steps, but less accurate. A polyline's turn at each vertex, which lengthens it by
 * turn² / 24: fewer vertices, but less accurate.
 */
export const ACCURACY = {
  coarse: { areaTolerance: 1e-5, turnPerVertex: 0.25 },
  fine: { areaTolerance: 1e-9, turnPerVertex: 0.004 },
};
/** What rebuilding the network costs, in Newton steps. */
export const WORK_PER_PASS = 4;
/** What an entry of the factors costs in a Newton step. */
export const WORK_PER_ENTRY = 1 / 32;

// Sequential quadratic programming

/** Steps in one pass: fewer passes, but longer before the walls clip the borders. */
export const MAX_STEPS = 30;
/** The first-order decrease of a step at convergence: fewer steps, but less accurate. */
export const CONVERGED_DECREASE = 1e-6;
/** The multiple of a diagonal scaling matrix that is added to the Hessian, and its change in a step: safer steps, but more. */
export const DAMPING = { first: 0.1, min: 1e-3, max: 1e6, factor: 4 };
/** The least penalty on the area errors in the line search: the areas converge more surely, but in shorter steps. */
export const MIN_PENALTY = 10;
/** The trust region of one step: fewer steps, but more backtracking. */
export const MAX_NODE_STEP = 0.4;
export const MAX_ANGLE_STEP = 0.5;
export const MAX_AREA_STEP = 0.25;
/** The fraction of its length that a border may lose in one step: it collapses in fewer steps, but more often in error. */
export const MAX_SHORTENING = 0.85;
/** A pass ends when a node has moved this far: fewer passes, but a border may go far through a wall. */
export const MAX_DISPLACEMENT = 0.8;
/**
 * Once a step's decrease is below `maxDecrease`, the minimum is taken to be within `margin` such decreases. The first:
 * poor layouts are abandoned sooner, and more good ones with them. The second: the reverse.
 */
export const PRUNING = { maxDecrease: 1e-2, margin: 3 };

// Arcs

/** A border whose arc would have a larger angle to its chord is split: fewer unknowns, but a worse fit. */
export const MAX_FITTED_ANGLE = 1.3;
/** A pass ends at this angle. Length and area diverge at π. Fewer passes, but worse conditioned. */
export const MAX_ARC_ANGLE = 1.9;

// Topology

/** A shrinking border or interval of wall this short has collapsed: changes sooner, but more often in error. */
export const COLLAPSED_LENGTH = 0.04;
/** The length of a new border: less likely to collapse again at once, but distorts its neighbours. */
export const NEW_BORDER_LENGTH = 0.06;
/** The neck that a connected cell keeps between a border and a wall: of more use, but longer borders. */
export const NECK_WIDTH = 0.02;
/** How often a border is bisected to lead it round the walls: follows more intricate ones, with more unknowns. */
export const MAX_CONTACT_DEPTH = 4;
/**
 * An extra piece of a cell below this area goes to a neighbour: shorter borders, but may take a piece that is needed.
 */
export const MAX_FRAGMENT_AREA = 0.05;
/** Relabellings of one network: repairs noisier fields, but fails more slowly. */
export const MAX_REPAIR_PASSES = 50;

// Walls

/**
 * The fraction of the domain between curved walls and their polygons: fewer vertices, but more left uncovered. It is
 * the first, unless the polygons would have more than `WALL_VERTICES`, and at most the second.
 */
export const WALL_AREA_LOSS = [2e-6, 9e-5];
export const WALL_VERTICES = 50_000;
/** A turn of more radians than this is a corner, which stops an end: fewer steps, but a less smooth objective. */
export const MAX_SMOOTH_TURN = 0.05;

// Starts

/** Pixels across the domain's mean thickness, and in all: smaller details, in more time. */
export const PIXELS_ACROSS_DOMAIN = 3;
export const MAX_PIXELS = 2 ** 16;
/** Steps of Lloyd's iteration: rounder cells, but fewer different layouts. */
export const LLOYD_ITERATIONS = 20;
/** The over-relaxation of those steps: faster, but unstable from 2. */
export const LLOYD_RELAXATION = 1.6;
/** The least area of a cell in a power diagram, over the mean: fewer cells vanish, but the arcs must move further. */
export const MIN_START_AREA = 0.3;
/** The factor on the steps of Lloyd's iteration where the areas differ: fewer starts fail, but each takes longer. */
export const UNEQUAL_ITERATIONS_FACTOR = 5;
/** The change of a site's weight for each unit of area that its cell lacks: faster, but may oscillate. */
export const POWER_WEIGHT_STEP = 0.3;

/** The pixels of a typical cell: starts are nearer to their minima, but take longer to draw. */
export const START_PIXELS_PER_CELL = 60;

// The globe

/** Corrections of the areas in the plane: converges on larger domains, but fails more slowly. */
export const MAX_GROUND_CORRECTIONS = 12;

// Continuation

/** Shorter borders keep their cells, but a frame takes longer. */
export const CONTINUATION_PIXELS_PER_CELL = 300;
/** Power diagrams that are compared, and that are tried if none is feasible: better layouts, in more time. */
export const CONTINUATION_STARTS = { wanted: 2, max: 8 };
