/** npx passes on a Ctrl-C that the terminal has sent to this process too, so one within this time is the same one. */
const DUPLICATE_MS = 300;
/** 128 + SIGINT, as a shell reports it. */
const INTERRUPTED_STATUS = 130;

/** A signal that the first Ctrl-C aborts. The second ends the process. */
export function stopOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  process.on('SIGINT', () => {
    firstAt = Math.min(firstAt, performance.now());
    if (performance.now() - firstAt > DUPLICATE_MS) process.exit(INTERRUPTED_STATUS);
    controller.abort();
  });
  return controller.signal;
}
