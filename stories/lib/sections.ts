/** The top level of the sidebar and of the index, in order. Storybook needs its own copy, as a literal, in preview.ts. */
export const SECTIONS = ['Live', 'Uses', 'Paper', 'Limits in α', 'Theming'];
