import { describeOptions, TAGS } from './scripts/lib/options.mjs';

const isPublic = (member) => (member.privacy ?? 'public') === 'public' && !member.static;

/** The analyzer cannot see the properties that a tag takes from the table of options. */
function withOptions(tag) {
  const { problem, defaults } = TAGS[tag.tagName];
  const fields = [...describeOptions(problem, defaults), ...describeOptions('common')].map(({ type, ...option }) => ({
    ...option,
    type: { text: `${type} | undefined` },
  }));
  const attributes = fields
    .filter(({ attribute }) => attribute)
    .map(({ name, attribute, ...field }) => ({ ...field, name: attribute, fieldName: name }));
  const members = fields.map((field) => ({ kind: 'field', ...field, ...(field.attribute && { reflects: true }) }));
  return {
    ...tag,
    attributes: [...tag.attributes, ...attributes],
    members: [...tag.members.filter(isPublic), ...members],
  };
}

/** Leaves only the tags and their public members, each in the module that a user imports. */
const publicOnly = {
  name: 'public-only',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const tags = manifest.modules.flatMap((module) => module.declarations).filter(({ tagName }) => tagName);
    // The analyzer meets the files in no fixed order.
    tags.sort((a, b) => a.tagName.localeCompare(b.tagName));
    manifest.modules = tags.map((tag) => {
      const path = `dist/${tag.tagName}.js`;
      const declaration = { name: tag.name, module: path };
      return {
        kind: 'javascript-module',
        path,
        declarations: [withOptions(tag)],
        exports: [
          { kind: 'js', name: tag.name, declaration },
          { kind: 'custom-element-definition', name: tag.tagName, declaration },
        ],
      };
    });
  },
};

export default {
  globs: ['src/components/**/*.ts'],
  litelement: true,
  packagejson: false,
  plugins: [publicOnly],
};
