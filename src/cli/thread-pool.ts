import { Worker } from 'node:worker_threads';
import { WorkerPool } from '../runtime/pool.js';
import type { Thread, ThreadListener } from '../runtime/pooled-worker.js';

/** The pool that a page uses, on worker threads that run `script`. */
export function createThreadPool(script: URL, limit: number): WorkerPool {
  function start(listener: ThreadListener): Thread {
    const worker = new Worker(script);
    worker.on('message', listener.onMessage);
    worker.on('error', (error) => listener.onCrash(String(error)));
    return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
  }
  return new WorkerPool(() => [{ start, limit }]);
}
