// The names that an author gives to cells or balls.
import { CheegerError, invalidOption } from '../../solver/core/errors.js';
import type { Problem, Result } from '../../solver/core/types.js';

/** A list of names, or text: names between commas, or a JSON array for names that hold commas. */
export type Labels = string | readonly (string | number)[];

export function parseLabels(labels: Labels | null | undefined): string[] | undefined {
  if (labels === undefined || labels === null || labels === '') return undefined;
  const list: unknown = typeof labels === 'string' ? splitText(labels) : labels;
  if (!Array.isArray(list)) throw invalidOption('labels', 'a list of names, or text with commas', labels);
  return Array.from(list, (name: unknown, index) => {
    if (typeof name === 'string' || typeof name === 'number') return String(name);
    throw invalidOption(`labels[${index}]`, 'text', name);
  });
}

export function checkLabelCount(names: string[], count: number, problem: Problem): void {
  if (names.length === count) return;
  const each = problem === 'packing' ? 'ball' : 'cell';
  throw new CheegerError('invalid-option', `labels needs one name for each ${each}: ${count}, not ${names.length}.`);
}

/** The name of each of a result's cells. Where only some of a list of balls are placed, `names` is for the whole list. */
export function cellLabels(names: string[], result: Result): string[] {
  const { placed, input, centres, problem } = result;
  checkLabelCount(names, (input.radii ?? centres).length, problem);
  return placed?.map((index) => names[index]) ?? names;
}

/** A sentence for the text alternative. */
export function describeLabels(names: string[], result: Result): string {
  const placed = new Set(result.placed ?? names.keys());
  const list = (title: string, isPlaced: boolean): string => {
    const listed = names.filter((name, index) => name && placed.has(index) === isPlaced);
    return listed.length ? `. ${title}: ${listed.join(', ')}` : '';
  };
  return list('Labels', true) + list('Left over', false);
}

function splitText(text: string): unknown {
  try {
    if (/^\s*\[\s*"/.test(text)) return JSON.parse(text);
  } catch {
    // It only began like JSON.
  }
  return text.split(',').map((name) => name.trim());
}
