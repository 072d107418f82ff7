// The tuning of the 3D refinement. θ is the normal deviation: about the angle by which the free surface turns from
// one triangle to the next. A and V are a cell's area and volume. Each comment says what a larger value does.

/** Switches for the ablation study in bench/ablations/surfaces.ts. */
export const heuristics = {
  /** Widens the trust region while the cells are far from stationary. */
  longSteps: true,
  /** Raises the surface tension of cells whose pressure would fold their meshes. */
  raisedTension: true,
  /** Pins vertices to sharp reflex edges of the domain. */
  creases: true,
  /** Cuts through a neck that has shrunk to three edges. */
  neckCutting: true,
  /** Removes a connected piece that raises its cell's ratio. */
  pieceRemoval: true,
  /** Flips edges where that lowers the objective. */
  edgeAlignment: true,
  /** Adds edge–edge contacts to the last descent of a level. */
  edgeContacts: true,
  /** Repeats a level that passed through a wall, testing each move against the walls. */
  wallSafeguard: true,
  /** Voxelises a self-intersecting mesh, and refines its contours. */
  recontouring: true,
  /** In a convex domain, starts a cluster from contours that are shrunk at random. */
  randomShrinkage: true,
};

// Triangle counts

/** k cells get `triangles` × k^`exponent` triangles in all. */
export interface TriangleCount {
  triangles: number;
  exponent: number;
}

/** Of the contours: keeps thinner features, but takes more remeshing to coarsen. */
export const CONTOUR_TRIANGLES: TriangleCount = { triangles: 8000, exponent: 0.6 };
/** Of the coarse refinement: ranks layouts more reliably, but each more slowly. */
export const COARSE_TRIANGLES: TriangleCount = { triangles: 1000, exponent: 0.65 };
/** Of the last level, at most: a smaller error for more time. */
export const FINE_TRIANGLES: TriangleCount = { triangles: 32_000, exponent: 0.15 };
/** Cells with a higher A³ / V² (113 for a ball, 216 for a cube) get more triangles: faster, less accurate. */
export const ROUND_ISOPERIMETRIC_RATIO = 140;
/** Limits those extra triangles in the coarse refinement: ranks elongated cells better, more slowly. */
export const MAX_COARSE_FACTOR = 4;
/** Limits the extra triangles for elongated cells and a large α in the last level: more accurate, slower. */
export const MAX_FINE_FACTOR = 3;
/** The estimated relative error at which refinement stops: faster, less accurate. */
export const TARGET_ERROR = 1.5e-4;
/** A level must multiply the triangles by this: fewer levels of little use, but may stop short of the target. */
export const MIN_LEVEL_RATIO = 1.5;
/** A level may multiply them by this: fewer levels, but each starts further from its optimum. */
export const MAX_LEVEL_RATIO = 3.5;

// Iterations of one level

/** A level ends after `maxIterations`, or after `patience` in a row without a decrease. */
export interface LevelLimits {
  maxIterations: number;
  patience: number;
}

/** Lets cells move further from their contours, for more time on each layout. */
export const COARSE_LIMITS: LevelLimits = { maxIterations: 30, patience: 2 };
/** In a frame of a drag: cells follow a large change in fewer frames, each of which takes longer. */
export const PREVIEW_LIMITS: LevelLimits = { maxIterations: 4, patience: 1 };
/** Converges further on the meshes where an iteration costs most. */
export const FINE_LIMITS: LevelLimits = { maxIterations: 4, patience: 1 };
/** The least decrease that counts, over θ²: stops sooner. Remeshing alone changes the value by about this much. */
export const MIN_LEVEL_DECREASE = 1e-3;
/** The increase, over θ², at which a level is repeated with the safeguard: fewer repeats, more spoilt levels kept. */
export const MAX_LEVEL_INCREASE = 0.02;
/** The iterations' fraction of the time left: converges further, but leaves less time to restore feasibility. */
export const ITERATION_TIME_FRACTION = 0.5;
/** Remeshing repeats while a pass divides the triangles by this: fewer passes, but descents on finer meshes. */
export const MIN_COARSENING_RATIO = 1.6;
/** Limits those passes: reaches the target count from finer contours, for more time. */
export const MAX_COARSENING_PASSES = 6;
/** Pieces with a smaller fraction of their cell's area are removed: fewer tiny pieces, but some could have grown. */
export const MIN_PIECE_AREA = 2e-3;
/** Widens a cavity's box in the test for its contents: fewer needed cavities lost, more empty ones kept. */
export const CAVITY_MARGIN = 0.25;

