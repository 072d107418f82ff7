// AssemblyScript: the optimiser's vector operations. `VectorSpace` says what each function does.
import { addLanes, addProduct, CHUNK, VECTOR } from './lanes';

export function projectGradient(gradient: usize, u: usize, length: usize): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < length; at += VECTOR) {
    const derivative = v128.load(gradient + at);
    const bound = v128.andnot(one, f32x4.gt(derivative, zero));
    v128.store(gradient + at, v128.andnot(derivative, f32x4.eq(v128.load(u + at), bound)));
  }
}

export function projectedStep(
  target: usize,
  u: usize,
  gradient: usize,
  direction: usize,
  step: f32,
  minDensity: f32,
  length: usize,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const steps = f32x4.splat(step);
  const floor = f32x4.splat(minDensity);
  for (let at: usize = 0; at < length; at += VECTOR) {
    const value = v128.load(u + at);
    const onBound = v128.or(f32x4.eq(value, zero), f32x4.eq(value, one));
    const active = v128.and(onBound, f32x4.eq(v128.load(gradient + at), zero));
    const moved = addProduct(value, steps, v128.andnot(v128.load(direction + at), active));
    v128.store(target + at, v128.and(f32x4.pmin(moved, one), f32x4.gt(moved, floor)));
  }
}

export function curvaturePair(
  s: usize,
  y: usize,
  next: usize,
  u: usize,
  nextGradient: usize,
  gradient: usize,
  length: usize,
): void {
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < length; at += VECTOR) {
    const step = f32x4.sub(v128.load(next + at), v128.load(u + at));
    const change = f32x4.sub(v128.load(nextGradient + at), v128.load(gradient + at));
    v128.store(s + at, step);
    v128.store(y + at, v128.andnot(change, f32x4.eq(step, zero)));
  }
}

/** Writes the products of `vector` with a, b and c to `out`, as three doubles. */
export function dotThree(out: usize, vector: usize, a: usize, b: usize, c: usize, length: usize): void {
  let totalA: f64 = 0;
  let totalB: f64 = 0;
  let totalC: f64 = 0;
  for (let at: usize = 0; at < length;) {
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    for (const end = min(at + CHUNK, length); at < end; at += VECTOR) {
      const value = v128.load(vector + at);
      sumA = addProduct(sumA, value, v128.load(a + at));
      sumB = addProduct(sumB, value, v128.load(b + at));
      sumC = addProduct(sumC, value, v128.load(c + at));
    }
    totalA += addLanes(sumA);
    totalB += addLanes(sumB);
    totalC += addLanes(sumC);
  }
  store<f64>(out, totalA);
  store<f64>(out, totalB, 8);
  store<f64>(out, totalC, 16);
}

/** target = base + the weighted a, b and c; without a base where its address is 0. */
export function addThree(
  target: usize,
  base: usize,
  weightA: f32,
  a: usize,
  weightB: f32,
  b: usize,
  weightC: f32,
  c: usize,
  length: usize,
): void {
  const scaleA = f32x4.splat(weightA);
  const scaleB = f32x4.splat(weightB);
  const scaleC = f32x4.splat(weightC);
  for (let at: usize = 0; at < length; at += VECTOR) {
    let total = f32x4.mul(scaleA, v128.load(a + at));
    total = addProduct(total, scaleB, v128.load(b + at));
    total = addProduct(total, scaleC, v128.load(c + at));
    v128.store(target + at, base ? f32x4.add(total, v128.load(base + at)) : total);
  }
}
