import type { Answer, Job } from '../core/job.js';
import type { Result } from '../core/types.js';
import { sum } from '../numerics/scalars.js';
import { describeField, describeFrame } from './describe.js';
import { overflowError, recordOptions } from './options.js';

/** Below this a double loses digits. */
const SMALLEST_NORMAL = 2 ** -1022;

export function toResult(job: Job, answer: Answer, optionWarnings: string[], cutShort: boolean): Result {
  const { spec, site, engine } = job;
  const { dimension, measure } = site.region;
  const { field, contacts, loose, formulaValue, logContourValue } = answer;
  const { value, centres, radii, cells } = describeFrame(job, answer);
  if (spec.problem.startsWith('cheeger') && (value < SMALLEST_NORMAL || value === Infinity))
    throw overflowError(spec.alpha);

  // perimeter / measure^α is a length to the power N − 1 − Nα.
  const logRatioScale = (dimension - 1 - dimension * spec.alpha) * Math.log(site.scale);
  const fieldValue = field ? describeField(job, field).value : NaN;
  const contourValue = Math.exp((logContourValue ?? NaN) + logRatioScale);
  const warnings = [...site.warnings, ...optionWarnings];
  return {
    format: 1,
    problem: spec.problem,
    dimension,
    input: recordOptions(spec),
    unit: site.unit,
    value: formulaValue === undefined ? value : formulaValue / site.scale,
    fieldValue: Number.isFinite(fieldValue) ? fieldValue : null,
    ...(Number.isFinite(contourValue) && { contourValue }),
    centres,
    radii,
    cells,
    density: sum(cells.map((cell) => cell.measure)) / (measure * site.scale ** dimension),
    ...(contacts && { contacts }),
    ...(loose && { loose }),
    ...(warnings.length > 0 && { warnings }),
    ...(site.toLonLat && { lonLat: centres.map(site.toLonLat) }),
    run: {
      ...engine,
      seed: spec.seed,
      elapsedMs: 0,
      discretization: spec.discretization,
      resolution: field?.resolution ?? null,
      stoppedBy: cutShort ? 'time-limit' : 'effort',
      foundBy: answer.foundBy,
    },
  };
}
