import type { CallMessage, CallReport, Port, ToPage, ToWorker } from '../messages.js';
import { SharedTaskExecutor } from './executor.js';
import { FrameSender } from './frame-sender.js';
import { handleRequest } from './handle-request.js';

/** Answers the page's calls on `port`, several at a time, until `ending` cancels them all. */
export function serve(port: Port<ToWorker, ToPage>, termination?: AbortSignal): void {
  const listeners = new Map<number, (message: CallMessage) => void>();

  port.onmessage = async ({ data: message }) => {
    if (message.type === 'ping') return port.postMessage({ type: 'pong' });
    const { id } = message;
    if (message.type !== 'call') return listeners.get(id)?.(message);

    const controller = new AbortController();
    const { signal } = controller;
    const stop = new AbortController();
    const send = (report: CallReport) => {
      if (!signal.aborted) port.postMessage({ ...report, id });
    };
    const frames = new FrameSender((progress) => send({ type: 'frame', progress }));
    const executor = new SharedTaskExecutor(send, signal);
    signal.onabort = () => listeners.delete(id);
    listeners.set(id, (message) => {
      if (message.type === 'cancel') controller.abort();
      else if (message.type === 'stop') stop.abort();
      else if (message.type === 'frame-ack') frames.flush();
      else executor.receive(message);
    });
    const outcome = await handleRequest(message.request, {
      signal,
      stopSignal: stop.signal,
      executor,
      onProgress: (progress) => frames.push(progress),
    });
    frames.flush();
    send({ type: 'outcome', outcome });
    controller.abort();
  };

  termination?.addEventListener('abort', () => listeners.forEach((listener) => listener({ type: 'cancel' })));
  port.postMessage({ type: 'ready' });
}
