// Two sets that need no iteration, as a first answer under a deadline.
import type { Job } from '../../../core/job.js';
import { logObjective, logRatio } from '../../../core/objective.js';
import type { PlaneRegion } from '../../../core/region.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../../core/shape.js';
import { wallTolerance } from '../../../domain/plane/wall-tolerance.js';
import { interiorSamples } from '../../../domain/samples.js';
import { EmptyBalls } from '../../../geometry/empty-balls.js';
import { closedLoop } from '../../../geometry/loops.js';
import { toOutlines } from '../cells.js';
import { placeDisc } from '../discs.js';
import { MAX_WALL_VERTICES, SEED_SAMPLES, SIMPLE_DISC, WALL_ERROR } from '../parameters.js';

/** The better of a large inscribed disc and the whole domain. */
export function simpleSet(job: Job, goal: CheegerObjective): RefinedShapes<Outline> {
  const region = job.region as PlaneRegion;
  const balls = new EmptyBalls(interiorSamples(region, SEED_SAMPLES), undefined);
  const disc = placeDisc(balls, 0, SIMPLE_DISC.fill, 0, SIMPLE_DISC.vertices);
  let shapes = disc && toOutlines([disc]);
  if (!shapes || logRatio(region.wallMeasure, region.measure, goal.alpha) < logObjective(shapes, goal)) {
    const least = wallTolerance(region, MAX_WALL_VERTICES.simple);
    const tolerance = Math.max(least, (WALL_ERROR.finerRanking * region.measure) / region.wallMeasure);
    shapes = toOutlines(region.innerPolygons(tolerance).map((ring) => closedLoop(0, ring)));
  }
  return { shapes, logValue: logObjective(shapes, goal) };
}
