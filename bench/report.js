import { CASES, labelOf } from './cases.js';

/**
 * Runs everything through `measure(name, ...arguments)`, which calls that export of measure.js, and prints two
 * Markdown tables, a line at a time.
 */
export async function report(measure, print, { software, only = /./ }) {
  const row = (...cells) => print(`| ${cells.join(' | ')} |`);
  const header = (...cells) => (row(...cells), row(...cells.map(() => '---')));

  header('case', 'method', 'seconds', 'faster', 'error', 'peak MB');
  for (const scene of CASES.filter((each) => only.test(labelOf(each)))) {
    const methods = [
      ...(scene.dense ? ['dense'] : []),
      'js',
      'wasm',
      ...(scene.dense && scene.domain === 'square' ? ['mesh'] : []),
      ...(!software || scene.onSoftware ? ['gpu'] : []),
    ];
    const outcomes = new Map();
    for (const method of methods) {
      const outcome = await measure('timeCase', scene, method);
      if (outcome) outcomes.set(method, outcome);
    }
    const best = scene.best ?? Math.min(...[...outcomes.values()].map(({ value }) => value));
    for (const [method, { value, ms, peakMb }] of outcomes) {
      const faster = scene.dense ? `${(outcomes.get('dense').ms / ms).toFixed(1)}×` : '';
      const name = method === 'gpu' && software ? 'gpu, software' : method;
      row(
        labelOf(scene),
        name,
        (ms / 1000).toFixed(2),
        faster,
        (value / best - 1).toExponential(0),
        peakMb?.toFixed(0) ?? '',
      );
    }
  }

  print('');
  header('GB/s', 'memory copy', 'energy and gradient', 'dot products', 'combinations');
  for (const backend of software ? ['js', 'wasm'] : ['js', 'wasm', 'gpu']) {
    const rates = await measure('timeKernels', backend);
    if (rates) row(backend, ...Object.values(rates).map((rate) => rate.toFixed(1)));
  }
}
