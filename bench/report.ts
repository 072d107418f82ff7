// The tables of the back ends and of their kernels.
import { caseLabel, CASES, type BenchmarkCase } from './cases.js';
import { startTable, type Print } from './markdown.js';
import type { Measurements, Method } from './measure.js';

export interface ReportOptions {
  /** Whether WebGL runs on a real GPU. */
  hasGpu: boolean;
  /** Selects the cases by their labels. */
  pattern?: RegExp;
}

/** Each error column holds one kind of value, so that methods compare like with like. */
export async function reportCases(
  { measureCase }: Measurements,
  print: Print,
  { hasGpu, pattern = /./ }: ReportOptions,
): Promise<void> {
  const errors = ['Field error', 'Contour error', 'Refined error'];
  const printRow = startTable(print, ['Case', 'Method', 'Seconds', ...errors, 'Peak MB']);
  for (const benchmark of CASES.filter((each) => pattern.test(caseLabel(each)))) {
    for (const method of methodsFor(benchmark, hasGpu)) {
      const measurement = await measureCase(benchmark, method);
      if (!measurement) continue;
      const { ms, fieldValue, contourValue, value, peakMb } = measurement;
      printRow([
        caseLabel(benchmark),
        method === 'gpu' && !hasGpu ? 'gpu, software' : method,
        (ms / 1000).toFixed(2),
        ...[fieldValue, contourValue, value].map((each) => relativeError(each, benchmark.reference)),
        peakMb?.toFixed(0) ?? '',
      ]);
    }
  }
}

export async function reportKernels(
  { measureKernels }: Measurements,
  print: Print,
  { hasGpu }: ReportOptions,
): Promise<void> {
  const printRow = startTable(print, ['GB/s', 'Memory copy', 'Step']);
  for (const backend of ['js', 'wasm', 'gpu'] as const) {
    const rates = (hasGpu || backend !== 'gpu') && (await measureKernels(backend));
    if (!rates) continue;
    printRow([backend, rates.copy.toFixed(1), rates.step.toFixed(1)]);
  }
}

function methodsFor({ domain, dense, softwareGpu }: BenchmarkCase, hasGpu: boolean): Method[] {
  const methods: Method[] = dense ? ['dense', 'js', 'wasm'] : ['js', 'wasm'];
  if (dense && domain === 'square') methods.push('mesh');
  if (hasGpu || softwareGpu) methods.push('gpu');
  return methods;
}

function relativeError(value: number | null | undefined, reference: number | undefined): string {
  return value && reference ? (value / reference - 1).toExponential(1) : '';
}
