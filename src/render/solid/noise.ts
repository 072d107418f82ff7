import type { FieldPicture } from '../../solver/core/types.js';

/** A field is noise where more than this share of its points have another owner than the point before. */
const NOISY = 0.4;
/** Enough to look like noise. */
const MAX_NOISY_POINTS = 5000;

/** The field; or, while it is noise, a sample of it, since meshing every speck would hold up the frames that follow. */
export function thinnedIfNoisy(field: FieldPicture): FieldPicture {
  const { owner } = field;
  let changes = 0;
  for (let point = 1; point < owner.length; point++) if (owner[point] !== owner[point - 1]) changes++;
  const stride = Math.ceil(Math.cbrt(owner.length / MAX_NOISY_POINTS));
  return changes > NOISY * owner.length ? sampled(field, stride) : field;
}

function sampled(field: FieldPicture, stride: number): FieldPicture {
  const [columns, rows] = field.shape;
  const shape = field.shape.map((points) => Math.max(2, Math.ceil(points / stride)));
  const [xs, ys, zs] = shape.map((points, axis) =>
    Array.from({ length: points }, (_, i) => Math.round((i * (field.shape[axis] - 1)) / (points - 1))),
  );
  const points = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => x + columns * (y + rows * z))));
  const owner = Uint16Array.from(points, (point) => field.owner[point]);
  return { ...field, shape, owner, density: Uint8Array.from(points, (point) => field.density[point]) };
}
