import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { OfferingCrew } from '../../src/runtime/worker/crew.ts';

const square = ({ input }) => input ** 2;

/** Shares `count` orders. `tickets` are those that the page hears of. */
function share(count, signal = new AbortController().signal) {
  const reports = [];
  const ranHere = [];
  const crew = new OfferingCrew((report) => reports.push(report), signal);
  const orders = Array.from({ length: count }, (_, input) => ({ input }));
  const outputs = crew.execute({}, orders, async (order) => {
    ranHere.push(order.input);
    await nextTurn();
    return square(order);
  });
  return { crew, orders, outputs, ranHere, offered: [...reports[0].offer.orders] };
}

it('gives the outputs in order, and runs here just what others do not finish', async () => {
  const fates = fc.array(fc.constantFrom('unclaimed', 'done', 'returned'), { minLength: 1, maxLength: 8 });
  const holds = async (fate) => {
    const { crew, orders, outputs, ranHere, offered } = share(fate.length + 1);
    const lent = offered.filter((_, index) => fate[index] !== 'unclaimed');
    for (const [ticket] of lent) crew.hear({ type: 'lent', ticket });
    for (const [ticket, order] of lent) {
      await nextTurn();
      crew.hear({ type: fate[order.input - 1], ticket, output: square(order) });
    }
    assert.deepEqual(await outputs, orders.map(square));
    const notDone = orders.map(({ input }) => input).filter((input) => fate[input - 1] !== 'done');
    assert.deepEqual(ranHere.toSorted(), notDone);
  };
  await fc.assert(fc.asyncProperty(fates, holds), { seed: 1 });
});

it('stops waiting for a lent order when the run is cancelled', async () => {
  const controller = new AbortController();
  const { crew, outputs, offered } = share(2, controller.signal);
  crew.hear({ type: 'lent', ticket: offered[0][0] });
  await nextTurn();
  await nextTurn();
  controller.abort('enough');
  await assert.rejects(outputs, /enough/);
});
