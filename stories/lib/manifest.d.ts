// The build writes this file. Only what the stories read is declared.
declare module '*/custom-elements.json' {
  import type { ClassMember, CustomElement } from 'custom-elements-manifest/schema';

  /** The analyzer names the attribute that sets a property. */
  export type TagMember = ClassMember & { attribute?: string };
  export type TagDeclaration = Required<Omit<CustomElement, 'members'>> & { members: TagMember[] };

  const manifest: { modules: { declarations: TagDeclaration[] }[] };
  export default manifest;
}
