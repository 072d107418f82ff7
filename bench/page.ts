// The benchmark in a page. The command line also takes its GPU rows from here.
import { createContext, isSoftware } from '../src/solver/field/backends/gpu/context.js';
import { measureCase, measureKernels, type Measurements } from './measure.js';
import { reportCases, reportKernels } from './report.js';

declare global {
  interface Window {
    benchmark: Measurements & { hasGpu: boolean };
  }
}

const PAINT_DELAY_MS = 50;

const output = document.querySelector('pre')!;
const button = document.querySelector('button')!;
const print = (line: string): void => output.append(`${line}\n`);
const hasGpu = detectGpu();

// A measurement may block the main thread, so the previous row is painted first.
const paint = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAINT_DELAY_MS));
window.benchmark = {
  hasGpu,
  measureCase: (benchmark, method) => paint().then(() => measureCase(benchmark, method)),
  measureKernels: (backend) => paint().then(() => measureKernels(backend)),
};

button.addEventListener('click', async () => {
  button.disabled = true;
  output.replaceChildren();
  print(`${navigator.userAgent}\n${hasGpu ? 'With a real GPU.' : 'There is no real GPU here.'}\n`);
  await reportCases(window.benchmark, print, { hasGpu });
  print('');
  await reportKernels(window.benchmark, print, { hasGpu });
  button.disabled = false;
});

function detectGpu(): boolean {
  try {
    return !isSoftware(createContext());
  } catch {
    return false;
  }
}
