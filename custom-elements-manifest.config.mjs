const isPublic = (member) => (member.privacy ?? 'public') === 'public' && !member.static;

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
        declarations: [{ ...tag, members: tag.members.filter(isPublic) }],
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
