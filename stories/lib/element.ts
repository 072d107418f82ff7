import type { Args, ArgTypes, Meta, StoryContext } from '@storybook/web-components-vite';
import { ref } from 'lit/directives/ref.js';
import { html, unsafeStatic } from 'lit/static-html.js';
import { markupOf, setAttributes } from '../../playground/markup.js';
import type { Attributes, TagName } from '../../playground/settings.js';
import { declarations } from './api.js';

type ArgType = ArgTypes[string];

const FRACTION: ArgType = { control: { type: 'range', min: 0, max: 1, step: 0.01 } };
const choice = (...options: string[]): ArgType => ({ control: 'inline-radio', options });

/** The controls that the manifest's types do not give. */
const CONTROLS: Partial<ArgTypes> = {
  domain: { control: 'text' },
  backend: choice('auto', 'gpu', 'cpu', 'wasm', 'js'),
  discretization: choice('grid', 'mesh'),
  explode: FRACTION,
  cut: FRACTION,
};

/** What a tag's stories have in common: a control for each of its attributes, and the API table. */
export function elementMeta(tag: TagName): Meta {
  const { attributes, members, events, cssProperties, cssParts } = declarations.find(({ tagName }) => tagName === tag)!;
  const others = [...members, ...events, ...cssProperties, ...cssParts];
  const toAttributes = (args: Args): Attributes =>
    Object.fromEntries(attributes.flatMap(({ name }) => attributeEntries(name, args[name])));
  const transform = (_: string, { args }: StoryContext): string => markupOf({ tag, attributes: toAttributes(args) });
  const name = unsafeStatic(tag);
  return {
    component: tag,
    argTypes: Object.fromEntries([
      ...attributes.map(({ name, type }) => [name, CONTROLS[name] ?? controlFor(type?.text ?? '')]),
      ...others.map(({ name }) => [name, { control: false }]),
    ]),
    parameters: { docs: { codePanel: true, source: { transform } } },
    render: (args) =>
      html`<${name} ${ref((element) => element && setAttributes(element, toAttributes(args)))}></${name}>`,
  };
}

function controlFor(type: string): ArgType {
  const literals = [...type.matchAll(/'(\w+)'/g)].map(([, literal]) => literal);
  if (literals.length > 0) return choice(...literals);
  return { control: (['number', 'boolean'] as const).find((kind) => type.includes(kind)) ?? 'text' };
}

function attributeEntries(name: string, value: unknown): [string, string][] {
  if (value === true) return [[name, '']];
  return value || value === 0 ? [[name, String(value)]] : [];
}
