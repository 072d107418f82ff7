import { setImmediate as nextTurn } from 'node:timers/promises';
import { WorkerPool } from '../../src/runtime/pool.ts';

export { nextTurn };

/** A pool whose threads do nothing but what the test tells them to. `kinds` are the launchers, the best first. */
export function fakePool(...kinds) {
  const threads = [];
  const launcherOf = ({ limit, capacity = Infinity }, kind) => ({
    limit,
    start(listener) {
      if (threads.length >= capacity) throw new Error('forbidden');
      threads.push(new FakeThread(listener, kind));
      return threads.at(-1);
    },
  });
  const pool = new WorkerPool(() => kinds.map(launcherOf));

  function submit(request, visible = true) {
    const controller = new AbortController();
    const call = { visible, frames: [], abort: (reason) => controller.abort(reason) };
    const onProgress = (frame) => call.frames.push(frame);
    call.outcome = pool.run(request, { signal: controller.signal, onProgress, isVisible: () => call.visible });
    return call;
  }

  const solve = (name, visible) => submit({ kind: 'solve', options: { name } }, visible);
  /** The names of the calls that each running thread holds. */
  const load = () => threads.filter((thread) => !thread.ended).map((thread) => [...thread.calls.keys()]);
  return { threads, submit, solve, load };
}

class FakeThread {
  calls = new Map();
  updates = [];
  answersPings = true;
  ended = false;

  constructor(listener, kind) {
    Object.assign(this, { listener, kind });
    queueMicrotask(() => listener.onMessage({ type: 'ready' }));
  }

  post(message) {
    const { type, id, request } = structuredClone(message);
    if (type === 'call') this.calls.set(request.options?.name ?? request.task?.task ?? request.kind, id);
    else if (type === 'cancel') this.calls = new Map([...this.calls].filter(([, other]) => other !== id));
    else if (type !== 'ping') this.updates.push(`${type} ${message.taskId ?? ''}`.trim());
    else if (this.answersPings) queueMicrotask(() => this.listener.onMessage({ type: 'pong' }));
  }

  terminate() {
    this.ended = true;
  }

  async send(name, report) {
    const id = this.calls.get(name);
    if (report.type === 'outcome') this.calls.delete(name);
    this.listener.onMessage({ ...report, id });
    await nextTurn();
  }

  finish(name) {
    return this.send(name, { type: 'outcome', outcome: { value: name } });
  }

  offer(name, tasks) {
    const byId = new Map(tasks.map((task, taskId) => [taskId, { task }]));
    return this.send(name, { type: 'offer', offer: { tasks: byId } });
  }

  async crash(reason) {
    this.listener.onCrash(reason);
    await nextTurn();
  }
}
