// AssemblyScript: the energy's integrals and a step along its gradient, four entries at a time. backends/js has the
// plain version. Both routines visit the spans of one cell. A span's last vector may pass its end, so lanes are masked.
import { addLanes, addProduct, CHUNK, FLOAT, VECTOR } from './lanes';

/** The size of a span: an entry, a grid point and a count. */
const SPAN: usize = 12;

/**
 * Writes three doubles to `out`: the cell's perimeter, Σu^power, and its coupling to the cells that `totals` holds.
 * Leaves the perimeter's gradient in `gradient`, and adds u² to `totals`, unless that is null.
 */
export function integrateCell(
  out: usize,
  spans: usize,
  spansEnd: usize,
  u: usize,
  gradient: usize,
  wall: usize,
  totals: usize,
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
  let coupling: f64 = 0;
  for (let span = spans; span < spansEnd;) {
    let perimeters = f32x4.splat(0);
    let powerSums = perimeters;
    let couplings = perimeters;
    for (let summed = 0; summed < CHUNK && span < spansEnd; span += SPAN) {
      let entry = FLOAT * load<u32>(span);
      let point = FLOAT * load<u32>(span, 4);
      let remaining = load<i32>(span, 8);
      summed += remaining;
      do {
        const here = u + entry;
        const value = v128.and(v128.load(here), firstLanes(remaining));
        const twice = f32x4.add(value, value);
        let stencil = f32x4.mul(v128.load(wall + point), value);
        stencil = addProduct(stencil, stiffnessX, secondDifference(twice, here, FLOAT));
        stencil = addProduct(stencil, stiffnessY, secondDifference(twice, here, row));
        if (layer) stencil = addProduct(stencil, stiffnessZ, secondDifference(twice, here, layer));
        const square = f32x4.mul(value, value);
        const mixture = f32x4.sub(value, square);
        const wellTerm = f32x4.mul(wellWeight, mixture);
        perimeters = f32x4.add(perimeters, addProduct(f32x4.mul(value, stencil), wellTerm, mixture));
        const half = addProduct(stencil, wellTerm, f32x4.sub(one, twice));
        v128.store(gradient + entry, f32x4.add(half, half));
        powerSums = addProduct(powerSums, value, powerMinusOne(value, square, power));
        if (totals) {
          let others = v128.load(totals + point);
          v128.store(totals + point, f32x4.add(others, square));
          if (power == 2) others = f32x4.sub(addProduct(others, f32x4.splat(0.5), square), one);
          couplings = addProduct(couplings, square, others);
        }
        entry += VECTOR;
        point += VECTOR;
      } while ((remaining -= 4) > 0);
    }
    perimeter += addLanes(perimeters);
    powerSum += addLanes(powerSums);
    coupling += addLanes(couplings);
  }
  store<f64>(out, perimeter);
  store<f64>(out, powerSum, 8);
  store<f64>(out, coupling, 16);
}

/** One step of accelerated-gradient.ts. The weights include the step size. */
export function stepCell(
  spans: usize,
  spansEnd: usize,
  u: usize,
  previous: usize,
  gradient: usize,
  totals: usize,
  perimeterWeight: f32,
  measureWeight: f32,
  couplingWeight: f32,
  power: i32,
  momentum: f32,
  minDensity: f32,
): void {
  const ofPerimeter = f32x4.splat(perimeterWeight);
  const ofMeasure = f32x4.splat(measureWeight);
  const ofCoupling = f32x4.splat(2 * couplingWeight);
  const ofVelocity = f32x4.splat(momentum);
  const floor = f32x4.splat(minDensity);
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  for (let span = spans; span < spansEnd; span += SPAN) {
    let entry = FLOAT * load<u32>(span);
    let point = FLOAT * load<u32>(span, 4);
    let remaining = load<i32>(span, 8);
    do {
      const lanes = firstLanes(remaining);
      const value = v128.load(u + entry);
      const square = f32x4.mul(value, value);
      let slope = f32x4.mul(ofPerimeter, v128.load(gradient + entry));
      slope = addProduct(slope, ofMeasure, powerMinusOne(value, square, power));
      if (totals) {
        const others = f32x4.sub(v128.load(totals + point), power == 2 ? one : square);
        slope = addProduct(slope, f32x4.mul(ofCoupling, value), others);
      }
      const next = clamp(f32x4.sub(value, v128.and(slope, lanes)), f32x4.mul(half, value), one);
      const last = v128.load(previous + entry);
      const velocity = v128.and(f32x4.sub(next, last), lanes);
      const extrapolated = clamp(addProduct(next, ofVelocity, velocity), f32x4.mul(half, next), one);
      v128.store(previous + entry, f32x4.add(last, velocity));
      v128.store(u + entry, v128.and(extrapolated, f32x4.gt(extrapolated, floor)));
      entry += VECTOR;
      point += VECTOR;
    } while ((remaining -= 4) > 0);
  }
}

function firstLanes(count: i32): v128 {
  return i32x4.gt_s(i32x4.splat(count), i32x4(0, 1, 2, 3));
}

function secondDifference(twice: v128, here: usize, stride: usize): v128 {
  return f32x4.sub(twice, f32x4.add(v128.load(here - stride), v128.load(here + stride)));
}

function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

/** The power is 2 in a partition, and only there. */
function powerMinusOne(value: v128, square: v128, power: i32): v128 {
  return power == 4 ? f32x4.mul(square, value) : power == 3 ? square : value;
}
