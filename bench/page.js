import { createContext, isSoftware } from '../src/solver/field/backends/gpu/context.ts';
import * as measurements from './measure.js';
import { report } from './report.js';

const output = document.querySelector('pre');
const button = document.querySelector('button');
const print = (line) => output.append(`${line}\n`);

/** The command line takes its GPU rows from this page. */
globalThis.bench = { software: lacksHardware(), measure };

button.addEventListener('click', async () => {
  button.disabled = true;
  output.replaceChildren();
  print(`${navigator.userAgent}\n${globalThis.bench.software ? 'There is no real GPU here.' : 'With a real GPU.'}\n`);
  await report(measure, print, globalThis.bench);
  button.disabled = false;
});

async function measure(name, ...values) {
  // Lets the last line be painted.
  await new Promise((resolve) => setTimeout(resolve, 50));
  return measurements[name](...values);
}

function lacksHardware() {
  try {
    return isSoftware(createContext());
  } catch {
    return true;
  }
}
