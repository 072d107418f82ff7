/** A record, from its type and its groups as code, value, code, value… */
export const record = (type, ...groups) => [0, type, ...groups.flat(Infinity)].map((item) => `${item}\n`).join('');

const section = (name, content) => record('SECTION', 2, name) + content + record('ENDSEC');

export function dxf(entities, { unit, layers = '', blocks = '' } = {}) {
  const header = unit === undefined ? '' : section('HEADER', `9\n$INSUNITS\n70\n${unit}\n`);
  return header + section('TABLES', layers) + section('BLOCKS', blocks) + section('ENTITIES', entities) + record('EOF');
}

/** Each vertex is x, y and perhaps a bulge. */
export const vertices = (list, code = 10) =>
  list.map(([x, y, bulge]) => [code, x, code + 10, y, bulge ? [42, bulge] : []]);

export const line = (x0, y0, x1, y1, ...more) => record('LINE', 10, x0, 20, y0, 11, x1, 21, y1, more);
export const circle = (x, y, radius, ...more) => record('CIRCLE', 10, x, 20, y, 40, radius, more);
export const arc = (x, y, radius, from, to, ...more) => record('ARC', 10, x, 20, y, 40, radius, 50, from, 51, to, more);
export const polyline = (list, ...more) => record('LWPOLYLINE', 70, 1, vertices(list), more);
export const rectangle = (x, y, width, height, ...more) =>
  polyline(
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
    more,
  );
export const spline = (degree, knots, points, weights = []) =>
  record(
    'SPLINE',
    71,
    degree,
    knots.map((knot) => [40, knot]),
    weights.map((weight) => [41, weight]),
    vertices(points),
  );
export const block = (name, content, [x, y] = [0, 0]) =>
  record('BLOCK', 2, name, 10, x, 20, y) + content + record('ENDBLK');
export const insert = (name, x, y, ...more) => record('INSERT', 2, name, 10, x, 20, y, more);
export const MIRRORED = [210, 0, 220, 0, 230, -1];
