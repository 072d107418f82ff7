import { chunks, loader } from 'virtual:inline-worker';
import type { Problem } from '../solver/core/types.js';
import type { Port, ToPage, ToWorker } from './messages.js';
import type { RuntimeOptions } from './pool.js';
import type { Launcher, Thread, ThreadListener } from './pooled-worker.js';
import type { ChunkAnswer, ChunkQuery } from './worker/loader.js';

/** A run seldom has work for more, and each worker costs memory. */
const DEFAULT_MAX_WORKERS = 8;

/** The ways to start a thread, the best first. */
export function launchersFor({ workerUrl, maxWorkers }: RuntimeOptions): Launcher[] {
  const limit = maxWorkers ?? Math.min(globalThis.navigator?.hardwareConcurrency || 1, DEFAULT_MAX_WORKERS);
  const launchers: Launcher[] = [
    { start: startFromBlob, limit, prefetch: (problem) => prefetchChunk(chunkOf(problem)) },
    { start: startOnMainThread, limit: 1 },
  ];
  if (workerUrl) {
    launchers.unshift({ start: (listener) => connect(new Worker(workerUrl, { type: 'module' }), listener), limit });
  }
  return launchers.filter((launcher) => launcher.limit > 0);
}

let loaderUrl: string | undefined;

/**
 * This worker fetches nothing itself: the page imports each chunk as text and posts it. So it works from any origin,
 * and a bundler sees only ordinary imports.
 */
function startFromBlob(listener: ThreadListener): Thread {
  loaderUrl ??= URL.createObjectURL(new Blob([loader], { type: 'text/javascript' }));
  const worker = new Worker(loaderUrl);
  const thread = connect(worker, listener);
  worker.onmessage = async ({ data }: MessageEvent<ToPage | ChunkQuery>) => {
    if ('type' in data) listener.onMessage(data);
    else worker.postMessage(await fetchChunk(data));
  };
  return thread;
}

/** The page stays alive between the solver's slices. */
function startOnMainThread(listener: ThreadListener): Thread {
  const { port1, port2 } = new MessageChannel();
  const port: Port<ToPage, ToWorker> = port1;
  const termination = new AbortController();
  port.onmessage = ({ data }) => listener.onMessage(data);
  import('./worker/serve.js').then(
    ({ serve }) => serve(port2, termination.signal),
    (error) => listener.onCrash(String(error)),
  );
  return {
    post: (message) => port.postMessage(message),
    terminate() {
      port1.close();
      termination.abort();
    },
  };
}

function connect(worker: Worker, listener: ThreadListener): Thread {
  worker.onerror = (event) => {
    event.preventDefault();
    listener.onCrash(event.message ?? 'the worker did not start');
  };
  worker.onmessageerror = () => listener.onCrash('a message could not be read');
  worker.onmessage = ({ data }: MessageEvent<ToPage>) => listener.onMessage(data);
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}

async function fetchChunk({ chunk }: ChunkQuery): Promise<ChunkAnswer> {
  const [fetchSource] = chunks[chunk];
  prefetchChunk(chunk);
  try {
    return { chunk, source: (await fetchSource()).default };
  } catch (error) {
    return { chunk, error: String(error) };
  }
}

/** Fetches a chunk and all that it imports at once. The worker asks for them in turn, and hears of any failure then. */
function prefetchChunk(chunk: string): void {
  // The standalone build has no chunks to fetch.
  if (!chunks[chunk]) return;
  const [, ...imports] = chunks[chunk];
  void Promise.allSettled([chunk, ...imports].map((name) => chunks[name][0]()));
}

/** Chunks are named for their files, and sets and clusters share solver/problems/cheeger.ts. */
function chunkOf(problem: Problem): string {
  return `problems-${problem.split('-')[0]}`;
}
