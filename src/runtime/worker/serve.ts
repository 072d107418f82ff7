import type { CallNews, CallReport, Port, ToPage, ToWorker } from '../messages.js';
import { answer } from './answer.js';
import { OfferingCrew } from './crew.js';
import { FrameGate } from './frame-gate.js';

/** Answers the page's calls on `port`, several at a time, until `ending` cancels them all. */
export function serve(port: Port<ToWorker, ToPage>, ending?: AbortSignal): void {
  const listeners = new Map<number, (news: CallNews) => void>();

  port.onmessage = async ({ data: message }) => {
    if (message.type === 'ping') return port.postMessage({ type: 'pong' });
    const { id } = message;
    if (message.type !== 'call') return listeners.get(id)?.(message);

    const controller = new AbortController();
    const { signal } = controller;
    const say = (report: CallReport) => {
      if (!signal.aborted) port.postMessage({ ...report, id });
    };
    const frames = new FrameGate((progress) => say({ type: 'frame', progress }));
    const crew = new OfferingCrew(say, signal);
    signal.onabort = () => listeners.delete(id);
    listeners.set(id, (news) => {
      if (news.type === 'cancel') controller.abort();
      else if (news.type === 'frame-seen') frames.open();
      else crew.hear(news);
    });
    const outcome = await answer(message.request, { signal, crew, onProgress: (progress) => frames.offer(progress) });
    frames.open();
    say({ type: 'outcome', outcome });
    controller.abort();
  };

  ending?.addEventListener('abort', () => listeners.forEach((listener) => listener({ type: 'cancel' })));
  port.postMessage({ type: 'ready' });
}
