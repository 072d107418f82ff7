// AssemblyScript: the energy's integrals and a step along its gradient, four entries at a time. backends/js has the plain version.
import { addLanes, addProduct, CHUNK, VECTOR } from './lanes';

const FLOAT: usize = 4;
/** The size of a span: an entry, a grid point and a count. */
const SPAN: usize = 12;

/** Writes one block's perimeter and Σu^power to `out`, as two doubles, and its perimeter's gradient to `gradient`. */
export function integrateBlock(
  out: usize,
  u: usize,
  gradient: usize,
  inside: usize,
  wall: usize,
  length: usize,
  row: usize,
  layer: usize,
  alongX: f32,
  alongY: f32,
  alongZ: f32,
  well: f32,
  power: i32,
): void {
  const one = f32x4.splat(1);
  const stiffnessX = f32x4.splat(alongX);
  const stiffnessY = f32x4.splat(alongY);
  const stiffnessZ = f32x4.splat(alongZ);
  const wellWeight = f32x4.splat(well);
  let perimeter: f64 = 0;
  let powerSum: f64 = 0;
  for (let at: usize = 0; at < length;) {
    let perimeters = f32x4.splat(0);
    let powerSums = perimeters;
    for (const end = min(at + CHUNK, length); at < end; at += VECTOR) {
      const here = u + at;
      const value = f32x4.mul(v128.load(here), v128.load(inside + at));
      let stencil = f32x4.mul(v128.load(wall + at), value);
      stencil = addProduct(stencil, stiffnessX, secondDifference(value, here, FLOAT));
      stencil = addProduct(stencil, stiffnessY, secondDifference(value, here, row));
      if (layer) stencil = addProduct(stencil, stiffnessZ, secondDifference(value, here, layer));
      const rest = f32x4.sub(one, value);
      const mixture = f32x4.mul(value, rest);
      const wellTerm = f32x4.mul(wellWeight, mixture);
      perimeters = f32x4.add(perimeters, addProduct(f32x4.mul(value, stencil), wellTerm, mixture));
      powerSums = addProduct(powerSums, value, powerMinusOne(value, power));
      const half = addProduct(stencil, wellTerm, f32x4.sub(rest, value));
      v128.store(gradient + at, f32x4.add(half, half));
    }
    perimeter += addLanes(perimeters);
    powerSum += addLanes(powerSums);
  }
  store<f64>(out, perimeter);
  store<f64>(out, powerSum, 8);
}

/** One step of accelerated-gradient.ts. The weights include the step size. */
export function stepBlock(
  u: usize,
  previous: usize,
  gradient: usize,
  couplingGradient: usize,
  inside: usize,
  length: usize,
  perimeterWeight: f32,
  measureWeight: f32,
  couplingWeight: f32,
  power: i32,
  momentum: f32,
  minDensity: f32,
): void {
  const ofPerimeter = f32x4.splat(perimeterWeight);
  const ofMeasure = f32x4.splat(measureWeight);
  const ofCoupling = f32x4.splat(couplingWeight);
  const ofVelocity = f32x4.splat(momentum);
  const floor = f32x4.splat(minDensity);
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < length; at += VECTOR) {
    const value = v128.load(u + at);
    let slope = f32x4.mul(ofPerimeter, v128.load(gradient + at));
    slope = addProduct(slope, ofMeasure, powerMinusOne(value, power));
    slope = addProduct(slope, ofCoupling, v128.load(couplingGradient + at));
    const moved = f32x4.sub(value, f32x4.mul(slope, v128.load(inside + at)));
    const next = clamp(moved, f32x4.mul(half, value), one);
    const velocity = f32x4.sub(next, v128.load(previous + at));
    const extrapolated = clamp(addProduct(next, ofVelocity, velocity), f32x4.mul(half, next), one);
    v128.store(previous + at, next);
    v128.store(u + at, v128.and(extrapolated, f32x4.gt(extrapolated, floor)));
  }
}

/** Returns the coupling's sum, and leaves its gradient in `couplingGradient`. `totals` must start as zeros. */
export function integrateCoupling(
  u: usize,
  couplingGradient: usize,
  totals: usize,
  spans: usize,
  spansEnd: usize,
  partition: bool,
): f64 {
  for (let span = spans; span < spansEnd; span += SPAN) {
    const source = u + FLOAT * load<u32>(span);
    const target = totals + FLOAT * load<u32>(span, 4);
    const length = FLOAT * load<u32>(span, 8);
    for (let at: usize = 0; at < length; at += VECTOR) {
      const value = loadWithin(source + at, length - at);
      v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(value, value)));
    }
  }
  const one = f32x4.splat(1);
  let coupling: f64 = 0;
  for (let span = spans; span < spansEnd; span += SPAN) {
    const entry = FLOAT * load<u32>(span);
    const total = totals + FLOAT * load<u32>(span, 4);
    const length = FLOAT * load<u32>(span, 8);
    let sums = f32x4.splat(0);
    // The last store may pass the span's end, into ghost entries or a later span, which overwrites it.
    for (let at: usize = 0; at < length; at += VECTOR) {
      const value = loadWithin(u + entry + at, length - at);
      const others = f32x4.sub(v128.load(total + at), partition ? one : f32x4.mul(value, value));
      const half = f32x4.mul(value, others);
      sums = addProduct(sums, value, partition ? f32x4.sub(half, value) : half);
      v128.store(couplingGradient + entry + at, f32x4.add(half, half));
    }
    coupling += addLanes(sums);
  }
  return coupling / 2;
}

/** Four entries, with zeros for those past the next `remaining` bytes. */
function loadWithin(address: usize, remaining: usize): v128 {
  return v128.and(v128.load(address), i32x4.gt_s(i32x4.splat(remaining as i32), i32x4(0, 4, 8, 12)));
}

/** 2u − left − right, as two differences, so that a constant field gives exactly zero. */
function secondDifference(value: v128, here: usize, stride: usize): v128 {
  return f32x4.add(f32x4.sub(value, v128.load(here - stride)), f32x4.sub(value, v128.load(here + stride)));
}

function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

function powerMinusOne(value: v128, power: i32): v128 {
  const square = f32x4.mul(value, value);
  return power == 4 ? f32x4.mul(square, value) : power == 3 ? square : value;
}
