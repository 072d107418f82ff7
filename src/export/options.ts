import type { Labels } from '../render/text/labels.js';
import { isObject } from '../solver/core/check-result.js';
import { invalidOption } from '../solver/core/errors.js';
import {
  between,
  keywordOption,
  numberOption,
  textOption,
  type Option,
  type OptionValues,
} from '../solver/core/option-types.js';

const FLAG: Option<boolean> = {
  kind: 'keyword',
  default: false,
  parse(value, name) {
    if (typeof value !== 'boolean') throw invalidOption(name, 'true or false', value);
    return value;
  },
};

/** Besides `labels`, the tags' properties that change what is shown, and not what is solved. */
export const DISPLAY_OPTIONS = {
  /** In a packing's picture, lines between the balls that touch. */
  contacts: FLAG,
  /** In a Cheeger set's picture, the exact set, where the formula gives one. */
  exact: FLAG,
  /** In a 3D picture, how far the cells are pulled apart, from 0 to 1. */
  explode: numberOption(between(0, 1), 0),
  /** In a 3D picture, how much is cut away, from 0 to 1. */
  cut: numberOption(between(0, 1), 0),
  // The rest only become attributes of the tag in `html`.
  controls: FLAG,
  controlsList: textOption(),
  editable: FLAG,
  view: keywordOption('shapes', 'density'),
  loading: keywordOption('lazy', 'eager'),
};

/** A file takes those that it can hold. */
export interface ExportOptions extends OptionValues<typeof DISPLAY_OPTIONS> {
  /** A name for each cell or ball: a list, or text that is split at commas. */
  labels?: Labels;
}

/** The labels are checked later, against a result. */
export function parseExportOptions(given: unknown): ExportOptions {
  if (!isObject(given) || Array.isArray(given)) throw invalidOption('options', 'an object, such as { labels }', given);
  const entries = Object.entries(DISPLAY_OPTIONS)
    .filter(([name]) => given[name] !== undefined && given[name] !== null)
    .map(([name, option]) => [name, option.parse(given[name], name, 0)]);
  return { ...Object.fromEntries(entries), labels: given.labels };
}
