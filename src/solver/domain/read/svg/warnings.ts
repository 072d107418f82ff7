/** All that the reader passes over or decides, where a viewer would show something else. */
export const WARNINGS = {
  text: 'Text was passed over. Convert it to paths to use it.',
  image: 'An image was passed over. Trace it to use it.',
  foreign: 'A foreignObject was passed over.',
  open: 'An open path or line with no area was passed over. Close it to use it.',
  unpainted: 'A shape with neither fill nor stroke was passed over.',
  reference: 'A reference to another file, or to an id that is missing, was passed over.',
  entity: 'An entity that is external, or holds elements, was passed over.',
  mask: 'A mask was passed over, so the shapes under it count whole.',
  clip: 'A clip that is not a clipPath element was passed over, so the shapes under it count whole.',
  transformBox: 'A transform-box was passed over, so a shape may be misplaced.',
  style: 'A style sheet or CSS rule that may hide, move or fill shapes was passed over.',
  script: 'A script or an animation was passed over.',
  white: 'A white shape counts as filled, not as a hole or a background. Remove it, or its fill, if it is one.',
  crossing: 'An unfilled outline that overlaps the edge of another shape was united with it, and not cut out.',
  overhang: 'The shapes reach past the edge of the page, and count whole.',
};

export type Warning = keyof typeof WARNINGS;
