import type { FieldPicture } from '../../solver/core/types.js';

/** A field is noise if more than this fraction of its grid points belong to another cell than the point before. */
const NOISE_THRESHOLD = 0.4;
/** About this many points are kept. */
const SAMPLE_COUNT = 5000;

/** A field starts as random noise, whose isosurfaces are so large that meshing them would delay the next frames. */
export function downsampleIfNoisy(field: FieldPicture): FieldPicture {
  const { owner } = field;
  let changes = 0;
  for (let point = 1; point < owner.length; point++) if (owner[point] !== owner[point - 1]) changes++;
  const stride = Math.ceil(Math.cbrt(owner.length / SAMPLE_COUNT));
  return changes > NOISE_THRESHOLD * owner.length ? downsample(field, stride) : field;
}

/** Nearest-neighbour resampling, on a coarser grid with the same bounds. */
function downsample(field: FieldPicture, stride: number): FieldPicture {
  const [columns, rows] = field.shape;
  const shape = field.shape.map((points) => Math.max(2, Math.ceil(points / stride)));
  const [xs, ys, zs] = shape.map((points, axis) =>
    Array.from({ length: points }, (_, i) => Math.round((i * (field.shape[axis] - 1)) / (points - 1))),
  );
  const points = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => x + columns * (y + rows * z))));
  const owner = Uint16Array.from(points, (point) => field.owner[point]);
  return { ...field, shape, owner, density: Uint8Array.from(points, (point) => field.density[point]) };
}
