import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import { fakePool, nextTurn } from './fake-threads.js';

beforeEach(() => mock.timers.enable({ apis: ['setTimeout'] }));
afterEach(() => mock.timers.reset());

async function wait(seconds) {
  for (let second = 0; second < seconds; second++) {
    mock.timers.tick(1000);
    await nextTurn();
  }
}

describe('scheduling', () => {
  it('starts no more workers than there are runs, or than the limit', async () => {
    const { solve, load } = fakePool({ limit: 3 });
    solve('a');
    await nextTurn();
    assert.deepEqual(load(), [['a']]);
    for (const name of 'bcde') solve(name);
    await nextTurn();
    assert.deepEqual(load(), [['a'], ['b'], ['c']]);
  });

  it('takes first the runs that are visible when a worker comes free', async () => {
    const { solve, load, threads } = fakePool({ limit: 1 });
    const [first, , scrolledTo] = [solve('a'), solve('b', false), solve('c', false)];
    await nextTurn();
    scrolledTo.visible = true;
    await threads[0].finish('a');
    assert.deepEqual(await first.outcome, { value: 'a' });
    assert.deepEqual(load(), [['c']]);
  });

  it('lets one visible run share a worker with a hidden one', async () => {
    const { solve, load } = fakePool({ limit: 1 });
    solve('hidden', false);
    await nextTurn();
    solve('a');
    solve('b');
    await nextTurn();
    assert.deepEqual(load(), [['hidden', 'a']]);
  });

  it('describes a domain while every worker solves', async () => {
    const { submit, solve, load } = fakePool({ limit: 1 });
    solve('a');
    solve('b');
    await nextTurn();
    submit({ kind: 'describe' });
    await nextTurn();
    assert.deepEqual(load(), [['a', 'describe']]);
  });

  it('ends idle workers, and keeps busy ones', async () => {
    const { solve, load, threads } = fakePool({ limit: 2 });
    solve('a');
    solve('b');
    await nextTurn();
    await threads[0].finish('a');
    await wait(60);
    assert.deepEqual(load(), [['b']]);
  });
});

describe('tasks', () => {
  async function withTasksOffered() {
    const pool = fakePool({ limit: 2 });
    const run = pool.solve('a');
    await nextTurn();
    await pool.threads[0].offer('a', ['x', 'y', 'z']);
    return { ...pool, run };
  }

  it('go to idle workers from the last, but for those that the run withdraws', async () => {
    const { threads, load } = await withTasksOffered();
    assert.deepEqual(load(), [['a'], ['z']]);
    await threads[0].send('a', { type: 'withdraw', taskId: 1 });
    await threads[1].finish('z');
    assert.deepEqual(load(), [['a'], ['x']]);
    assert.deepEqual(threads[0].updates, ['assigned 2', 'done 2', 'assigned 0']);
  });

  it('give their worker up to a visible run at once', async () => {
    const { threads, load, solve } = await withTasksOffered();
    solve('b');
    await nextTurn();
    assert.deepEqual(load(), [['a'], ['b']]);
    assert.deepEqual(threads[0].updates, ['assigned 2', 'returned 2']);
  });

  it('give their worker up to a hidden run when they end', async () => {
    const { threads, load, solve } = await withTasksOffered();
    solve('b', false);
    await threads[1].finish('z');
    assert.deepEqual(load(), [['a'], ['b']]);
  });

  it('go back to the run when they fail', async () => {
    const { threads } = await withTasksOffered();
    await threads[1].send('z', { type: 'outcome', outcome: { failure: {} } });
    assert.deepEqual(threads[0].updates, ['assigned 2', 'returned 2', 'assigned 1']);
  });

  it('are cancelled with their run', async () => {
    const { run, load } = await withTasksOffered();
    run.abort('enough');
    await assert.rejects(run.outcome, /enough/);
    assert.deepEqual(load(), [[], []]);
  });
});

describe('cancellation', () => {
  async function cancelled({ answersPings }) {
    const pool = fakePool({ limit: 1 });
    const run = pool.solve('a');
    pool.solve('b');
    await nextTurn();
    pool.threads[0].answersPings = answersPings;
    run.abort('enough');
    await assert.rejects(run.outcome, /enough/);
    await nextTurn();
    assert.deepEqual(pool.load(), [['b']]);
    await wait(1);
    return pool;
  }

  it('hands the same worker to the next run at once', async () => {
    const { threads } = await cancelled({ answersPings: true });
    assert.equal(threads.length, 1);
  });

  it('replaces a worker that does not answer', async () => {
    const { threads, load } = await cancelled({ answersPings: false });
    assert.equal(threads.length, 2);
    assert.deepEqual(load(), [['b']]);
  });
});

describe('faults', () => {
  it('a run survives one crash, with a fraction that does not fall', async () => {
    const { solve, threads } = fakePool({ limit: 1 });
    const run = solve('a');
    await nextTurn();
    await threads[0].send('a', { type: 'frame', progress: { fraction: 0.5 } });
    await threads[0].crash('boom');
    await threads[1].send('a', { type: 'frame', progress: { fraction: 0.1 } });
    await threads[1].finish('a');
    assert.deepEqual(await run.outcome, { value: 'a' });
    assert.deepEqual(run.frames, [{ fraction: 0.5 }, { fraction: 0.5 }]);
  });

  it('a run that crashes twice fails with the cause', async () => {
    const { solve, threads } = fakePool({ limit: 1 });
    const run = solve('a');
    await nextTurn();
    await threads[0].crash('boom');
    await threads[1].crash('boom');
    assert.match((await run.outcome).failure.message, /boom/);
  });

  it('a worker that stops answering is replaced', async () => {
    const { solve, threads, load } = fakePool({ limit: 1 });
    solve('a');
    await nextTurn();
    threads[0].answersPings = false;
    await wait(60);
    assert.equal(threads.length, 2);
    assert.deepEqual(load(), [['a']]);
  });

  it('a forbidden launcher falls back to the next', async () => {
    const { solve, threads, load } = fakePool({ limit: 4, capacity: 0 }, { limit: 1 });
    for (const name of 'abc') solve(name);
    await nextTurn();
    assert.deepEqual(load(), [['a']]);
    assert.equal(threads[0].kind, 1);
  });

  it('a browser with no room for another worker keeps those that it has', async () => {
    const { solve, threads, load } = fakePool({ limit: 4, capacity: 1 }, { limit: 1 });
    solve('a');
    await nextTurn();
    solve('b');
    await nextTurn();
    await threads[0].finish('a');
    assert.deepEqual(load(), [['b']]);
  });

  it('with no launcher left the run fails, and the next one tries again', async () => {
    const { solve } = fakePool({ limit: 2, capacity: 0 });
    for (const name of 'ab') assert.equal((await solve(name).outcome).failure.code, 'load-failed');
  });

  it('options that cannot be posted are rejected', async () => {
    const { submit } = fakePool({ limit: 1 });
    const { failure } = await submit({ kind: 'solve', options: { k: () => 3 } }).outcome;
    assert.equal(failure.code, 'invalid-option');
  });
});
