// The tuning of the packing with a given radius. The conventions and the switches are in ../parameters.ts.

export const LATTICE_SEARCH = {
  /** Restarts, trials in each, and the limits: fuller lattices, less time for the search. */
  restarts: 30,
  trials: 350,
  maxWork: 1.2e7,
  workPerBall: 6e4,
  timeFraction: 0.4,
  /** The fraction of the limits for one lattice across all components: a better first answer, less for their own. */
  wholeFraction: 0.25,
};
export const COVER = {
  /** Side of a cell, by dimension: fewer cells, but components that are near each other stay together. */
  side: { 2: 0.5, 3: 0.7 },
  /** Most cells that are subdivided: longer outlines get fine cells, and take more memory. */
  maxDivided: 1e5,
};
/** Least samples of a component: more varied starts in a small one, slower set-up of many. */
export const MIN_COMPONENT_SAMPLES = 96;
/** Iterations that move a point to where a ball touches the walls: finds narrower places, with more queries. */
export const PROJECTION_STEPS = 8;
/** Sectors round a disc in which a wall is looked for: finds more positions at jagged walls, with more queries. */
export const TOUCHING_SECTORS = 16;
/** Directions of greedy placement, the tilt of those along the axes, and the limits: more discs, a later search. */
export const GREEDY = { directions: 16, tilt: 1e-6, maxWork: 6e6, timeFraction: 0.4 };
/** Shortfall of the radius up to which one more ball gets the whole budget: fewer misses, slower hopeless cases. */
export const FULL_SEARCH_SHORTFALL = 3e-3;
/** Most work for all components, over that for their balls in one: fuller components, more time. */
export const MAX_COMPONENTS_WORK = 3;
/** Trials of a restart that draw a new lattice: more variety, less hill climbing. */
export const LATTICE_DRAWS = { any: 300, regular: 60 };
/** A smaller count gets the work of this many balls: recovers from a poor lattice, slows small cases. */
export const MIN_BUDGET_BALLS = 15;
