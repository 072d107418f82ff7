// The sliders that `controls` shows for each problem.
import type { Problem, Result } from '../../solver/core/types.js';
import { asksForCount, hasSizes, type Settings } from '../base/settings.js';
import type { NumericInput } from './inputs.js';
import { alphaInput, ballCountInput, cellCountInput, radiusInput, roundRadius, type DomainTraits } from './ranges.js';

/** The end of the slider for k. A larger number may be typed. */
const MAX_SLIDER_COUNT = { cluster: 32, partition: 48, packing: 100 };

type InputsOf = (settings: Settings, domain: DomainTraits, result?: Result) => NumericInput[];

export const PROBLEM_INPUTS: Record<Problem, InputsOf> = {
  'cheeger-set': (settings, domain) => [alphaInput(settings, domain)],
  'cheeger-cluster': (settings, domain) => [
    cellCountInput(settings, domain, MAX_SLIDER_COUNT.cluster),
    alphaInput(settings, domain),
  ],
  partition: (settings, domain) =>
    settings.weights ? [] : [cellCountInput(settings, domain, MAX_SLIDER_COUNT.partition)],
  packing: packingInputs,
};

function packingInputs(given: Settings, domain: DomainTraits, result?: Result): NumericInput[] {
  if (hasSizes(given)) return [];
  // A diameter, or a length that is text, is known as a plain number from the result.
  const [radius, gap, margin] = (['radius', 'gap', 'margin'] as const).map((name) =>
    typeof given[name] === 'number' ? given[name] : result?.input[name],
  );
  const settings = { ...given, radius: asksForCount(given) ? radius : undefined, gap, margin };
  const byRadius = radiusInput(settings, domain);
  if (asksForCount(given)) {
    return [{ ...byRadius, alternative: { name: 'k', value: result?.centres.length || 1 } }];
  }
  const alternative = { name: 'radius', value: roundRadius(result?.value ?? byRadius.max / 2, domain) } as const;
  const byCount = ballCountInput(settings, domain, MAX_SLIDER_COUNT.packing);
  return [settings.objective === 'equal' ? { ...byCount, alternative } : byCount];
}
