import type { Field } from '../core/field.js';
import type { BackendState, Solution } from '../core/job.js';
import type { Result, RunReport } from '../core/types.js';
import { VERSION } from '../core/version.js';
import { sum } from '../numerics/scalars.js';
import { describeField, describeState } from './describe.js';
import { overflowError, recordOptions } from './options.js';
import type { Run } from './run.js';

/** Below this a double loses digits. */
const SMALLEST_NORMAL = 2 ** -1022;

export function toResult(run: Run, solution: Solution, optionWarnings: string[] = []): Result {
  const { options, domain } = run;
  const { dimension, measure } = domain.region;
  const { field, contacts, loose, formulaValue, logContourValue } = solution;
  const { value, centres, radii, cells, placed, containerScale } = describeState(run, solution);
  if (options.problem.startsWith('cheeger') && (value < SMALLEST_NORMAL || value === Infinity))
    throw overflowError(options.alpha);

  // perimeter / measure^α is a length to the power N − 1 − Nα.
  const logRatioScale = (dimension - 1 - dimension * options.alpha) * Math.log(domain.scale);
  const fieldValue = field ? describeField(run, field).value : NaN;
  const contourValue = Math.exp((logContourValue ?? NaN) + logRatioScale);
  const warnings = [...domain.warnings, ...optionWarnings, ...(solution.warnings ?? [])];
  return {
    format: 1,
    problem: options.problem,
    dimension,
    input: recordOptions(options),
    unit: domain.unit,
    value: formulaValue === undefined ? value : formulaValue / domain.scale,
    fieldValue: Number.isFinite(fieldValue) ? fieldValue : null,
    ...(Number.isFinite(contourValue) && { contourValue }),
    centres,
    radii,
    cells,
    density: sum(cells.map((cell) => cell.measure)) / (measure * (domain.scale * (containerScale ?? 1)) ** dimension),
    ...(placed && { placed }),
    ...(containerScale && { containerScale }),
    ...(contacts && { contacts }),
    ...(loose && { loose }),
    ...(warnings.length > 0 && { warnings }),
    ...(domain.toLonLat && { lonLat: centres.map(domain.toLonLat) }),
    run: {
      ...describeBackend(run.job.backend, field),
      version: VERSION,
      seed: options.seed,
      elapsedMs: 0,
      discretization: options.discretization,
      resolution: field?.resolution ?? null,
      stoppedBy: run.stoppedBy,
      foundBy: solution.foundBy,
    },
  };
}

export function describeBackend(
  { failures }: BackendState,
  field?: Field,
): Pick<RunReport, 'backend' | 'fallbackReason'> {
  const fallbackReason = [...failures].map(([failed, reason]) => `${failed}: ${reason}`).join('; ');
  return { backend: field?.backend ?? 'js', ...(fallbackReason && { fallbackReason }) };
}
