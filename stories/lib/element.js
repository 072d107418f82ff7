import { ref } from 'lit/directives/ref.js';
import { html, unsafeStatic } from 'lit/static-html.js';
import { markupOf, setAttributes } from '../../playground/markup.js';
import { declarations } from './api.js';

const SHARE = { control: { type: 'range', min: 0, max: 1, step: 0.01 } };
const choice = (...options) => ({ control: 'inline-radio', options });

/** The controls that the manifest's types do not give. */
const CONTROLS = {
  domain: { control: 'text' },
  backend: choice('auto', 'gpu', 'cpu', 'wasm', 'js'),
  discretization: choice('grid', 'mesh'),
  explode: SHARE,
  cut: SHARE,
};

/** What a tag's stories share: a control for each of its attributes, and the API table. */
export function elementMeta(tag) {
  const { attributes, members, events, cssProperties, cssParts } = declarations.find(({ tagName }) => tagName === tag);
  const others = [...members, ...events, ...cssProperties, ...cssParts];
  const given = (args) => Object.fromEntries(attributes.flatMap(({ name }) => attributeOf(name, args[name])));
  const name = unsafeStatic(tag);
  return {
    component: tag,
    argTypes: Object.fromEntries([
      ...attributes.map(({ name, type }) => [name, CONTROLS[name] ?? controlFor(type.text)]),
      ...others.map(({ name }) => [name, { control: false }]),
    ]),
    parameters: {
      docs: { codePanel: true, source: { transform: (_, { args }) => markupOf({ tag, attributes: given(args) }) } },
    },
    render: (args) => html`<${name} ${ref((element) => element && setAttributes(element, given(args)))}></${name}>`,
  };
}

function controlFor(type) {
  const words = [...type.matchAll(/'(\w+)'/g)].map(([, word]) => word);
  if (words.length > 0) return choice(...words);
  return { control: ['number', 'boolean'].find((kind) => type.includes(kind)) ?? 'text' };
}

function attributeOf(name, value) {
  if (value === true) return [[name, '']];
  return value || value === 0 ? [[name, String(value)]] : [];
}
