// The benchmark in a page. The command line also takes its GPU rows from here.
import { createContext, isSoftware, releaseContext, rendererOf } from '../src/solver/field/backends/gpu/context.js';
import { reportDrags } from './drag.js';
import { GPU_CASES, reportGpu } from './gpu-report.js';
import { measureCase, measureKernels, type Measurements } from './measure.js';
import { reportCases, reportKernels } from './report.js';

declare global {
  interface Window {
    benchmark: Measurements & { hasGpu: boolean };
  }
}

const PAINT_DELAY_MS = 50;

const output = document.querySelector('pre')!;
const copyStatus = document.querySelector('output')!;
const print = (line: string): void => output.append(`${line}\n`);
const { hasGpu, renderer } = detectGpu();

// A measurement may block the main thread, so the previous row is painted first.
const paint = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAINT_DELAY_MS));
window.benchmark = {
  hasGpu,
  measureCase: (benchmark, method) => paint().then(() => measureCase(benchmark, method)),
  measureKernels: (backend) => paint().then(() => measureKernels(backend)),
};

runOnClick('#drags', () => reportDrags(print, document.querySelector('#stage')!));

// A software renderer would take hours for the other cases.
runOnClick('#gpu', () => reportGpu(print, renderer, hasGpu ? GPU_CASES : GPU_CASES.slice(0, 1)));

runOnClick('#back-ends', async () => {
  print(`${navigator.userAgent}
${renderer}
`);
  await reportCases(window.benchmark, print, { hasGpu });
  print('');
  await reportKernels(window.benchmark, print, { hasGpu });
});

document.querySelector('#copy')!.addEventListener('click', async () => {
  getSelection()?.selectAllChildren(output);
  try {
    await navigator.clipboard.writeText(output.textContent ?? '');
    copyStatus.value = 'Copied.';
  } catch {
    copyStatus.value = 'The browser refused. The report is selected: copy it with the keyboard.';
  }
});

function runOnClick(selector: string, report: () => Promise<void>): void {
  const controls = document.querySelector('fieldset')!;
  document.querySelector(selector)!.addEventListener('click', async () => {
    controls.disabled = true;
    output.replaceChildren();
    copyStatus.value = '';
    await report().catch((error: unknown) =>
      print(`
The benchmark failed: ${error}`),
    );
    controls.disabled = false;
  });
}

function detectGpu(): { hasGpu: boolean; renderer: string } {
  try {
    const context = createContext();
    const hasGpu = !isSoftware(context);
    const renderer = `${rendererOf(context)}${hasGpu ? '' : ' (software: its times say nothing of a real GPU)'}`;
    releaseContext(context);
    return { hasGpu, renderer };
  } catch (error) {
    return { hasGpu: false, renderer: `none (${(error as Error).message})` };
  }
}
