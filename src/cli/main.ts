// The command: arguments → request → runs on worker threads → files.
import { availableParallelism } from 'node:os';
import { captionText, resultCaption } from '../render/text/caption.js';
import { CheegerError, toCheegerError, type CheegerErrorCode } from '../solver/core/errors.js';
import { integersFrom, numberOption } from '../solver/core/option-types.js';
import { parseArguments, type Arguments } from './arguments.js';
import { WriteError } from './files.js';
import { stopOnInterrupt } from './interrupt.js';
import { planOutputs, writeRun, writeSummaries } from './outputs.js';
import { readRequest } from './request.js';
import { solveSweep } from './solve-sweep.js';
import { describeSweepPoint, parseSweep, type SweepRow } from './sweep.js';
import { Terminal } from './terminal.js';
import { createThreadPool } from './thread-pool.js';

const BAD_INPUT: CheegerErrorCode[] = ['invalid-option', 'invalid-domain', 'too-large'];

/** Gives the exit status. `workerScript` is what a worker thread runs. */
export async function main(argv: string[], workerScript: URL): Promise<number> {
  const terminal = new Terminal(process.stderr);
  let status = 0;
  function onError(thrown: unknown, prefix = ''): void {
    const error = thrown instanceof WriteError ? thrown : toCheegerError(thrown);
    const code = error instanceof CheegerError ? error.code : undefined;
    terminal.print(`error: ${prefix}${error.message.replaceAll('timeLimitMs', '--time-limit-ms')}`);
    if (code === 'internal') (error.cause as Error)?.stack?.split('\n').forEach((line) => terminal.print(line));
    status = code && BAD_INPUT.includes(code) && status !== 1 ? 2 : 1;
  }
  try {
    const parsed = parseArguments(argv);
    if (parsed) await run(parsed, workerScript, terminal, onError);
  } catch (error) {
    onError(error);
  }
  await terminal.flush();
  return status;
}

/** A run that fails is passed to `onError`, and the others go on. */
async function run(
  parsed: Arguments,
  workerScript: URL,
  terminal: Terminal,
  onError: (error: unknown, prefix: string) => void,
): Promise<void> {
  terminal.quiet = Boolean(parsed.quiet);
  const pool = createThreadPool(workerScript, workerCount(parsed.workers));
  const sweep = parseSweep(parsed.attributes);
  const request = await readRequest(parsed);
  const outputs = await planOutputs(parsed, sweep, request.dimension);

  const warned = new Set<string>();
  async function onRow({ point, outcome }: SweepRow): Promise<void> {
    const prefix = sweep.options.length ? `${describeSweepPoint(point)}: ` : '';
    if (outcome instanceof CheegerError) return onError(outcome, prefix);
    for (const warning of outcome.warnings ?? []) {
      if (!warned.has(warning)) terminal.print(`warning: ${prefix}${warning}`);
      warned.add(warning);
    }
    terminal.info(prefix + captionText(resultCaption(outcome, Boolean(request.exportOptions.contacts))));
    terminal.clearProgress();
    await writeRun(outputs, point, outcome, request.exportOptions).catch((error) => onError(error, prefix));
  }

  const rows = await solveSweep(pool, request, sweep.points, {
    stopSignal: stopOnInterrupt(),
    onProgress: (fraction, status) => terminal.showProgress(fraction, status),
    onRow,
  });
  if (rows.length < sweep.points.length) terminal.print(`Stopped after ${rows.length} of ${sweep.points.length} runs.`);
  await writeSummaries(outputs, sweep, rows);
}

function workerCount(flag: string | undefined): number {
  if (flag === undefined) return availableParallelism();
  return numberOption(integersFrom(1)).parse(/^\d+$/.test(flag) ? Number(flag) : flag, '--workers', 0);
}
