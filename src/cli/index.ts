#!/usr/bin/env node
// The package's command. Its worker threads run this same file.
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const { main } = await import('./main.js');
  // Idle workers would keep the process alive.
  process.exit(await main(process.argv.slice(2), new URL(import.meta.url)));
} else {
  await import('./worker.js');
}
