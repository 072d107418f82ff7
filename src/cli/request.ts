// From the arguments to the options of the solver and of the writers, as a tag gets from its attributes.
import { readSettings, toNumber } from '../components/base/settings.js';
import { DISPLAY_OPTIONS, parseExportOptions, type ExportOptions } from '../export/options.js';
import { checkLabelCount, parseLabels } from '../render/text/labels.js';
import { checkResult } from '../solver/core/check-result.js';
import { CheegerError } from '../solver/core/errors.js';
import type { OptionTable } from '../solver/core/option-types.js';
import { optionsOf, type AnyOptions, type Problem } from '../solver/core/options.js';
import { closestSpelling } from '../solver/core/spelling.js';
import type { DomainInput, Result } from '../solver/core/types.js';
import { readDomain } from '../solver/io/index.js';
import { resolveRecentDomain } from '../solver/run/recent-domains.js';
import { attributeName, checkDimension, TAGS, type TagDefinition } from '../tags.js';
import type { Arguments } from './arguments.js';
import { readInput, STANDARD_STREAM } from './files.js';

export interface SolveRequest {
  problem: Problem;
  dimension: number;
  /** Not yet checked: the solver does that for each run. */
  options: AnyOptions & { domain: DomainInput; from?: Result };
  exportOptions: ExportOptions;
}

export async function readRequest({ tag, attributes, from }: Arguments): Promise<SolveRequest> {
  const definition: TagDefinition = TAGS[tag];
  const { problem } = definition;
  if (attributes.src !== undefined && attributes.domain !== undefined) refuse('Give --domain or --src, not both.');
  checkValues(attributes, { ...optionsOf(problem), ...DISPLAY_OPTIONS });
  const exportOptions = parseExportOptions({
    ...attributes,
    explode: toNumber(attributes.explode),
    cut: toNumber(attributes.cut),
  });
  const { src, ...settings } = readSettings(definition, (name) => attributes[name]);
  const labels = parseLabels(exportOptions.labels);
  // Where the number of cells is known, a mistake in the labels costs no run.
  if (labels && Number.isInteger(settings.k)) checkLabelCount(labels, settings.k!, problem);
  const domain = src ? await readDomain(await readInput(src), { name: nameOf(src) }) : settings.domain!;
  if (typeof domain === 'string' && /\.[a-z]{3,7}$/i.test(domain)) refuse(`For a file, write --src "${domain}".`);
  const { dimension } = (await resolveRecentDomain(domain)).region;
  checkDimension(definition, tag, dimension);
  const earlier = from && checkResult(new TextDecoder().decode(await readInput(from)), problem, '--from');
  return { problem, dimension, options: { ...settings, domain, from: earlier || undefined }, exportOptions };
}

/** A tag takes empty text as unset. Here it is more likely a shell variable that was not set. */
function checkValues(attributes: Arguments['attributes'], table: OptionTable): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== 'string') continue;
    const flag = `--${attributeName(name)}`;
    const word = value.trim().toLowerCase();
    if (!word) refuse(`${flag} is empty.`);
    const keywords = (table[name]?.keywords ?? []) as string[];
    const closest = !keywords.includes(word) && closestSpelling(word, keywords);
    if (closest) refuse(`${flag} cannot be "${value}". Did you mean ${closest}?`);
  }
}

function nameOf(path: string): string {
  return path === STANDARD_STREAM ? 'Standard input' : path;
}

function refuse(message: string): never {
  throw new CheegerError('invalid-option', message);
}
