import manifest, { type TagMember } from '../../custom-elements.json';

/** Each tag's declaration. Storybook's table has one row for each name, and none for a method, so these are renamed. */
export const declarations = manifest.modules
  .flatMap((module) => module.declarations)
  .map((declaration) => ({
    ...declaration,
    members: declaration.members.filter((member) => !member.attribute).map(asProperty),
    cssParts: declaration.cssParts.map((part) => ({ ...part, name: `::part(${part.name})` })),
  }));

function asProperty(member: TagMember): TagMember {
  if (member.kind !== 'method') return member;
  const parameters = (member.parameters ?? []).map(({ name }) => name);
  return { ...member, kind: 'field', name: `${member.name}(${parameters.join(', ')})`, type: member.return?.type };
}