// Continuation

/** A mesh is kept if it sticks out of the domain by less than this times V / A: faster, but it may fold. */
export const MAX_PROTRUSION = 0.6;
/** A cell with a smaller fraction of an equal share of the domain starts anew: fewer cells that must first grow. */
export const MIN_CELL_SHARE = 1e-3;
/** Grid points across an equal share of the domain, when cells are voxelised: keeps thinner parts, for more time. */
export const VOXELS_PER_CELL = 18;
/** Limits the points along the longest side of that grid: the same trade-off. */
export const MAX_VOXEL_RESOLUTION = 80;
/** A new cell fills an empty ball of this radius, over that of the largest cell: splits that cell more often. */
export const MIN_HOLE_RADIUS = 0.6;

// Contours

/** The level, over the cell's peak: smaller contours, with wider gaps to the walls, at which the field vanishes. */
export const CONTOUR_LEVEL = 0.25;
/** The most by which a cluster's contours are shrunk at random: leaves a saddle more surely, keeps less of the field. */
export const MAX_START_SHRINKAGE = 0.4;
/** The largest α with that shrinkage: leaves more saddles, but cells that fill the domain regrow too slowly. */
export const MAX_SHRINKAGE_ALPHA = 2;
/** Nodes along an axis, at least: resolves thinner domains, with more triangles. */
export const MIN_NODES = 3;
/** The same in a periodic box, where every edge must stay well under half the period. */
export const MIN_PERIODIC_NODES = 6;
/** Past the deadline, a cell is `each` + `shared` / ∛k nodes across: better shapes, later. */
export const DEADLINE_NODES = { each: 1, shared: 5 };
/** A vertex keeps this fraction of its grid edge from both ends: fewer slivers, a less exact contour. */
export const CONTOUR_END_MARGIN = 0.1;
/** The fraction of a grid edge toward another cell, below ½: narrower gaps between cells, less room to remesh. */
export const SHARED_EDGE_FRACTION = 0.45;
/** The distance that an eroded node keeps from the walls, over a box's circumradius: fewer slivers, smaller cells. */
export const EROSION_MARGIN = 0.1;

// Sizing field

/** The largest θ: keeps closer to a small triangle count, but loses thin parts. */
export const MAX_NORMAL_DEVIATION = 0.9;
/** The triangles that keeping to that θ may cost: keeps thinner parts, for more time. */
export const MAX_TRIANGLES_FOR_THIN_PARTS = 40_000;
/** The least θ √(triangles per cell), about 10 for a ball: wastes fewer triangles on flat cells, resolves rims less. */
export const MIN_SCALED_DEVIATION = 5;
/** The growth of the target length over a unit of distance: fewer triangles, of worse shape. */
export const GRADING = 0.7;
/** Sweeps that enforce the grading: smoother sizes, for more time. */
export const GRADING_PASSES = 4;
/** Fixed-point iterations on θ: closer to the triangle count, for more time. */
export const SIZING_PASSES = 3;
/** The longest target length, over √A: fewer triangles on flat faces, which then bend less freely. */
export const MAX_SIZE_IN_CELL = 0.15;
/** The same over the shortest period: fewer triangles, but edges nearer to `MAX_EDGE_IN_PERIOD`. */
export const MAX_SIZE_IN_PERIOD = 0.2;

// Remeshing

