// AssemblyScript. Every address and length is in bytes.

export const FLOAT: usize = 4;
export const VECTOR: usize = 16;

/** Partial sums over about this many entries are in float32, and their total is in float64. */
export const CHUNK = 256;

export function addLanes(lanes: v128): f64 {
  const pairs = f64x2.add(
    f64x2.promote_low_f32x4(lanes),
    f64x2.promote_low_f32x4(v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1)),
  );
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
}

/** base + a × b. */
export function addProduct(base: v128, a: v128, b: v128): v128 {
  return f32x4.add(base, f32x4.mul(a, b));
}
