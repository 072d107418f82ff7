// Writes the types that declare the tags for React's JSX and Vue's templates.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTags } from './lib/manifest.mjs';
import { dist } from './lib/paths.mjs';

const tags = readTags();

write('react', {
  imports: 'DetailedHTMLProps, HTMLAttributes',
  listenerName: (event) => `on${event}`,
  typeOf: (element, props) => `DetailedHTMLProps<HTMLAttributes<${element}>, ${element}> & ${props}`,
  augment: (entries) => `namespace JSX { interface IntrinsicElements {\n${entries}\n} }`,
});

write('vue', {
  imports: 'HTMLAttributes, PublicProps',
  listenerName: (event) => `on-${event}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
  typeOf: (element, props) => `new () => ${element} & { $props: HTMLAttributes & PublicProps & ${props} }`,
  augment: (entries) => `interface GlobalComponents {\n${entries}\n}`,
});

function write(framework, { imports, listenerName, typeOf, augment }) {
  const entries = tags.map((tag) => {
    const element = `HTMLElementTagNameMap['${tag.tagName}']`;
    const listeners = tag.events.map(({ name, description }) =>
      prop(listenerName(name), `(event: HTMLElementEventMap['${name}']) => void`, description),
    );
    return `'${tag.tagName}': ${typeOf(element, `{\n${[...settings(tag, element), ...listeners].join('\n')}\n}`)};`;
  });
  const source = `import type { ${imports} } from '${framework}';
import type {} from './index.js';

/** A number may come as text, as it would in an attribute. */
type OrNumericString<Value> = Value | (Value extends number ? string : never);

declare module '${framework}' {\n${augment(entries.join('\n'))}\n}
`;
  writeFileSync(join(dist, 'types', `${framework}.d.ts`), source);
}

/** Each property that can be set, under its own name and under its attribute's. */
function settings({ members, attributes }, element) {
  return members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .flatMap(({ name, description }) => {
      const attribute = attributes.find(({ fieldName }) => fieldName === name)?.name ?? name;
      return [...new Set([name, attribute])].map((key) =>
        prop(key, `OrNumericString<${element}['${name}']>`, description),
      );
    });
}

function prop(name, type, description) {
  return `  /** ${description} */\n  '${name}'?: ${type};`;
}
