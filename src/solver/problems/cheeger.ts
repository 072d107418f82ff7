// Cheeger sets and clusters: phase field → contours → coarse refinement → fine refinement, from many starts.
import type { Field, FieldObjective } from '../core/field.js';
import type { Job, Solution, WarmStart } from '../core/job.js';
import { measureShape } from '../core/measure.js';
import { logObjective } from '../core/objective.js';
import type { CheegerObjective, RefinedShapes } from '../core/shape.js';
import { wholeDomainField } from '../field/index.js';
import { multistart } from '../search/multistart.js';
import {
  ENERGY_TOLERANCE,
  heuristics,
  MAX_FIELD_ALPHA,
  MIN_ALPHA_EXCESS,
  P_FOR_MAXIMUM,
  WHOLE_DOMAIN_FRACTION,
} from '../search/parameters.js';
import { clusterStarts, setStarts } from '../search/starts.js';

/** What refine/curves and refine/surfaces both export. */
interface Refiner {
  simpleSet(job: Job, objective: CheegerObjective): RefinedShapes;
  refineCoarse(job: Job, field: Field, objective: CheegerObjective): Promise<RefinedShapes>;
  refineFine(job: Job, coarse: RefinedShapes, objective: CheegerObjective): Promise<RefinedShapes>;
}

export const { solve, tasks } = multistart({
  fieldObjective,

  generateStarts: (job, ...rest) => (job.spec.k > 1 ? clusterStarts : setStarts)(job, ...rest),

  energyTolerance({ spec: { k, alpha }, region: { convex, periodic } }) {
    if (!convex && !periodic) return ENERGY_TOLERANCE.nonConvex;
    // A change to a few cells moves the mean over k cells by about 1/k.
    return (ENERGY_TOLERANCE[periodic ? 'periodic' : 'convex'] * Math.max(1, alpha)) / k;
  },

  // The field can withdraw from a part that the best set keeps, such as the far side of a hole.
  async extraCandidates(job, { shapes }) {
    if (!heuristics.wholeDomainCandidate || job.spec.k > 1 || job.region.convex) return [];
    const isWhole = measureShape(shapes[0]).measure > WHOLE_DOMAIN_FRACTION * job.region.measure;
    return isWhole ? [] : [await wholeDomainField(job, fieldObjective(job))];
  },

  firstAnswer: async (job) =>
    job.spec.k === 1 ? (await loadRefiner(job)).simpleSet(job, trueObjective(job)) : undefined,

  async refineCoarse(job, field) {
    const alpha = rankingAlpha(job);
    const coarse = await (await loadRefiner(job)).refineCoarse(job, field, { ...trueObjective(job), alpha });
    return alpha === job.spec.alpha ? coarse : { ...coarse, logContourValue: undefined };
  },

  async refineFine(job, { shapes }) {
    const objective = trueObjective(job);
    return (await loadRefiner(job)).refineFine(job, { shapes, logValue: logObjective(shapes, objective) }, objective);
  },
});

export async function continueFrom(job: Job, warmStart: WarmStart): Promise<Omit<Solution, 'foundBy'> | undefined> {
  const { continueShapes } = await (job.region.dimension === 2
    ? import('../refine/curves/continuation.js')
    : import('../refine/surfaces/continuation.js'));
  const continued = await continueShapes(job, warmStart, trueObjective(job));
  return continued && { shapes: continued.shapes };
}

function trueObjective({ spec: { alpha, objective } }: Job): CheegerObjective {
  // The table of options allows no other.
  return { alpha, objective: objective as CheegerObjective['objective'] };
}

/** Near the critical α, (N − 1) / N, the layouts of a cluster differ by less than the coarse refinement's error. */
function rankingAlpha({ spec: { k, alpha }, region: { dimension } }: Job): number {
  return k > 1 ? Math.max(alpha, (dimension - 1) / dimension + MIN_ALPHA_EXCESS) : alpha;
}

/** A large α favours equal cells. Beyond the field's largest α, a larger p does so in its place. */
function fieldObjective(job: Job): FieldObjective {
  const { k, objective, p } = job.spec;
  const alpha = rankingAlpha(job);
  if (k === 1) return { k, alpha, p: 1 };
  const fieldAlpha = Math.min(alpha, MAX_FIELD_ALPHA);
  return { k, alpha: fieldAlpha, p: p ?? Math.min(P_FOR_MAXIMUM, objective === 'max' ? Infinity : alpha / fieldAlpha) };
}

function loadRefiner({ region }: Job): Promise<Refiner> {
  return region.dimension === 2 ? import('../refine/curves/index.js') : import('../refine/surfaces/index.js');
}