/** Edges longer than this times their target are split: fewer edits, less even triangles. */
export const SPLIT_RATIO = 1.42;
/** Edges shorter than this times their target are collapsed: more even triangles, but may undo splits. */
export const COLLAPSE_RATIO = 0.68;
/** A triangle's least cosine with the vertex normal after a collapse: fewer folds, more short edges left. */
export const COLLAPSE_MIN_COSINE = 0.4;
/** Failing that, its least cosine with its own normal before the collapse: the same trade-off. */
export const COLLAPSE_MIN_OWN_COSINE = 0.85;
/** A three-edge loop is a neck if its normals add up to less than this: cuts sooner, and also at mere bumps. */
export const NECK_MAX_NORMAL_SUM = 2;
/** The gap between a neck's cut ends, over an edge: less risk that they intersect, a larger change of shape. */
export const NECK_GAP = 0.1;
/** The fraction of the way to the centroid in tangential smoothing: evens out faster, drifts off the surface more. */
export const SMOOTHING_STEP = 0.8;
/** How much a Delaunay flip may lower the cosine between two normals: better triangles, sharper folds. */
export const DELAUNAY_COSINE_LOSS = 0.15;
/** The longest flipped edge, over the period, below ½: more flips, but its ends' nearest images may change. */
export const MAX_EDGE_IN_PERIOD = 0.35;
/** Passes of edge alignment: a smaller error, for more time. */
export const ALIGNMENT_PASSES = 3;
/** An aligned triangle's least height, over the new edge: fewer slivers, less alignment. */
export const ALIGNMENT_MIN_HEIGHT = 0.03;
/** The least cosine between two aligned triangles' normals: fewer folds, less alignment. */
export const ALIGNMENT_MIN_COSINE = 0.5;

// Creases. Lengths are fractions of the local edge length, unless they are in clearances.

/** A reflex edge is sharp if its faces' normals have a lower cosine: follows blunter edges, pins more vertices. */
export const CREASE_MAX_COSINE = 0.95;
/** Vertices this near to a reflex edge snap to it: fewer slivers, a larger change of shape. */
export const EDGE_SNAP_RANGE = 0.08;
/** The nearest vertex within this range snaps to an end of a reflex edge: the same trade-off. */
export const CORNER_SNAP_RANGE = 0.7;
/** A surface this near to a reflex edge gets a crease: misses fewer, but the next descent must undo more. */
export const CREASE_GAP = 0.12;
/** Shorter reflex edges get no crease: fewer small triangles, a larger error at fine detail. */
export const MIN_CREASE_LENGTH = 0.5;
/** The least cosine between the normals of a surface and its reflex edge: fewer false creases, more missed. */
export const CREASE_MIN_FACING_COSINE = 0.3;
/** A pinned vertex lies this many clearances off its reflex edge: safer against rounding, a little less volume. */
export const CREASE_OFFSET = 2;
/** A point within this many clearances lies on a reflex edge: keeps more creases, and some false ones. */
export const CREASE_TOLERANCE = 8;

// Descent

/** The trust-region radius, over θ V / A: fewer descents, but less exact normals and contacts. */
export const TRUST_RADIUS = 0.6;
/** A vertex moves by at most this fraction of its radius of curvature: faster, but the surface may fold. */
export const MAX_STEP_IN_CURVATURE = 0.3;
/** Cells are far from stationary while a descent gains more than this times α θ²: fewer long steps. */
export const FAR_FROM_STATIONARY_DECREASE = 0.03;
/** Their trust region is then that of this θ: cells travel faster, and overlap more. */
export const LONG_STEP_DEVIATION = 0.7;
/** L-BFGS steps in a descent: converges further between remeshings, for more time. */
export const MAX_DESCENT_STEPS = 60;
/** The curvature pairs of L-BFGS: fewer steps, each slower. */
export const DESCENT_MEMORY = 3;
/** A descent ends when this many steps together gain less than the tolerance: fewer early stops, more time. */
export const DESCENT_PATIENCE = 5;
/** That tolerance, as a fraction of `MIN_LEVEL_DECREASE`: faster, less converged. */
export const DESCENT_TOLERANCE = 0.06;
/** The preconditioner's least tension, over the largest: safer steps for cells of little weight, but shorter. */
export const MIN_RELATIVE_TENSION = 1e-4;
/** The largest q θ² of the smooth maximum at α = 1: ratios even out in fewer descents, each worse conditioned. */
export const MAX_SCALED_EXPONENT = 4;
/** The log of the largest ratio of weights, far from stationarity: truer, but a cell of little weight folds. */
export const MAX_LOG_WEIGHT_RATIO = 2;
/** Added to each multiplier, whose mean is 1: slack cells keep their shape better, but bias the maximum. */
export const MIN_MULTIPLIER = 1e-3;
/** The α θ² above which the tension is raised: a truer objective, but the pressure may fold the mesh. */
export const MAX_SCALED_PRESSURE = 1.5;

