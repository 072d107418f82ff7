// The whole source of a worker that starts from a blob: a loader for the AMD chunks that the page posts as text.

export interface ChunkQuery {
  chunk: string;
}

export type ChunkAnswer = ChunkQuery & ({ source: string } | { error: string });

type Factory = (...imports: unknown[]) => void;

declare function importScripts(url: string): void;

const ENTRY = 'worker';
const modules = new Map<string, Promise<object>>();
const awaited = new Map<string, (answer: ChunkAnswer) => void>();

addEventListener('message', (event: MessageEvent<ChunkAnswer | object>) => {
  if (!('chunk' in event.data)) return;
  event.stopImmediatePropagation();
  awaited.get(event.data.chunk)?.(event.data);
});

// A policy may allow the worker and forbid its chunks. Learning that now saves the page from fetching them.
runScript('');
load(ENTRY).catch(reportError);

function load(chunk: string): Promise<object> {
  let module = modules.get(chunk);
  if (!module) {
    module = evaluate(chunk);
    modules.set(chunk, module);
    module.catch(() => modules.delete(chunk));
  }
  return module;
}

async function evaluate(chunk: string): Promise<object> {
  const answer = await new Promise<ChunkAnswer>((resolve) => {
    awaited.set(chunk, resolve);
    postMessage({ chunk } satisfies ChunkQuery);
  });
  awaited.delete(chunk);
  if ('error' in answer) throw Object.assign(new Error(answer.error), { name: 'ChunkLoadError' });

  const [names, factory] = readDefinition(answer.source);
  const exports = {};
  const given: Record<string, unknown> = { exports, require };
  factory(...(await Promise.all(names.map((name) => given[name] ?? load(chunkAt(name))))));
  return exports;
}

/** What a dynamic import becomes in an AMD chunk. */
function require([path]: string[], resolve: (module: object) => void, reject: (error: unknown) => void): void {
  load(chunkAt(path)).then(resolve, reject);
}

function chunkAt(path: string): string {
  return path.replace('./', '');
}

/** A chunk is one call of `define`, which leaves out the list of imports where it is empty. */
function readDefinition(source: string): [imports: string[], factory: Factory] {
  let definition: unknown[] = [];
  Object.assign(self, { define: (...parts: unknown[]) => (definition = [[], ...parts].slice(-2)) });
  runScript(source);
  return definition as [string[], Factory];
}

function runScript(source: string): void {
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  importScripts(url);
  URL.revokeObjectURL(url);
}
