// The arguments. There is a command for each tag, and its flags are the tag's attributes as the manifest lists them.
import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { Attribute, CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { FORMAT_NAMES } from '../export/formats.js';
import { CheegerError } from '../solver/core/errors.js';
import { VERSION } from '../solver/core/version.js';
import { TAGS, type TagName } from '../tags.js';

export interface Arguments {
  tag: TagName;
  /** By their properties' names. A boolean attribute is a boolean, and any other is text. */
  attributes: Record<string, string | boolean | undefined>;
  out: string[];
  format?: string;
  from?: string;
  workers?: string;
  quiet?: boolean;
}

/** Where the attribute's own description is about a page. */
const DESCRIPTIONS: Record<string, string> = {
  domain: 'The region to solve in, such as disk or "rectangle(600mm 40cm)".',
  labels: 'A name for each cell or ball, between commas or as a JSON array.',
  src: 'A domain file, in place of --domain. - is standard input.',
};
/** The headings in the help of the attributes that do not change what is solved. */
const GROUPS = {
  'Picture:': ['labels', 'contacts', 'exact', 'explode', 'cut'],
  'Attributes of the tag in an html file:': ['view', 'controls', 'controls-list', 'editable', 'loading'],
};

const EXAMPLES = [
  'circle-packing --domain disk --k 19',
  'circle-packing --src offcut.dxf --diameter 40mm --gap 2mm --out discs.dxf',
  'circle-packing --domain square --k 2..30 --format csv',
  'sphere-packing --domain cube --k 14 --out balls.svg --out balls.stl',
  'cheeger-set --domain l-shape --alpha 0.6,1,2 --format csv',
  'cheeger-cluster --domain square --k 5 --controls --out figure.html --out figure.tex',
  'equal-area-partition --src plot.geojson --k 3..5 --out "shares-{k}.geojson"',
];
const NOTES = `
--k and --alpha take lists and ranges (2,3,5..9 or 0.6..1:0.1), and then solve for each value.
Ctrl-C keeps the best answer so far; a second Ctrl-C quits.
The exit status is 2 for bad options or a bad domain, and 1 for any other failure.`;

/** Nothing if the arguments asked for the help or the version, which has then been printed. */
export function parseArguments(argv: string[]): Arguments | undefined {
  let parsed: Arguments | undefined;
  const program = new Command('cheeger-elements')
    .description('Solves a geometry problem as the HTML tag of that name does, and writes the result.')
    .usage('<tag> [options]')
    .version(VERSION)
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .addHelpText('after', helpFooter(EXAMPLES));
  for (const declaration of readManifest()) {
    const tag = declaration.tagName as TagName;
    addTagCommand(program, declaration).action(({ out = [], format, from, workers, quiet, ...attributes }) => {
      parsed = { tag, attributes, out, format, from, workers, quiet };
    });
  }
  try {
    program.parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(error);
  }
  return parsed;
}

function readManifest(): CustomElementDeclaration[] {
  const { modules }: Package = createRequire(import.meta.url)('cheeger-elements/custom-elements.json');
  return modules.flatMap((module) => module.declarations as CustomElementDeclaration[]);
}

function addTagCommand(program: Command, { tagName, description, attributes }: CustomElementDeclaration): Command {
  const examples = EXAMPLES.filter((example) => example.startsWith(tagName!));
  const command = program.command(tagName!).description(plainText(description)).summary(firstSentence(description));
  const formats = FORMAT_NAMES.filter((name) => name !== 'png').join(', ');
  const options = attributes!.map(toOption);
  const grouped = Object.values(GROUPS).flat();
  for (const option of options) if (!grouped.includes(option.name())) command.addOption(option);
  for (const [heading, names] of Object.entries(GROUPS)) {
    for (const option of options) if (names.includes(option.name())) command.addOption(option.helpGroup(heading));
  }
  return command
    .optionsGroup('Files and threads:')
    .option('-o, --out <file>', 'Where to write, in place of standard output. May be repeated.', appendTo)
    .option('-f, --format <type>', `One of ${formats}. By default the extension of --out, or else json.`)
    .option('--from <file>', 'A result saved as JSON, to continue from.')
    .option('--workers <count>', 'The most threads. By default, one for each core.')
    .option('-q, --quiet', 'Print no caption and no progress bar.')
    .addHelpText('after', helpFooter(examples));
}

function toOption({ name, type, description, default: initial }: Attribute): Option {
  const keywords = type?.text.match(/(?<=')[\w-]+(?=')/g);
  const isBoolean = Boolean(type?.text.startsWith('boolean'));
  const value = isBoolean ? ' [boolean]' : ` <${name === 'src' ? 'file' : 'value'}>`;
  const sentences = [
    DESCRIPTIONS[name] ?? plainText(description),
    keywords && `One of ${keywords.join(', ')}.`,
    initial && !isBoolean && `Default: ${initial.replaceAll("'", '')}.`,
  ];
  const option = new Option(`--${name}${value}`, sentences.filter(Boolean).join(' '));
  return isBoolean ? option.argParser(parseBoolean) : option;
}

function parseBoolean(text: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw new InvalidArgumentError('Give true, false or no value.');
  return text.toLowerCase() === 'true';
}

function usageError({ code, message }: CommanderError): CheegerError {
  const text = message.replace(/^error: (.)/, (_, initial) => initial.toUpperCase()).replace(/\n\((.*)\)$/, '. $1');
  const tags = `The first argument is one of ${Object.keys(TAGS).join(', ')}.`;
  const advice: Record<string, string> = {
    'commander.unknownCommand': tags,
    'commander.excessArguments': 'Put a value that has spaces in quotation marks, and --src before a domain file.',
  };
  if (code === 'commander.help') return new CheegerError('invalid-option', tags);
  const hint = text.endsWith('?') ? '' : ` ${advice[code] ?? 'See --help.'}`;
  return new CheegerError('invalid-option', `${text.replace(/[^.?]$/, '$&.')}${hint}`);
}

function helpFooter(examples: string[]): string {
  return `${NOTES}\n\nExamples:\n${examples.map((example) => `  cheeger-elements ${example}`).join('\n')}`;
}

function appendTo(value: string, list: string[] = []): string[] {
  return [...list, value];
}

function plainText(markdown = ''): string {
  return markdown.replaceAll('`', '').replace(/\s+/g, ' ');
}

function firstSentence(markdown?: string): string {
  return plainText(markdown).replace(/(?<=\.) .*/, '');
}