// Contacts

/** The least cosine between one normal and the other's reverse: fewer contacts, but glancing ones are missed. */
export const CONTACT_MIN_COSINE = 0.2;
/** How far behind a vertex its own cell counts, over the search range: finds deeper folds, but also thin parts. */
export const SELF_CONTACT_RANGE = 0.25;
/** The range of edge–edge contacts, over the search range: misses fewer, for more time. */
export const EDGE_CONTACT_RANGE = 0.1;
/** The fraction of a triangle's area that an edge–edge contact bears: less penetration, worse conditioning. */
export const EDGE_CONTACT_AREA = 0.3;
/** The penetration that the penalty allows, over θ² V / A: better conditioning, but more to restore. */
export const PENALTY_PENETRATION = 0.02;
/** Surfaces within this many such penetrations are in contact: alignment causes fewer overlaps, and gains less. */
export const ACTIVE_CONTACT_GAP = 6;
/** With the safeguard, the penalty starts this many penetrations early: less backtracking, wider gaps. */
export const SAFEGUARD_MARGIN = 4;
/** The fractions of its step that a safeguarded vertex tries: more entries get nearer to a wall, for more tests. */
export const BACKTRACKING_FRACTIONS = [1, 0.7, 0.4, 0.15];
/** Triangles between two yields, where each may meet thousands of a wall's: less overhead, longer tasks. */
export const WALL_CHUNK_SIZE = 16;

// Feasibility

/** The least distance from the walls and between cells: safer against rounding, a little less volume. */
export const MIN_CLEARANCE = 1e-10;
/** Below this rounding error of the user's coordinates, surfaces get no extra offset: faster, less safe. */
export const NEGLIGIBLE_ROUNDOFF = 1e-11;
/** Steps of a projection or a Newton iteration at a wall: succeeds in sharper corners, fails more slowly. */
export const MAX_PROJECTION_STEPS = 24;
/** Projections before over-relaxation starts: lands nearer to the wall, leaves a sharp corner later. */
export const EXACT_PROJECTION_STEPS = 3;
/** The factor of over-relaxation: leaves a sharp corner sooner, lands further from the wall. */
export const PROJECTION_OVER_RELAXATION = 1.7;
/** Passes that restore feasibility: repairs more meshes, gives up later. */
export const MAX_RESTORATION_PASSES = 30;
/** An intersecting triangle's first inward move, over θ × trust radius, doubled each pass: fewer passes, more loss. */
export const FIRST_OFFSET = 2e-3;
/** The longest such move, over the root of the vertex's area: clears deeper intersections, but may fold the mesh. */
export const MAX_OFFSET = 0.25;

// Cutting a cell that wraps round a periodic box

/** Layers searched for a plane that misses the cell: finds narrower gaps, for more time. */
export const CUT_SEARCH_LAYERS = 512;
/** The distance from the surface to the box's corner, over a triangle's size: fewer slivers, may re-enter the cell. */
export const CUT_ORIGIN_OFFSET = 1e-3;
