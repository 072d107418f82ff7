import type { XmlElement } from '@rgrove/parse-xml';

/** Every case in which the domain may differ from what a viewer shows. */
const WARNINGS = {
  text: 'Text was ignored. Convert it to paths to use it.',
  image: 'An image was ignored. Trace it to use it.',
  foreignObject: 'A foreignObject was ignored.',
  open: 'An open path or line with no area was ignored. Close it to use it.',
  dividing: 'A line that divides a shape, or that two parts share, is not a wall: the parts are united.',
  unpainted: 'A shape with neither fill nor stroke was ignored.',
  reference: 'A reference to another file, or to an id that is missing, was ignored.',
  entity: 'An entity that is external, or contains elements, was ignored.',
  mask: 'A mask with content other than filled shapes was ignored, so the shapes under it are not masked.',
  translucentMask: 'The semi-transparent parts of a mask are treated as fully visible.',
  clipPath: 'A clip that is not a clipPath element was ignored, so the shapes under it are not clipped.',
  pattern: 'A fill with a pattern or an image is treated as a solid fill.',
  cssTransform: 'A CSS transform-box, translate, rotate or scale was ignored, so a shape may be misplaced.',
  style: 'A style sheet or CSS rule that may hide, move or fill shapes was ignored.',
  script: 'A script or an animation was ignored.',
  whiteBackground:
    'A white rectangle that fills the page was ignored as a background. If it is a shape, give it a colour.',
  background: 'A rectangle that fills the page was united with the shapes on it. Remove it if it is a background.',
  white: 'A white shape counts as filled, not as a hole or a background. If it is one, remove its fill.',
  oldInkscape: 'The file is from Inkscape before 0.92, so it is read at 90 user units to the inch. A browser uses 96.',
  pixelsAt72:
    'The size is in pixels, from a program that has 72 to the inch, where a browser has 96. For true size, give width and height in pt.',
  pixelsAt90:
    'The size is in pixels, from Inkscape before 0.92, which has 90 to the inch, where a browser has 96. For true size, give width and height in mm.',
  crossing: 'An unfilled outline that crosses the edge of another shape was united with it, and not cut out.',
  overflow: 'Shapes extend past the edge of the page, and are not clipped to it.',
};

export type SvgWarning = keyof typeof WARNINGS;

/** One message for each kind of warning, with the line of its first occurrence. */
export function describeWarnings(
  recorded: Map<SvgWarning, Set<XmlElement>>,
  lineOf: (element: XmlElement) => number,
): string[] {
  return [...recorded].map(([warning, elements]) => {
    const [first] = elements;
    const others = elements.size > 1 ? `, and ${elements.size - 1} more` : '';
    return WARNINGS[warning] + (first ? ` (Line ${lineOf(first)}${others}.)` : '');
  });
}
