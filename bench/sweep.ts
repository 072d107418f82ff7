// Times a sweep of the command line on one core and on all, and checks that both give the same table.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { startTable, type Print } from './markdown.js';

const SWEEP = ['circle-packing', '--domain', 'square', '--k', '31..50', '--format', 'csv', '--quiet'];

/** `command` is the path of the built command line. */
export function reportSweep(command: string, print: Print): void {
  print(`cheeger-elements ${SWEEP.join(' ')}\n`);
  const printRow = startTable(print, ['Workers', 'Seconds', 'Speed-up', 'Same table']);
  let first: { seconds: number; table: string } | undefined;
  for (const workers of new Set([1, availableParallelism()])) {
    const began = performance.now();
    const table = execFileSync(process.execPath, [command, ...SWEEP, '--workers', `${workers}`], { encoding: 'utf8' });
    const seconds = (performance.now() - began) / 1000;
    first ??= { seconds, table };
    printRow([workers, seconds.toFixed(1), (first.seconds / seconds).toFixed(2), table === first.table ? 'yes' : 'no']);
  }
}
