import { setMaxListeners } from 'node:events';
import { asksForCount } from '../components/base/settings.js';
import { captionText, progressCaption } from '../render/text/caption.js';
import { outcomeValue } from '../runtime/call.js';
import type { WorkerPool } from '../runtime/pool.js';
import { toCheegerError } from '../solver/core/errors.js';
import type { Progress, Result } from '../solver/core/types.js';
import type { SolveRequest } from './request.js';
import type { SweepPoint, SweepRow } from './sweep.js';

export interface SweepControls {
  stopSignal: AbortSignal;
  onProgress(fraction: number, status: string): void;
  /** Called as each run ends, in any order. */
  onRow(row: SweepRow): Promise<void>;
}

/** A run for each point, and the rows in the points' order. After a stop, the runs that had not begun are left out. */
export async function solveSweep(
  pool: WorkerPool,
  { problem, options }: SolveRequest,
  points: SweepPoint[],
  { stopSignal, onProgress, onRow }: SweepControls,
): Promise<SweepRow[]> {
  const rows: SweepRow[] = [];
  const fractions = points.map(() => 0);
  let [started, finished] = [0, 0];
  setMaxListeners(0, stopSignal);

  function report(index: number, progress: Progress): void {
    fractions[index] = progress.fraction;
    const status =
      points.length > 1
        ? `${finished} of ${points.length} runs`
        : captionText(progressCaption(progress, asksForCount(options)));
    onProgress(fractions.reduce((sum, fraction) => sum + fraction) / points.length, status);
  }

  async function solvePoint(index: number): Promise<Result> {
    // Only the last runs can find a worker with nothing else to do.
    const parallel = pool.size > 1 && index >= points.length - pool.size;
    const outcome = await pool.run(
      { kind: 'solve', problem, options: { ...options, ...points[index] }, parallel },
      { signal: new AbortController().signal, stopSignal, onProgress: (progress) => report(index, progress) },
    );
    return outcomeValue(outcome);
  }

  async function solveRemaining(): Promise<void> {
    while (started < points.length && !stopSignal.aborted) {
      const index = started++;
      rows[index] = { point: points[index], outcome: await solvePoint(index).catch(toCheegerError) };
      fractions[index] = 1;
      finished++;
      await onRow(rows[index]);
    }
  }

  await Promise.all(Array.from({ length: Math.min(pool.size, points.length) }, solveRemaining));
  return rows;
}
