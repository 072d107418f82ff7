// A tag's `labels`. This is downloaded when they are first set.
import { placeLabels } from '../../../render/plane/labels.js';
import type { Scene } from '../../../render/scene.js';
import { cellLabels, checkLabelCount, describeLabels, parseLabels, type Labels } from '../../../render/text/labels.js';
import { toCheegerError, type CheegerError } from '../../../solver/core/errors.js';
import { optionsOf } from '../../../solver/core/options.js';
import type { Coroutine } from '../../../solver/core/scheduler.js';
import type { Problem, Result } from '../../../solver/core/types.js';
import { readOptionText } from '../../../solver/run/option-text.js';
import type { Settings } from '../settings.js';
import type { DisplayFrame, LabelLayer } from './frames.js';

export class CellNames implements LabelLayer {
  private readonly names: string[] = [];
  private readonly parseError?: CheegerError;

  constructor(
    readonly labels: Labels,
    private readonly problem: Problem,
  ) {
    this.parseError = errorOf(() => this.names.push(...parseLabels(labels)!));
  }

  /** What is wrong with the labels. Without a result, the number of cells is known only where the settings give it. */
  error(settings: Settings, result?: Result): CheegerError | undefined {
    if (this.parseError) return this.parseError;
    if (result) return errorOf(() => cellLabels(this.names, result));
    const count = cellCount(settings, this.problem);
    return count ? errorOf(() => checkLabelCount(this.names, count, this.problem)) : undefined;
  }

  namesOf(layout: DisplayFrame['layout']): string[] | undefined {
    const names = layout.placed?.map((index) => this.names[index] ?? '') ?? this.names;
    return names.length === layout.centres.length ? names : undefined;
  }

  describe(result: Result): string {
    return describeLabels(this.names, result);
  }

  *addTo(scene: Scene, { layout, renderer: { geometry } }: DisplayFrame): Coroutine<Scene> {
    const labels = this.namesOf(layout);
    if (!labels || geometry.dimension === 3) return { ...scene, labels };
    return { ...scene, labels, placedLabels: yield* placeLabels(scene, labels, geometry) };
  }
}

/** The number of cells that the settings ask for, if they do and are valid. */
function cellCount(settings: Settings, problem: Problem): number | undefined {
  if (problem === 'cheeger-set') return 1;
  if (Number.isInteger(settings.k)) return Math.max(0, settings.k!);
  const lists = Object.entries(optionsOf(problem)).filter(([name, { kind }]) => kind === 'list' && name in settings);
  try {
    // Any unit will do, since only the items are counted.
    const plain = readOptionText(Object.fromEntries(lists), { ...settings, unit: undefined }, 'm');
    return (plain[lists[0]?.[0]] as unknown[] | undefined)?.length;
  } catch {
    return undefined;
  }
}

function errorOf(check: () => unknown): CheegerError | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return toCheegerError(error);
  }
}
