export const FORMATS = 'A domain file is SVG, GeoJSON, WKT, CSV of corners, STL or OBJ.';

/** The number of the line that holds this place of a text, counted from 1. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
