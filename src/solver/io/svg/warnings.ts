import type { XmlElement } from '@rgrove/parse-xml';

/** All that the reader passes over or decides, where a viewer would show something else. */
const WARNINGS = {
  text: 'Text was passed over. Convert it to paths to use it.',
  image: 'An image was passed over. Trace it to use it.',
  foreign: 'A foreignObject was passed over.',
  open: 'An open path or line with no area was passed over. Close it to use it.',
  unpainted: 'A shape with neither fill nor stroke was passed over.',
  reference: 'A reference to another file, or to an id that is missing, was passed over.',
  entity: 'An entity that is external, or holds elements, was passed over.',
  mask: 'A mask that is not made of filled shapes alone was passed over, so the shapes under it count whole.',
  sheerMask: 'What shows faintly through a mask counts as filled.',
  clipPath: 'A clip that is not a clipPath element was passed over, so the shapes under it count whole.',
  pattern: 'A shape that is filled with a pattern or an image counts whole.',
  moved: 'A CSS transform-box, translate, rotate or scale was passed over, so a shape may be misplaced.',
  style: 'A style sheet or CSS rule that may hide, move or fill shapes was passed over.',
  script: 'A script or an animation was passed over.',
  paper: 'A white rectangle that fills the page was passed over, as a background. If it is a shape, give it a colour.',
  background: 'A rectangle that fills the page was united with the shapes on it. Remove it if it is a background.',
  white: 'A white shape counts as filled, not as a hole or a background. If it is one, remove its fill.',
  oldInkscape: 'The file is from Inkscape before 0.92, so 90 user units are an inch, where a browser takes 96.',
  crossing: 'An unfilled outline that overlaps the edge of another shape was united with it, and not cut out.',
  overhang: 'The shapes reach past the edge of the page, and count whole.',
};

export type Warning = keyof typeof WARNINGS;

/** One sentence for each kind, with its first place. */
export function describeWarnings(
  noticed: Map<Warning, Set<XmlElement>>,
  lineOf: (element: XmlElement) => number,
): string[] {
  return [...noticed].map(([warning, elements]) => {
    const [first] = elements;
    const others = elements.size > 1 ? `, and ${elements.size - 1} more` : '';
    return WARNINGS[warning] + (first ? ` (Line ${lineOf(first)}${others}.)` : '');
  });
}
