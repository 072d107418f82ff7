import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { SharedTaskExecutor } from '../../../src/runtime/worker/executor.ts';

const square = ({ input }) => input ** 2;

/** Executes `count` tasks. `offered` are those that the page is told of. */
function execute(count, signal = new AbortController().signal) {
  const reports = [];
  const ranLocally = [];
  const executor = new SharedTaskExecutor((report) => reports.push(report), signal);
  const tasks = Array.from({ length: count }, (_, input) => ({ input }));
  const outputs = executor.execute({}, tasks, async (task) => {
    ranLocally.push(task.input);
    await nextTurn();
    return square(task);
  });
  return { executor, tasks, outputs, ranLocally, offered: [...reports[0].offer.tasks] };
}

it('gives the outputs in order, and runs locally just what others do not finish', async () => {
  const outcomeLists = fc.array(fc.constantFrom('unclaimed', 'done', 'returned'), { minLength: 1, maxLength: 8 });
  const holds = async (outcomes) => {
    const { executor, tasks, outputs, ranLocally, offered } = execute(outcomes.length + 1);
    const assigned = offered.filter((_, index) => outcomes[index] !== 'unclaimed');
    for (const [taskId] of assigned) executor.receive({ type: 'assigned', taskId });
    for (const [taskId, task] of assigned) {
      await nextTurn();
      executor.receive({ type: outcomes[task.input - 1], taskId, output: square(task) });
    }
    assert.deepEqual(await outputs, tasks.map(square));
    const notDone = tasks.map(({ input }) => input).filter((input) => outcomes[input - 1] !== 'done');
    assert.deepEqual(ranLocally.toSorted(), notDone);
  };
  await fc.assert(fc.asyncProperty(outcomeLists, holds), { seed: 1 });
});

it('stops waiting for an assigned task when the run is cancelled', async () => {
  const controller = new AbortController();
  const { executor, outputs, offered } = execute(2, controller.signal);
  executor.receive({ type: 'assigned', taskId: offered[0][0] });
  await nextTurn();
  await nextTurn();
  controller.abort('enough');
  await assert.rejects(outputs, /enough/);
});
