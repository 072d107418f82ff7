import { parentPort, type MessagePort } from 'node:worker_threads';
import type { Port, ToPage, ToWorker } from '../runtime/messages.js';
import { serve } from '../runtime/worker/serve.js';

// Node's ports have `onmessage`, though its types do not say so.
serve(parentPort as MessagePort & Port<ToWorker, ToPage>);
